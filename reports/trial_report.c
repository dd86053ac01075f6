#include "reports/trial_report.h"

#include "inspection/reliability/aspect.h"
#include "reports/trial_notes.h"

static const Tone RESULT_TONES[] = {
    [TRIAL_RESULT_OPEN] = TONE_CAUTION,
    [TRIAL_RESULT_PASS] = TONE_GOOD,
    [TRIAL_RESULT_FAIL] = TONE_BAD,
    [TRIAL_RESULT_INCOMPLETE] = TONE_CAUTION,
};

static void add_verdict(Document *document, const TrialStanding *standing)
{
    g_autofree char *why = trial_standing_explain(standing);
    g_autofree char *result = g_ascii_strup(trial_result_name(standing->result), -1);
    const char *pending = standing->stage == STAGE_ABANDONED ? "ABANDONED" : "IN PROGRESS";
    document_add_verdict(document, RESULT_TONES[standing->result],
                         standing->result == TRIAL_RESULT_OPEN ? pending : result, why);
}

static void add_facts(Document *document, const TrialStanding *standing, const Issuer *issuer)
{
    const Product *product = standing->trial->product;
    const ReliabilityTest *condition = standing->trial->condition;
    g_autofree char *described = trial_describe_condition(condition);
    Block *facts = document_add_facts(document);
    if (issuer->company != NULL)
        block_add_fact(facts, "Company", "%s", issuer->company);
    if (issuer->station != NULL)
        block_add_fact(facts, "Station", "%s", issuer->station);
    block_add_fact(facts, "Product", "%s, version %.12s", product->name, product->digest);
    block_add_fact(facts, "Condition", "%s: %s", condition->name, described);
    block_add_fact(facts, "In the chamber", "%s of %s", duration_text(standing->exposed_s).text,
                   duration_text(trial_required_seconds(condition)).text);
    if (condition->cycles > 0)
        block_add_fact(facts, "Cycles", "%u of %u", standing->cycles, condition->cycles);
    block_add_fact(facts, "Recovery", "%s of %s", duration_text(standing->recovery.seconds).text,
                   duration_text(standing->recovery_required_s).text);
    block_add_fact(facts, "Criterion", "%s",
                   "no defect by the inspection table, and readings within the product's limits. "
                   "A change has no limit of its own");
}

static void add_units(Document *document, const TrialStanding *standing)
{
    gboolean operating = standing->trial->condition->operating;
    document_add_heading(document, "Units");
    Block *table =
        document_add_table(document, operating ? "Serial|Result|Before|After|>Recovered|>Driven"
                                               : "Serial|Result|Before|After|>Recovered");
    for (guint i = 0; i < standing->units->len; i++) {
        const TrialUnit *unit = standing->units->pdata[i];
        const Record *records[] = {unit->baseline, unit->final};
        Row *row = block_add_row(table, unit->result == TRIAL_RESULT_FAIL ? TONE_BAD : TONE_PLAIN);
        row_add_text(row, unit->serial);
        row_add_text(row, trial_result_name(unit->result));
        for (gsize side = 0; side < G_N_ELEMENTS(records); side++) {
            if (records[side] != NULL)
                row_add_printf(row, "%s, record %" G_GINT64_FORMAT,
                               verdict_name(records[side]->verdict), records[side]->id);
            else
                row_add_text(row, "not run");
        }
        row_add_text(row, unit->final != NULL ? duration_text(unit->recovered_s).text : "");
        if (operating)
            row_add_text(row, duration_text(unit->driven_s).text);
    }
}

static void add_side(Row *row, Aspect aspect, const Record *record)
{
    const Measurement *reading = aspect_reading(aspect, record);
    const char *verdict = aspect_verdict_name(aspect_verdict(aspect, record));
    g_autofree char *value = reading != NULL ? measurement_describe(reading) : NULL;
    if (value != NULL)
        row_add_printf(row, "%s, %s", value, verdict);
    else
        row_add_text(row, verdict);
}

static char *describe_change(const Measurement *before, const Measurement *after)
{
    if (before == NULL || after == NULL)
        return g_strdup("");
    Decimal change = after->value - before->value;
    GString *text = g_string_new(change > 0 ? "+" : "");
    g_string_append(text, decimal_text_padded(change, after->places).text);
    if (before->value > 0) {
        Decimal percent = decimal_round(100 * (double)change / (double)before->value, 1);
        g_string_append_printf(text, " (%s%s %%)", percent > 0 ? "+" : "",
                               decimal_text_padded(percent, 1).text);
    }
    return g_string_free(text, FALSE);
}

static void add_aspect(Block *table, const TrialUnit *unit, Aspect aspect)
{
    static const Tone TONES[] = {[ASPECT_UNCHECKED] = TONE_CAUTION, [ASPECT_FAIL] = TONE_BAD};
    const Measurement *before = aspect_reading(aspect, unit->baseline);
    const Measurement *after = aspect_reading(aspect, unit->final);
    const Measurement *latest = after != NULL ? after : before;
    Row *row = block_add_row(table, TONES[aspect_verdict(aspect, unit->final)]);
    row_add_text(row, unit->serial);
    row_add_text(row, aspect_name(aspect));
    add_side(row, aspect, unit->baseline);
    add_side(row, aspect, unit->final);
    row_take_text(row, describe_change(before, after));
    row_take_text(row, latest != NULL ? limit_describe(latest->limit, latest->unit) : g_strdup(""));
}

static void add_comparison(Document *document, const TrialStanding *standing)
{
    document_add_heading(document, "Before and after");
    Block *table = document_add_table(document, "Serial|Check|Before|After|>Change|Limit");
    for (guint i = 0; i < standing->units->len; i++) {
        for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
            add_aspect(table, standing->units->pdata[i], aspect);
    }
}

/* Of every run, since a retest must not hide what an earlier one found. */
static void add_findings(Document *document, const Trial *trial)
{
    Block *table = NULL;
    for (guint i = 0; i < trial->events->len; i++) {
        const TrialEvent *event = trial->events->pdata[i];
        const Record *record = event->record;
        for (guint r = 0; record != NULL && r < record->rulings->len; r++) {
            const Ruling *ruling = record->rulings->pdata[r];
            if (table == NULL) {
                document_add_heading(document, "Findings");
                table = document_add_table(document, "Serial|Run|Ruling|Why");
            }
            Row *row =
                block_add_row(table, ruling->outcome == RULING_DEFECT ? TONE_BAD : TONE_PLAIN);
            row_add_text(row, record->serial);
            row_add_printf(row, "%s, record %" G_GINT64_FORMAT "%s", trial_event_name(event->kind),
                           record->id, trial_find_void(trial, record) != NULL ? ", void" : "");
            row_add_text(row, ruling_outcome_name(ruling->outcome));
            row_add_text(row, ruling->reason);
        }
    }
}

/* An event with no note of its own has the condition's name for its reason. */
static char *describe_logging(const Trial *trial, const TrialEvent *event)
{
    const Signature *signature = &event->signature;
    gboolean has_note = !g_str_equal(signature->reason, trial->condition->name);
    return g_strdup_printf("%s, %s%s%s", signature->at, signature->login, has_note ? ": " : "",
                           has_note ? signature->reason : "");
}

static void add_stays(Document *document, const TrialStanding *standing)
{
    const Trial *trial = standing->trial;
    gboolean cycled = trial->condition->cycles > 0;
    document_add_heading(document, "Chamber log");
    Block *table = document_add_table(document, cycled ? ">Stay|In|Out|>Lost|>Counted|>Cycles"
                                                       : ">Stay|In|Out|>Lost|>Counted");
    for (guint i = 0; i < standing->stays->len; i++) {
        const Stay *stay = &g_array_index(standing->stays, Stay, i);
        const TrialEvent *out = stay->out;
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_printf(row, "%u", i + 1);
        row_take_text(row, describe_logging(trial, stay->in));
        row_take_text(row, out != NULL ? describe_logging(trial, out) : g_strdup("not yet"));
        row_add_text(row, out != NULL && out->seconds > 0 ? duration_text(out->seconds).text : "");
        row_add_text(row, duration_text(stay->counted_s).text);
        if (cycled)
            row_add_printf(row, "%u", out != NULL ? out->cycles : 0);
    }
}

Document *trial_report(const TrialStanding *standing, const Issuer *issuer)
{
    const Trial *trial = standing->trial;
    Document *document = document_new();
    document->title = g_strdup_printf("Reliability test %s", trial->number);
    document->footer = g_strdup_printf("As it stood at %s. lcdqc " LCDQC_VERSION,
                                       unix_time_text(standing->now.unix_s).text);
    document->simulated = trial->simulated;
    add_verdict(document, standing);
    add_facts(document, standing, issuer);
    if (standing->units->len > 0)
        add_units(document, standing);
    if (standing->finals_begun)
        add_comparison(document, standing);
    add_findings(document, trial);
    if (standing->stays->len > 0)
        add_stays(document, standing);
    g_autoptr(GPtrArray) warnings = trial_notes_warnings(standing);
    g_autoptr(GPtrArray) unchecked = trial_notes_unchecked(standing);
    document_add_list(document, "Warnings", TONE_CAUTION, warnings);
    document_add_list(document, "Not checked", TONE_PLAIN, unchecked);
    return document;
}
