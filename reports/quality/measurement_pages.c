/* The capability of all of a product's measurements, and the charts of one. */
#include "inspection/input_error.h"
#include "reports/quality/chart_view.h"
#include "reports/quality/study.h"
#include "reports/statistics/range_factors.h"

/* `name` is optional. */
static Readings *load_readings(const QualityRequest *request, const char *name, QualityPage *page,
                               GError **error)
{
    g_autoptr(Readings) readings = readings_new();
    ReadingVisitor visitor = readings_visitor(readings);
    if (!quality_request_need_product(request, error) ||
        !quality_rows_readings(request->store, &request->filter, request->newest, name, &visitor,
                               error))
        return NULL;
    gboolean only_newest = readings->n_tests == request->newest;
    quality_page_add_json(
        page, json_pack("{s:i, s:b}", "tests", (int)readings->n_tests, "only_newest", only_newest));
    if (only_newest)
        document_add_paragraph(page->document,
                               "These are the newest %u first tests. --newest takes in more.",
                               readings->n_tests);
    return g_steal_pointer(&readings);
}

gboolean quality_capability(const QualityRequest *request, QualityPage *page, GError **error)
{
    g_autoptr(Readings) readings = load_readings(request, NULL, page, error);
    if (readings == NULL)
        return FALSE;
    page->document->title = g_strdup("Capability");
    json_t *list = json_array();
    json_object_set_new(page->json, "measurements", list);
    if (readings->series->len == 0) {
        document_add_paragraph(page->document, "No readings.");
        return TRUE;
    }
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    Block *table = study_add_table(page->document);
    for (guint i = 0; i < readings->series->len; i++) {
        Study study = study_of(readings->series->pdata[i]);
        json_array_append_new(list, study_json(&study));
        study_add_row(table, notes, &study);
    }
    document_add_list(page->document, NULL, TONE_CAUTION, notes);
    return TRUE;
}

static void add_study(QualityPage *page, const Series *series)
{
    Study study = study_of(series);
    json_object_set_new(page->json, "measurement", study_json(&study));
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    study_add_row(study_add_table(page->document), notes, &study);
    document_add_list(page->document, NULL, TONE_CAUTION, notes);
    study_add_histogram(page->document, &study);
}

/* Takes the chart over. */
static void add_chart(QualityPage *page, const char *key, const char *title, const Series *series,
                      ControlChart *owned_chart)
{
    g_autoptr(ControlChart) chart = owned_chart;
    ChartView view = {title, chart, series->labels, (int)series->places + 1};
    json_object_set_new(page->json, key, chart_view_json(&view));
    chart_view_add(page->document, &view);
}

gboolean quality_charts(const QualityRequest *request, QualityPage *page, GError **error)
{
    guint subgroup = request->subgroup > 0 ? request->subgroup : QUALITY_USUAL_SUBGROUP;
    if (request->measurement == NULL)
        return input_refuse(error, "name a measurement: the capability page lists them");
    if (subgroup > SUBGROUP_LARGEST)
        return input_refuse(error, "a subgroup of an X-bar and R chart has at most %d units",
                            SUBGROUP_LARGEST);
    g_autoptr(Readings) readings = load_readings(request, request->measurement, page, error);
    if (readings == NULL)
        return FALSE;
    page->document->title = g_strdup_printf("Charts of %s", request->measurement);
    if (readings->series->len == 0) {
        quality_page_add_json(
            page, json_pack("{s:n, s:n, s:n, s:n}", "measurement", "individuals", "xbar", "range"));
        document_add_paragraph(page->document,
                               "No readings by that name. lcdqc quality capability lists them.");
        return TRUE;
    }
    const Series *series = readings->series->pdata[0];
    const double *values = series_values(series);
    gsize n = series->values->len;
    add_study(page, series);
    add_chart(page, "individuals", "Individuals", series, control_chart_individuals(values, n));
    add_chart(page, "xbar", "X-bar", series, control_chart_means(values, n, subgroup));
    add_chart(page, "range", "R", series, control_chart_ranges(values, n, subgroup));
    return TRUE;
}
