#include "station/daemon/sheet.h"

#include "inspection/finding_gaps.h"
#include "inspection/finding_merge.h"
#include "inspection/input_error.h"
#include "inspection/lot/lot_standing.h"
#include "inspection/product/drawing.h"
#include "reports/record_json.h"

struct Sheet {
    const Unit *unit;
    GPtrArray *earlier;
    guint n_own;
    Record *trial; /* its findings: the earlier ones, the sheet's own, and the lot's */
};

static void draft_clear(gpointer data)
{
    Draft *draft = data;
    finding_free(draft->finding);
    g_clear_error(&draft->problem);
}

GArray *sheet_drafts_new(void)
{
    GArray *drafts = g_array_new(FALSE, TRUE, sizeof(Draft));
    g_array_set_clear_func(drafts, draft_clear);
    return drafts;
}

/* `drafts` is optional, and those with a problem are left out. */
static Record *try_drafts(const Sheet *sheet, const GArray *drafts)
{
    const Unit *unit = sheet->unit;
    Record *trial = record_new_empty(unit->product);
    trial->origin = unit->berth->kind == SLOT_BENCH ? ORIGIN_BENCH : ORIGIN_FIXTURE;
    for (guint i = 0; i < sheet->earlier->len; i++)
        g_ptr_array_add(trial->findings, finding_copy(sheet->earlier->pdata[i]));
    for (guint i = 0; drafts != NULL && i < drafts->len; i++) {
        const Draft *draft = &g_array_index(drafts, Draft, i);
        if (draft->problem == NULL)
            g_ptr_array_add(trial->findings, finding_copy(draft->finding));
    }

    g_autoptr(LotStanding) standing = unit->lot != NULL ? lot_standing_new(unit->lot) : NULL;
    const UnitStanding *known = standing != NULL ? lot_standing_find(standing, unit->serial) : NULL;
    if (known != NULL)
        finding_merge_earlier(trial, known);
    else
        finding_gaps_derive(unit->product, trial->findings, 0);
    record_conclude(trial);
    if (unit->lot != NULL)
        record_make_critical(trial, (const char *const *)unit->lot->critical_items);
    return trial;
}

Sheet *sheet_new(const Unit *unit, GPtrArray *findings)
{
    Sheet *sheet = g_new(Sheet, 1);
    *sheet = (Sheet){.unit = unit, .earlier = findings};
    sheet->trial = try_drafts(sheet, NULL);
    return sheet;
}

GPtrArray *sheet_copy_findings(const Sheet *sheet)
{
    GPtrArray *findings = finding_array_new();
    for (guint i = 0; i < sheet->earlier->len + sheet->n_own; i++)
        g_ptr_array_add(findings, finding_copy(sheet->trial->findings->pdata[i]));
    return findings;
}

void sheet_finish(Sheet *sheet)
{
    GPtrArray *findings = sheet_copy_findings(sheet);
    g_ptr_array_set_size(sheet->earlier, 0);
    g_ptr_array_extend_and_steal(sheet->earlier, findings);
    record_free(sheet->trial);
    g_free(sheet);
}

static gboolean check_place(const Product *product, const Finding *finding, GError **error)
{
    Rectangle module = drawing_area(&product->glass, AREA_MODULE);
    if (finding->x_mm == DECIMAL_NONE && finding->y_mm == DECIMAL_NONE)
        return TRUE;
    return (finding->x_mm >= 0 && finding->x_mm <= module.width && finding->y_mm >= 0 &&
            finding->y_mm <= module.height) ||
           input_refuse(error, "the place is not on the module, which is %s × %s mm",
                        decimal_text(module.width).text, decimal_text(module.height).text);
}

static void admit(const Unit *unit, Draft *draft)
{
    FindingField field;
    if (draft->problem != NULL)
        return;
    if (!waivers_admit(unit->waivers, unit->product, draft->finding, &field, &draft->problem))
        draft->field = finding_field_name(field);
    else if (!check_place(unit->product, draft->finding, &draft->problem))
        draft->field = "x_mm";
}

gboolean sheet_replace(Sheet *sheet, GArray *drafts, GError **error)
{
    for (guint i = 0; i < drafts->len; i++) {
        Draft *draft = &g_array_index(drafts, Draft, i);
        admit(sheet->unit, draft);
        if (draft->problem != NULL)
            return input_refuse(error, "finding %u, %s: %s", i + 1, draft->field,
                                draft->problem->message);
    }
    record_free(sheet->trial);
    sheet->trial = try_drafts(sheet, drafts);
    sheet->n_own = drafts->len;
    return TRUE;
}

static json_t *entry_json(const Product *product, const Draft *draft, const Finding *finding)
{
    json_t *fields = json_array();
    guint wanted = judge_fields(product, finding);
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        if ((wanted & 1U << field) != 0)
            json_array_append_new(fields, json_string(finding_field_name(field)));
    }
    json_t *problem = draft->problem != NULL
                          ? json_pack("{s:s, s:o}", "field", draft->field, "error",
                                      json_value_text(draft->problem->message))
                          : NULL;
    return json_pack("{s:o, s:o, s:o?}", "finding", record_json_finding(finding), "fields", fields,
                     "problem", problem);
}

json_t *sheet_preview(const Sheet *sheet, GArray *drafts)
{
    const Product *product = sheet->unit->product;
    for (guint i = 0; i < drafts->len; i++)
        admit(sheet->unit, &g_array_index(drafts, Draft, i));
    g_autoptr(Record) trial = try_drafts(sheet, drafts);

    json_t *entries = json_array();
    for (guint i = 0, judged = sheet->earlier->len; i < drafts->len; i++) {
        const Draft *draft = &g_array_index(drafts, Draft, i);
        const Finding *finding =
            draft->problem == NULL ? trial->findings->pdata[judged++] : draft->finding;
        json_array_append_new(entries, entry_json(product, draft, finding));
    }
    return json_pack("{s:o, s:o}", "entries", entries, "rulings",
                     json_value_map(trial->rulings, record_json_ruling));
}

static json_t *findings_json(const Sheet *sheet, gboolean own)
{
    const GPtrArray *findings = sheet->trial->findings;
    guint first_own = sheet->earlier->len;
    json_t *list = json_array();
    for (guint i = 0; i < findings->len; i++) {
        if (own == (i >= first_own && i < first_own + sheet->n_own))
            json_array_append_new(list, record_json_finding(findings->pdata[i]));
    }
    return list;
}

json_t *sheet_own_json(const Sheet *sheet)
{
    return findings_json(sheet, TRUE);
}

json_t *sheet_earlier_json(const Sheet *sheet)
{
    return findings_json(sheet, FALSE);
}

json_t *sheet_rulings_json(const Sheet *sheet)
{
    return json_value_map(sheet->trial->rulings, record_json_ruling);
}
