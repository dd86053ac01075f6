/* The measurements that are moving toward a limit, slot by slot. It only reads what is stored, and
 * has no part in any verdict. */
#include "reports/quality/chart_view.h"
#include "reports/quality/series.h"
#include "reports/statistics/drift.h"
#include "reports/statistics/summary.h"

#include <math.h>

#define WATCHED_UNITS 300

typedef enum {
    SIDE_MIN,
    SIDE_MAX,
    SIDE_COUNT,
} Side;

typedef struct {
    QualityPage *page;
    const char *slot; /* NULL: the command line */
    GPtrArray *sentences;
} Watch;

static Decimal limit_of(const Series *series, guint reading, Side side)
{
    const Limit *limit = &g_array_index(series->limits, Limit, reading);
    return side == SIDE_MIN ? limit->min : limit->max;
}

static Drift find_drift(const Series *series, Side side)
{
    guint n = series->values->len;
    g_autofree double *margins = g_new(double, n);
    for (guint i = 0; i < n; i++) {
        double above = series_values(series)[i] - decimal_to_double(limit_of(series, i, side));
        if (isnan(above))
            return (Drift){0};
        margins[i] = side == SIDE_MIN ? above : -above;
    }
    return drift_find(margins, n, series_resolution(series));
}

static void add_drift(const Watch *watch, const Series *series, Side side, const Drift *drift)
{
    guint n = series->values->len;
    double was = summary_of(series_values(series), drift->n_baseline).mean;
    double now = summary_median(series_values(series) + n - DRIFT_RECENT, DRIFT_RECENT);
    Decimal limit = limit_of(series, n - 1, side);
    // clang-format off
    json_array_append_new(json_object_get(watch->page->json, "drifts"), json_pack(
        "{s:s?, s:s, s:s, s:i, s:s, s:o, s:f, s:f, s:f, s:o}",
        "slot", watch->slot,
        "name", series->name,
        "unit", series->unit,
        "places", (int)series->places,
        "toward", side == SIDE_MIN ? "min" : "max",
        "limit", json_value_decimal(limit),
        "was", was,
        "now", now,
        "percent_used", 100 * drift->share_used,
        "rules", chart_view_rules_json(drift->rules)));
    // clang-format on
    g_autofree char *rules = chart_view_describe_rules(drift->rules);
    int places = (int)series->places;
    g_ptr_array_add(
        watch->sentences,
        g_strdup_printf("%s has gone from %.*f to %.*f%s%s, toward its limit of %s (%s)",
                        series->name, places, was, places, now, *series->unit != '\0' ? " " : "",
                        series->unit, decimal_text(limit).text, rules));
}

static void add_slot(const Watch *watch, guint n_units)
{
    json_array_append_new(json_object_get(watch->page->json, "slots"),
                          json_pack("{s:s?, s:i, s:b}", "slot", watch->slot, "units", (int)n_units,
                                    "watched", n_units >= DRIFT_FEWEST_READINGS));
    Document *document = watch->page->document;
    g_autofree char *heading = watch->slot != NULL ? g_strconcat("Slot ", watch->slot, NULL)
                                                   : g_strdup("Runs from the command line");
    document_add_heading(document, heading);
    if (n_units < DRIFT_FEWEST_READINGS)
        document_add_paragraph(document, "Too little data: %u units have passed, and it takes %d.",
                               n_units, DRIFT_FEWEST_READINGS);
    else if (watch->sentences->len == 0)
        document_add_paragraph(document, "No drift over the last %u units that passed.", n_units);
    document_add_list(document, NULL, TONE_CAUTION, watch->sentences);
}

static gboolean watch_slot(const QualityRequest *request, QualityPage *page, char *slot,
                           GError **error)
{
    QualityFilter filter = request->filter;
    filter.slot = slot;
    g_autoptr(Readings) readings = readings_new();
    ReadingVisitor visitor = readings_visitor(readings);
    if (!quality_rows_latest_readings(request->store, &filter, WATCHED_UNITS, &visitor, error))
        return FALSE;

    g_autoptr(GPtrArray) sentences = g_ptr_array_new_with_free_func(g_free);
    Watch watch = {page, slot, sentences};
    for (guint i = 0; i < readings->series->len; i++) {
        for (Side side = 0; side < SIDE_COUNT; side++) {
            Drift drift = find_drift(readings->series->pdata[i], side);
            if (drift.rules != 0)
                add_drift(&watch, readings->series->pdata[i], side, &drift);
        }
    }
    if (readings->n_tests > 0)
        add_slot(&watch, readings->n_tests);
    return TRUE;
}

static gboolean watch_all_slots(const QualityRequest *request, QualityPage *page, GError **error)
{
    g_auto(GStrv) slots = quality_rows_slots(request->store, error);
    for (guint i = 0; slots != NULL && slots[i] != NULL; i++) {
        if (!watch_slot(request, page, slots[i], error))
            return FALSE;
    }
    return slots != NULL && watch_slot(request, page, NULL, error);
}

gboolean quality_drift(const QualityRequest *request, QualityPage *page, GError **error)
{
    if (!quality_request_need_product(request, error))
        return FALSE;
    page->document->title = g_strdup("Drift");
    quality_page_add_json(page, json_pack("{s:[], s:[]}", "slots", "drifts"));
    char *slot = request->filter.slot;
    if (!(slot != NULL ? watch_slot(request, page, slot, error)
                       : watch_all_slots(request, page, error)))
        return FALSE;
    if (json_array_size(json_object_get(page->json, "slots")) == 0)
        document_add_paragraph(page->document, "Too little data: no unit has lately passed.");
    return TRUE;
}
