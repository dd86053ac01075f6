/* First-pass and final yield, and the p chart. */
#include "reports/production_sheet.h"
#include "reports/quality/chart_view.h"

#define SMALLEST_USUAL_SUBGROUP 20
#define MOST_USUAL_POINTS 60

typedef struct {
    /* An element of each for every unit, in the order of their first tests. */
    GArray *labels;         /* RunLabel */
    GArray *failed_first;   /* double, 1 or 0, as the chart takes them */
    GArray *failed_finally; /* the same */

    GHashTable *places; /* in those arrays, by unit id */
    GStringChunk *texts;
    guint retests;
    guint undecided;
} Units;

static void units_clear(Units *units)
{
    g_array_unref(units->labels);
    g_array_unref(units->failed_first);
    g_array_unref(units->failed_finally);
    g_hash_table_unref(units->places);
    g_string_chunk_free(units->texts);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Units, units_clear)

/* A unit comes twice if both the fixture and the bench have tested it. */
static guint find_or_add_unit(Units *units, const QualityRun *run)
{
    gpointer place;
    if (g_hash_table_lookup_extended(units->places, &run->unit_id, NULL, &place))
        return GPOINTER_TO_UINT(place);
    guint added = units->labels->len;
    if (run->unit_id != 0)
        g_hash_table_insert(units->places, g_memdup2(&run->unit_id, sizeof run->unit_id),
                            GUINT_TO_POINTER(added));
    RunLabel label = run_label_copy(&run->label, units->texts);
    g_array_append_val(units->labels, label);
    g_array_set_size(units->failed_first, added + 1);
    g_array_set_size(units->failed_finally, added + 1);
    return added;
}

static void add_run(const QualityRun *run, gpointer data)
{
    Units *units = data;
    if (run->verdict != VERDICT_PASS && run->verdict != VERDICT_FAIL) {
        units->undecided++;
    } else if (!run->is_first) {
        units->retests++;
    } else {
        guint unit = find_or_add_unit(units, run);
        if (run->verdict == VERDICT_FAIL)
            g_array_index(units->failed_first, double, unit) = 1;
        if (run->last == VERDICT_FAIL)
            g_array_index(units->failed_finally, double, unit) = 1;
    }
}

static guint count_passed(const GArray *failed)
{
    guint passed = 0;
    for (guint i = 0; i < failed->len; i++)
        passed += g_array_index(failed, double, i) == 0 ? 1 : 0;
    return passed;
}

/* 20, 50, 100, 200, 500 and so on. */
static guint usual_subgroup(guint tested)
{
    guint size = SMALLEST_USUAL_SUBGROUP;
    for (guint step = 0; tested / size > MOST_USUAL_POINTS; step++)
        size = step % 3 == 0 ? size / 2 * 5 : size * 2;
    return size;
}

static void add_yields(QualityPage *page, const Units *units)
{
    guint tested = units->labels->len;
    guint passed_first = count_passed(units->failed_first);
    guint passed_finally = count_passed(units->failed_finally);
    // clang-format off
    quality_page_add_json(page, json_pack(
        "{s:i, s:i, s:i, s:o, s:o, s:i, s:i}",
        "tested", (int)tested,
        "passed_first", (int)passed_first,
        "passed_finally", (int)passed_finally,
        "first_pass_yield", quality_json_percent(passed_first, tested),
        "final_yield", quality_json_percent(passed_finally, tested),
        "retests", (int)units->retests,
        "undecided_runs", (int)units->undecided));
    // clang-format on

    g_autofree char *first = production_sheet_describe_yield(passed_first, tested);
    g_autofree char *final = production_sheet_describe_yield(passed_finally, tested);
    Block *facts = document_add_facts(page->document);
    block_add_fact(facts, "First-pass yield", "%s", first);
    block_add_fact(facts, "Final yield", "%s", final);
    block_add_fact(facts, "Retests", "%u", units->retests);
    block_add_fact(facts, "Runs left undecided", "%u, in no yield", units->undecided);
}

gboolean quality_yield(const QualityRequest *request, QualityPage *page, GError **error)
{
    g_auto(Units) units = {
        .labels = g_array_new(FALSE, FALSE, sizeof(RunLabel)),
        .failed_first = g_array_new(FALSE, TRUE, sizeof(double)),
        .failed_finally = g_array_new(FALSE, TRUE, sizeof(double)),
        .places = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL),
        .texts = g_string_chunk_new(RUN_LABEL_CHUNK),
    };
    if (!quality_rows_runs(request->store, &request->filter, add_run, &units, error))
        return FALSE;
    page->document->title = g_strdup("Yield");
    add_yields(page, &units);

    guint tested = units.labels->len;
    g_autoptr(ControlChart) chart = control_chart_proportions(
        (const double *)(gpointer)units.failed_first->data, tested,
        request->subgroup > 0 ? request->subgroup : usual_subgroup(tested));
    ChartView view = {"p chart: the share that failed at first", chart, units.labels, 4};
    json_object_set_new(page->json, "p_chart", chart_view_json(&view));
    chart_view_add(page->document, &view);
    return TRUE;
}
