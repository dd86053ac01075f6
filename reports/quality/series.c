#include "reports/quality/series.h"

#include <math.h>

static Series *series_new(const Measurement *reading)
{
    Series *series = g_new0(Series, 1);
    series->name = g_strdup(reading->name);
    series->unit = g_strdup(reading->unit);
    series->values = g_array_new(FALSE, FALSE, sizeof(double));
    series->limits = g_array_new(FALSE, FALSE, sizeof(Limit));
    series->labels = g_array_new(FALSE, FALSE, sizeof(RunLabel));
    return series;
}

static void series_free(gpointer data)
{
    Series *series = data;
    g_free(series->name);
    g_free(series->unit);
    g_array_unref(series->values);
    g_array_unref(series->limits);
    g_array_unref(series->labels);
    g_free(series);
}

double series_resolution(const Series *series)
{
    return pow(10, -(double)series->places);
}

Readings *readings_new(void)
{
    Readings *readings = g_new0(Readings, 1);
    readings->series = g_ptr_array_new_with_free_func(series_free);
    readings->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    readings->texts = g_string_chunk_new(RUN_LABEL_CHUNK);
    return readings;
}

void readings_free(Readings *readings)
{
    g_hash_table_unref(readings->by_name);
    g_ptr_array_unref(readings->series);
    g_string_chunk_free(readings->texts);
    g_free(readings);
}

static void add_run(const RunLabel *run, gpointer data)
{
    Readings *readings = data;
    readings->n_tests++;
    readings->latest = run_label_copy(run, readings->texts);
}

static void add_reading(const Measurement *reading, gpointer data)
{
    Readings *readings = data;
    Series *series = g_hash_table_lookup(readings->by_name, reading->name);
    if (series == NULL) {
        series = series_new(reading);
        g_ptr_array_add(readings->series, series);
        g_hash_table_insert(readings->by_name, series->name, series);
    }
    double value = decimal_to_double(reading->value);
    series->places = MAX(series->places, reading->places);
    g_array_append_val(series->values, value);
    g_array_append_val(series->limits, reading->limit);
    g_array_append_val(series->labels, readings->latest);
}

ReadingVisitor readings_visitor(Readings *readings)
{
    return (ReadingVisitor){add_run, add_reading, readings};
}
