#include "station/cli/finding_entry.h"

#include "reports/document_text.h"
#include "reports/product_sheet.h"

/* What decides which other fields are needed comes first. */
static const struct {
    FindingField field;
    const char *prompt;
} QUESTIONS[] = {
    {FINDING_SHAPE, "  shape: dot or line"},
    {FINDING_IN_VIEW, "  does it reach the viewing area: yes or no"},
    {FINDING_ZONE, "  zone (Enter: the item's first)"},
    {FINDING_LENGTH_MM, "  length, mm"},
    {FINDING_WIDTH_MM, "  width, mm"},
    {FINDING_HEIGHT_MM, "  height, mm"},
    {FINDING_ANGLE_DEG, "  angle, degrees"},
    {FINDING_LEDGE_MM, "  ledge D, mm"},
    {FINDING_SIDE_MM, "  length of that side of the glass, mm"},
    {FINDING_COUNT, "  how many alike (Enter: 1)"},
    {FINDING_GAP_MM, "  gap to the nearest other counted dot, mm (Enter: there is none)"},
    {FINDING_WAIVER, "  waiver: nd-filter or sample:ID (Enter: none)"},
};

static gboolean ask_field(const Terminal *terminal, Finding *finding, FindingField field,
                          const char *prompt, GError **error)
{
    while (TRUE) {
        g_autofree char *answer = terminal_ask(terminal, prompt, error);
        if (answer == NULL)
            return FALSE;
        g_autoptr(GError) refusal = NULL;
        if (finding_set(finding, field, answer, &refusal))
            return TRUE;
        cli_tell(terminal->cli, "  %s\n", refusal->message);
    }
}

static void offer_samples(const Terminal *terminal, const Waivers *waivers, const char *item)
{
    g_autoptr(GPtrArray) offer = waivers_on_offer(waivers, item);
    for (guint i = 0; i < offer->len; i++) {
        const Sample *sample = offer->pdata[i];
        cli_tell(terminal->cli, "  sample:%s is valid until %s\n", sample->id, sample->expires);
    }
}

/* A finding that lacks only its note is complete, so an abort there moves it to `findings`. */
static gboolean ask_fields(const Terminal *terminal, const Product *product, const Waivers *waivers,
                           Finding **entered, GPtrArray *findings, GError **error)
{
    Finding *finding = *entered;
    for (gsize i = 0; i < G_N_ELEMENTS(QUESTIONS); i++) {
        FindingField field = QUESTIONS[i].field;
        if ((judge_fields(product, finding) & 1U << field) == 0)
            continue;
        if (field == FINDING_WAIVER)
            offer_samples(terminal, waivers, finding->item);
        if (!ask_field(terminal, finding, field, QUESTIONS[i].prompt, error))
            return FALSE;
    }
    if (ask_field(terminal, finding, FINDING_NOTE, "  note (Enter: none)", error))
        return TRUE;
    if (waivers_admit(waivers, product, finding, NULL, NULL))
        g_ptr_array_add(findings, g_steal_pointer(entered));
    return FALSE;
}

static void tell_rulings(const Terminal *terminal, const Product *product,
                         const GPtrArray *findings)
{
    static const char *const WORDS[] = {[RULING_ALLOWED] = "allowed",
                                        [RULING_REVIEW] = "UNDECIDED",
                                        [RULING_DEFECT] = "DEFECT",
                                        [RULING_HOLD] = "HOLD"};
    g_autoptr(GPtrArray) rulings = judge_unit(product, findings);
    for (guint i = 0; i < rulings->len; i++) {
        const Ruling *ruling = rulings->pdata[i];
        cli_tell(terminal->cli, "  %s: %s\n", WORDS[ruling->outcome], ruling->reason);
    }
}

static gboolean take_finding(const Terminal *terminal, const Product *product,
                             const Waivers *waivers, const DefectItem *item, GPtrArray *findings,
                             GError **error)
{
    cli_tell(terminal->cli, "  %s %s %s (%s)\n", item->code, item->name.en, item->name.zh_tw,
             defect_class_name(item->defect_class));
    g_autoptr(Finding) finding = finding_new();
    finding->item = g_strdup(item->code);
    if (!ask_fields(terminal, product, waivers, &finding, findings, error))
        return FALSE;

    /* A finding is never dropped silently: the next Enter would pass the unit. */
    g_autoptr(GError) refusal = NULL;
    while (!waivers_admit(waivers, product, finding, NULL, &refusal)) {
        cli_tell(terminal->cli, "  %s\n", refusal->message);
        g_clear_error(&refusal);
        char key;
        if (!terminal_choose(terminal, "  a: enter it again, d: drop it", "ad", &key, error))
            return FALSE;
        if (key == 'd')
            return TRUE;
        if (!ask_fields(terminal, product, waivers, &finding, findings, error))
            return FALSE;
    }
    g_ptr_array_add(findings, g_steal_pointer(&finding));
    tell_rulings(terminal, product, findings);
    return TRUE;
}

static void list_items(const Terminal *terminal, const Product *product)
{
    g_autoptr(Document) list = document_new();
    product_sheet_add_items(list, product);
    g_autofree char *text = document_text_render_within(list, terminal_columns());
    cli_tell(terminal->cli, "%s", text);
}

gboolean finding_entry_run(const Terminal *terminal, const Product *product, const Waivers *waivers,
                           GPtrArray *findings, GError **error)
{
    guint first_own = findings->len;
    while (TRUE) {
        gboolean has_own = findings->len > first_own;
        g_autofree char *answer = terminal_ask(
            terminal,
            has_own ? "Enter: nothing more, item code: another finding, u: undo, q: abort"
                    : "Enter: nothing found, item code: a finding, ?: the items, q: abort",
            error);
        if (answer == NULL || *answer == '\0')
            return answer != NULL;

        const DefectItem *item = defect_table_find(product->table, answer);
        if (item != NULL) {
            if (!take_finding(terminal, product, waivers, item, findings, error))
                return FALSE;
        } else if (g_str_equal(answer, "?")) {
            list_items(terminal, product);
        } else if (has_own && g_ascii_strcasecmp(answer, "u") == 0) {
            g_ptr_array_remove_index(findings, findings->len - 1);
            cli_tell(terminal->cli, "  The last finding is taken back.\n");
            tell_rulings(terminal, product, findings);
        } else {
            cli_tell(terminal->cli, "  There is no item \"%s\". Type ? for the list.\n", answer);
        }
    }
}
