#include "station/sequence/sim_inspector.h"

#include "station/sequence/run.h"

/* The least change of contrast over a sweep that an eye would notice. */
#define NOTICEABLE_RATIO 1.05

typedef struct {
    Inspector inspector;
    SimFixture *sim;
    const Product *product;

    gboolean *dead_rows;
    gboolean *dead_columns;
    gboolean reported[FAILURE_KIND_COUNT];

    gboolean sweep_seen;
    guint best_step;
    double best_contrast;
    double worst_contrast;
} SimInspector;

/* A fault shows in many pictures, and is written down once. */
static void report(SimInspector *self, FailureKind failure, char *owned_note, GPtrArray *findings)
{
    g_autofree char *note = owned_note;
    if (!self->reported[failure])
        g_ptr_array_add(findings, failure_finding_new(self->product, failure, note));
    self->reported[failure] = TRUE;
}

/* Whether a line should show several dots and shows none. It starts at (x, y), and runs down
 * or across. */
static gboolean line_is_dead(const Bitmap *expected, const Bitmap *seen, guint x, guint y,
                             gboolean down)
{
    guint n_expected = 0;
    for (; x < seen->width && y < seen->height; down ? y++ : x++) {
        if (bitmap_get(seen, x, y))
            return FALSE;
        n_expected += bitmap_get(expected, x, y) ? 1 : 0;
    }
    return n_expected > 2;
}

static void look_for_dead_lines(SimInspector *self, const Bitmap *expected, const Bitmap *seen,
                                GPtrArray *findings)
{
    for (guint y = 0; y < seen->height; y++) {
        if (line_is_dead(expected, seen, 0, y, FALSE)) {
            self->dead_rows[y] = TRUE;
            report(self, FAILURE_MISSING_LINE, g_strdup_printf("row %u is missing", y), findings);
        }
    }
    for (guint x = 0; x < seen->width; x++) {
        if (line_is_dead(expected, seen, x, 0, TRUE)) {
            self->dead_columns[x] = TRUE;
            report(self, FAILURE_MISSING_LINE, g_strdup_printf("column %u is missing", x),
                   findings);
        }
    }
}

static void look_for_wrong_dots(SimInspector *self, const Sight *sight, const Bitmap *expected,
                                const Bitmap *seen, GPtrArray *findings)
{
    for (guint y = 0; y < seen->height; y++) {
        for (guint x = 0; x < seen->width; x++) {
            gboolean shows = bitmap_get(seen, x, y);
            if (shows == bitmap_get(expected, x, y) ||
                (!shows && (self->dead_rows[y] || self->dead_columns[x])))
                continue;
            gboolean lacks_character = sight->page != NULL && !shows;
            report(self, lacks_character ? FAILURE_MISSING_CHARACTER : FAILURE_WRONG_PICTURE,
                   g_strdup_printf("%s: the dot in column %u, row %u is %s", sight->title, x, y,
                                   shows ? "on" : "off"),
                   findings);
            return;
        }
    }
}

static gboolean examine(Inspector *inspector, const Sight *sight, GPtrArray *findings,
                        G_GNUC_UNUSED GError **error)
{
    SimInspector *self = (SimInspector *)inspector;
    /* The simulated module has no surface to scratch. */
    if (sight_is_unlit(sight))
        return TRUE;

    g_autoptr(Bitmap) seen = sim_fixture_look(self->sim);
    g_autoptr(Bitmap) card =
        sight->page != NULL ? sim_fixture_reference_card(self->sim, sight->page) : NULL;
    const Bitmap *expected = card != NULL ? card : sight->pattern;
    if (bitmap_equal(expected, seen))
        return TRUE;
    if (sight->pattern != NULL)
        look_for_dead_lines(self, expected, seen, findings);
    look_for_wrong_dots(self, sight, expected, seen, findings);
    return TRUE;
}

static gboolean sees_indicator(Inspector *inspector, guint indicator, gboolean *lit,
                               G_GNUC_UNUSED GError **error)
{
    *lit = sim_fixture_look_at_indicator(((SimInspector *)inspector)->sim, indicator);
    return TRUE;
}

static gboolean move_key(Inspector *inspector, guint key, gboolean down,
                         G_GNUC_UNUSED GError **error)
{
    sim_fixture_press_key(((SimInspector *)inspector)->sim, key, down);
    return TRUE;
}

static gboolean aim_probe(Inspector *inspector, const ProbeSpot *spot, G_GNUC_UNUSED GError **error)
{
    sim_fixture_aim_probe(((SimInspector *)inspector)->sim, spot->x, spot->y);
    return TRUE;
}

/* Looks at every step on the way up, then goes back to the best. */
static gboolean choose_vop(Inspector *inspector, guint step, guint n_steps, VopChoice *choice,
                           G_GNUC_UNUSED GError **error)
{
    SimInspector *self = (SimInspector *)inspector;
    if (!self->sweep_seen) {
        double contrast = sim_fixture_look_at_contrast(self->sim);
        if (contrast > self->best_contrast) {
            self->best_contrast = contrast;
            self->best_step = step;
        }
        self->worst_contrast = step == 0 ? contrast : MIN(self->worst_contrast, contrast);
        self->sweep_seen = step == n_steps - 1;
    }
    if (!self->sweep_seen)
        *choice = VOP_CHOICE_HIGHER;
    else if (self->best_contrast < self->worst_contrast * NOTICEABLE_RATIO)
        *choice = VOP_CHOICE_NONE;
    else
        *choice = step > self->best_step ? VOP_CHOICE_LOWER : VOP_CHOICE_BEST;
    return TRUE;
}

static void sim_inspector_free(Inspector *inspector)
{
    SimInspector *self = (SimInspector *)inspector;
    g_free(self->dead_rows);
    g_free(self->dead_columns);
    g_free(self);
}

Inspector *sim_inspector_new(SimFixture *sim, const Product *product)
{
    static const InspectorOps OPS = {examine,   sees_indicator, move_key,
                                     aim_probe, choose_vop,     .free = sim_inspector_free};
    SimInspector *self = g_new0(SimInspector, 1);
    self->inspector.ops = &OPS;
    self->sim = sim;
    self->product = product;
    self->dead_rows = g_new0(gboolean, product->glass.height);
    self->dead_columns = g_new0(gboolean, product->glass.width);
    return &self->inspector;
}
