#include "reports/sample_sheet.h"

#include "inspection/reliability/moment.h"

json_t *sample_sheet_json(gconstpointer element)
{
    const Sample *sample = element;
    // clang-format off
    json_t *object = json_pack("{s:s, s:s, s:s, s:s?, s:s?, s:s, s:s}",
                               "id", sample->id,
                               "product", sample->product,
                               "kind", sample_kind_name(sample->kind),
                               "item", sample->item,
                               "customer", sample->customer,
                               "expires", sample->expires,
                               "state", sample_state_name(sample_state(sample)));
    // clang-format on
    return json_value_with_signature(object, &sample->signature);
}

Document *sample_sheet(const GPtrArray *samples)
{
    Document *document = document_new();
    if (samples->len == 0) {
        document_add_paragraph(document, "No sample is registered.");
        return document;
    }
    Block *table = document_add_table(document, "Sample|Product|Kind|Item|Customer|Expires|State");
    for (guint i = 0; i < samples->len; i++) {
        const Sample *sample = samples->pdata[i];
        SampleState state = sample_state(sample);
        Row *row = block_add_row(table, state == SAMPLE_EXPIRED ? TONE_CAUTION : TONE_PLAIN);
        row_add_text(row, sample->id);
        row_add_text(row, sample->product);
        row_add_text(row, sample_kind_name(sample->kind));
        row_add_text(row, sample->item);
        row_add_text(row, sample->customer);
        row_add_text(row, sample->expires);
        row_add_text(row, sample_state_name(state));
    }
    return document;
}

static const char *outcome_name(const CheckRun *run)
{
    CheckState outcome = check_run_outcome(run);
    return outcome == CHECK_DUE ? "undecided" : check_state_name(outcome);
}

json_t *sample_sheet_run_json(const CheckRun *run)
{
    g_autofree char *why = check_run_explain(run);
    // clang-format off
    return json_pack("{s:I, s:s, s:s, s:s, s:s, s:s, s:s}",
                     "record", (json_int_t)run->record_id,
                     "sample", run->sample->id,
                     "verdict", verdict_name(run->verdict),
                     "outcome", outcome_name(run),
                     "why", why,
                     "operator", run->operator_name,
                     "finished_at", run->finished_at);
    // clang-format on
}

static json_t *golden_units_json(const ShiftCheck *check)
{
    json_t *units = json_array();
    for (guint i = 0; i < check->samples->len; i++) {
        const Sample *sample = check->samples->pdata[i];
        if (!sample_is_golden_unit_of(sample, check->product) || sample->withdrawn)
            continue;
        const CheckRun *counted = sample->kind == SAMPLE_GOOD ? check->good : check->bad;
        json_t *unit = sample_sheet_json(sample);
        json_object_set_new(unit, "done",
                            json_boolean(counted != NULL && counted->sample == sample));
        json_array_append_new(units, unit);
    }
    return units;
}

json_t *sample_sheet_check_json(const ShiftCheck *check)
{
    json_t *runs = json_array();
    for (guint i = 0; i < MIN(check->runs->len, SHIFT_CHECK_RUNS_SHOWN); i++)
        json_array_append_new(runs,
                              sample_sheet_run_json(&g_array_index(check->runs, CheckRun, i)));
    g_autofree char *why = shift_check_explain(check);
    TimeText until = unix_time_text(check->until_unix);
    // clang-format off
    return json_pack("{s:s, s:s, s:b, s:b, s:o, s:s, s:s, s:s?, s:o, s:o}",
                     "product", check->product,
                     "fixture", check->fixture,
                     "simulated", check->simulated,
                     "compulsory", check->compulsory,
                     "hours", json_value_decimal(check->hours),
                     "state", check_state_name(check->state),
                     "why", why,
                     "until", check->state == CHECK_PASSED ? until.text : NULL,
                     "units", golden_units_json(check),
                     "runs", runs);
    // clang-format on
}

Document *sample_sheet_check(const ShiftCheck *check)
{
    static const Tone TONES[] = {
        [CHECK_DUE] = TONE_CAUTION, [CHECK_PASSED] = TONE_GOOD, [CHECK_FAILED] = TONE_BAD};
    static const char *const WORDS[] = {[CHECK_DUE] = "CHECK DUE",
                                        [CHECK_PASSED] = "CHECK PASSED",
                                        [CHECK_FAILED] = "CHECK FAILED"};
    Document *document = document_new();
    document->title =
        g_strdup_printf("Shift check of fixture %s for %s", check->fixture, check->product);
    document->simulated = check->simulated;
    g_autofree char *why = shift_check_explain(check);
    document_add_verdict(document, TONES[check->state], WORDS[check->state], why);
    if (check->state == CHECK_PASSED)
        document_add_paragraph(document, "It holds until %s.",
                               unix_time_text(check->until_unix).text);
    else if (check->compulsory)
        document_add_paragraph(document, "No other unit is run until it has passed.");
    if (check->runs->len == 0)
        return document;

    Block *table = document_add_table(document, ">Record|Finished|Operator|Check|Why");
    for (guint i = 0; i < MIN(check->runs->len, SHIFT_CHECK_RUNS_SHOWN); i++) {
        const CheckRun *run = &g_array_index(check->runs, CheckRun, i);
        Row *row = block_add_row(table, TONES[check_run_outcome(run)]);
        row_add_printf(row, "%" G_GINT64_FORMAT, run->record_id);
        row_add_text(row, run->finished_at);
        row_add_text(row, run->operator_name);
        row_add_text(row, outcome_name(run));
        row_take_text(row, check_run_explain(run));
    }
    return document;
}
