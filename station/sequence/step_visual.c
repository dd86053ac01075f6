#include "station/sequence/glass.h"
#include "station/sequence/patterns.h"
#include "station/sequence/steps.h"

gboolean step_appearance(Run *run, GError **error)
{
    if (run->inspector == NULL)
        return run_lacks_inspector(run);
    Sight sight = {"Appearance of the unlit module", "appearance", .number = 1, .of = 1};
    return run_examine(run, &sight, error);
}

static gboolean settle_and_examine(Run *run, const Sight *sight, GError **error)
{
    return run_wait_ms(run, run->product->optics.settle_ms, error) &&
           run_examine(run, sight, error);
}

gboolean step_patterns(Run *run, GError **error)
{
    if (run->inspector == NULL)
        return run_lacks_inspector(run);
    const GArray *patterns = run->product->patterns;
    for (guint i = 0; i < patterns->len; i++) {
        PatternKind kind = g_array_index(patterns, PatternKind, i);
        g_autoptr(Bitmap) picture = NULL;
        g_autofree char *title =
            g_strdup_printf("Pattern %u of %u: %s", i + 1, patterns->len, pattern_describe(kind));
        if (!glass_show(run, kind, &picture, error))
            return FALSE;
        Sight sight = {title, pattern_kind_name(kind), i + 1, patterns->len, .pattern = picture};
        if (!settle_and_examine(run, &sight, error))
            return FALSE;
    }
    return TRUE;
}

gboolean step_character_set(Run *run, GError **error)
{
    if (run->inspector == NULL)
        return run_lacks_inspector(run);
    if (!glass_start_drive(run, error))
        return FALSE;
    guint n_pages = controller_character_pages(run->controller);
    for (guint i = 0; i < n_pages; i++) {
        g_autoptr(CharacterPage) page = controller_show_characters(run->controller, i, error);
        if (page == NULL)
            return FALSE;
        g_autofree char *title = g_strdup_printf("Characters, page %u of %u: codes %02X to %02X",
                                                 i + 1, n_pages, page->first_code, page->last_code);
        Sight sight = {title, "characters", i + 1, n_pages, .page = page};
        if (!settle_and_examine(run, &sight, error))
            return FALSE;
    }
    return TRUE;
}
