#include "reports/quality/study.h"

#include <math.h>

static void take_limits(Study *study)
{
    const Series *series = study->series;
    Limit *tightest = &study->limit;
    const Limit *first = &g_array_index(series->limits, Limit, 0);
    for (guint i = 0; i < series->limits->len; i++) {
        const Limit *own = &g_array_index(series->limits, Limit, i);
        study->limits_varied |= own->min != first->min || own->max != first->max;
        if (!limit_admits(*own, decimal_round(series_values(series)[i], series->places)))
            study->outside++;
        if (own->min != DECIMAL_NONE && (tightest->min == DECIMAL_NONE || own->min > tightest->min))
            tightest->min = own->min;
        if (own->max != DECIMAL_NONE && (tightest->max == DECIMAL_NONE || own->max < tightest->max))
            tightest->max = own->max;
    }
}

Study study_of(const Series *series)
{
    const double *values = series_values(series);
    double resolution = series_resolution(series);
    Study study = {
        .series = series,
        .summary = summary_of(values, series->values->len),
        .limit = LIMIT_NONE,
        .histogram = histogram_of(values, series->values->len, resolution),
    };
    take_limits(&study);
    study.coarse = study.summary.sigma_within > 0 && study.summary.sigma_within < resolution;
    study.capability = capability_of(&study.summary, decimal_to_double(study.limit.min),
                                     decimal_to_double(study.limit.max));
    return study;
}

static json_t *histogram_json(const Histogram *histogram)
{
    json_t *counts = json_array();
    for (guint bin = 0; bin < histogram->n_bins; bin++)
        json_array_append_new(counts, json_integer(histogram->counts[bin]));
    return json_pack("{s:f, s:f, s:o}", "start", histogram->start, "width", histogram->width,
                     "counts", counts);
}

json_t *study_json(const Study *study)
{
    const Summary *summary = &study->summary;
    const Capability *capability = &study->capability;
    // clang-format off
    return json_pack(
        "{s:s, s:s, s:i, s:I, s:i, s:f, s:f, s:f, s:o, s:o, s:o, s:o, s:b, s:i, s:b, s:s, "
        "s:o, s:o, s:o, s:o, s:o}",
        "name", study->series->name,
        "unit", study->series->unit,
        "places", (int)study->series->places,
        "n", (json_int_t)summary->n,
        "needed", CAPABILITY_FEWEST_READINGS,
        "mean", summary->mean,
        "lowest", summary->lowest,
        "highest", summary->highest,
        "sigma_within", quality_json_real(summary->sigma_within),
        "sigma_overall", quality_json_real(summary->sigma_overall),
        "min", json_value_decimal(study->limit.min),
        "max", json_value_decimal(study->limit.max),
        "limits_varied", study->limits_varied,
        "outside", (int)study->outside,
        "coarse", study->coarse,
        "state", capability_state_name(capability->state),
        "cp", quality_json_real(capability->cp),
        "cpk", quality_json_real(capability->cpk),
        "pp", quality_json_real(capability->pp),
        "ppk", quality_json_real(capability->ppk),
        "histogram", histogram_json(&study->histogram));
    // clang-format on
}

Block *study_add_table(Document *document)
{
    return document_add_table(document, "Measurement|>n|>Mean|>Out|>Cp|>Cpk|>Pp|>Ppk|Limits");
}

/* Rounded down, so that 1.329 does not meet a customer's 1.33. */
static void add_index(Row *row, double index)
{
    if (isnan(index))
        row_add_text(row, "-");
    else
        row_add_printf(row, "%.2f", floor(index * 100) / 100);
}

static void add_notes(GPtrArray *notes, const Study *study)
{
    static const char TOO_FEW[] =
        "too little data: the indices need " G_STRINGIFY(CAPABILITY_FEWEST_READINGS) " readings";
    static const char *const OBSTACLES[] = {
        [CAPABILITY_NO_ROOM] = "its limits leave no room between them",
        [CAPABILITY_TOO_FEW] = TOO_FEW,
        [CAPABILITY_NO_SPREAD] = "every reading is the same, so there is no spread to judge",
    };
    gboolean known = study->capability.state == CAPABILITY_KNOWN;
    const char *const remarks[] = {
        OBSTACLES[study->capability.state],
        study->limits_varied ? "the limits were not the same throughout, so the tightest are used"
                             : NULL,
        known && study->coarse ? "it varies by less than its last digit, so its figures are rough"
                               : NULL,
    };
    for (gsize i = 0; i < G_N_ELEMENTS(remarks); i++) {
        if (remarks[i] != NULL)
            g_ptr_array_add(notes, g_strconcat(study->series->name, ": ", remarks[i], NULL));
    }
}

void study_add_row(Block *table, GPtrArray *notes, const Study *study)
{
    const Series *series = study->series;
    Row *row = block_add_row(table, TONE_PLAIN);
    row_add_printf(row, *series->unit != '\0' ? "%s, %s" : "%s%s", series->name, series->unit);
    row_add_printf(row, "%zu", study->summary.n);
    row_add_printf(row, "%.*f", (int)series->places + 1, study->summary.mean);
    row_add_printf(row, "%u", study->outside);
    add_index(row, study->capability.cp);
    add_index(row, study->capability.cpk);
    add_index(row, study->capability.pp);
    add_index(row, study->capability.ppk);
    row_take_text(row, limit_describe(study->limit, ""));
    add_notes(notes, study);
}

void study_add_histogram(Document *document, const Study *study)
{
    const Histogram *histogram = &study->histogram;
    guint largest = 0;
    for (guint bin = 0; bin < histogram->n_bins; bin++)
        largest = MAX(largest, histogram->counts[bin]);

    int places = (int)study->series->places;
    double last_step = histogram->width - series_resolution(study->series);
    document_add_heading(document, "Histogram");
    Block *table = document_add_table(document, ">From|>To|>Units|");
    for (guint bin = 0; bin < histogram->n_bins; bin++) {
        double from = study->summary.lowest + bin * histogram->width;
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_printf(row, "%.*f", places, from);
        row_add_printf(row, "%.*f", places, from + last_step);
        row_add_printf(row, "%u", histogram->counts[bin]);
        row_take_text(row, quality_text_bar(histogram->counts[bin], largest));
    }
}
