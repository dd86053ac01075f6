/* A reliability test: where it stands, and each unit before against after. */
#include "inspection/reliability/aspect.h"
#include "reports/instrument_section.h"
#include "reports/paper/paper.h"
#include "reports/trial_notes.h"

static void add_duration(Phrasebook *book, Row *row, gint64 seconds)
{
    row_add_text(row, say_part(book, "duration", duration_text(seconds).text));
}

static void add_verdict(Document *document, const TrialStanding *standing)
{
    Phrasebook *book = document->book;
    g_autofree char *why = trial_standing_explain(standing);
    const char *detail = say_sentence(book, why);
    if (standing->result == TRIAL_RESULT_PASS)
        document_add_verdict(document, TONE_GOOD, say(book, "PASS"), detail);
    else if (standing->result == TRIAL_RESULT_FAIL)
        document_add_verdict(document, TONE_BAD, say(book, "FAIL"), detail);
    else if (standing->result == TRIAL_RESULT_INCOMPLETE)
        document_add_verdict(document, TONE_CAUTION, say(book, "INCOMPLETE"), detail);
    else if (standing->stage == STAGE_ABANDONED)
        document_add_verdict(document, TONE_CAUTION, say(book, "ABANDONED"), detail);
    else
        document_add_verdict(document, TONE_CAUTION, say(book, "IN PROGRESS"), detail);
}

static void add_progress(Phrasebook *book, Block *facts, const char *label, gint64 done_s,
                         gint64 required_s)
{
    block_add_fact(facts, label, say(book, "%s, of %s required"),
                   say_part(book, "duration", duration_text(done_s).text),
                   say_part(book, "duration", duration_text(required_s).text));
}

static void add_facts(Document *document, const TrialStanding *standing)
{
    Phrasebook *book = document->book;
    const Product *product = standing->trial->product;
    const ReliabilityTest *condition = standing->trial->condition;
    g_autofree char *described = trial_describe_condition(condition);
    Block *facts = document_add_facts(document);
    block_add_fact(facts, say(book, "Revision"), "%s", product->revision);
    block_add_fact(facts, say(book, "Test"), "%s", condition->name);
    block_add_fact(facts, say(book, "Condition"), "%s", say_part(book, "condition", described));
    add_progress(book, facts, say(book, "In the chamber"), standing->exposed_s,
                 trial_required_seconds(condition));
    if (condition->cycles > 0)
        block_add_fact(facts, say(book, "Cycles"), "%u / %u", standing->cycles, condition->cycles);
    add_progress(book, facts, say(book, "Recovery"), standing->recovery.seconds,
                 standing->recovery_required_s);
    block_add_fact(facts, say(book, "Criterion"), "%s",
                   say(book, "No defect by the inspection table, and readings within the product's "
                             "limits. A change has no limit of its own."));
}

static void add_run(Phrasebook *book, Row *row, const Record *record)
{
    if (record == NULL)
        row_add_text(row, say(book, "not yet"));
    else
        row_add_printf(row, say(book, "%s, record %lld"),
                       say_code(book, "verdict", verdict_name(record->verdict)),
                       (long long)record->id);
}

static void add_units(Document *document, const TrialStanding *standing)
{
    Phrasebook *book = document->book;
    gboolean operating = standing->trial->condition->operating;
    document_add_heading(document, say(book, "Units"));
    Block *table = document_add_table(
        document, operating ? say(book, "Serial|Result|Baseline|Final run|>Recovered|>Driven")
                            : say(book, "Serial|Result|Baseline|Final run|>Recovered"));
    for (guint i = 0; i < standing->units->len; i++) {
        const TrialUnit *unit = standing->units->pdata[i];
        Row *row = block_add_row(table, unit->result == TRIAL_RESULT_FAIL ? TONE_BAD : TONE_PLAIN);
        row_add_text(row, unit->serial);
        row_add_text(row, unit->result == TRIAL_RESULT_OPEN
                              ? say(book, "not yet")
                              : say_code(book, "verdict", trial_result_name(unit->result)));
        add_run(book, row, unit->baseline);
        add_run(book, row, unit->final);
        if (unit->final != NULL)
            add_duration(book, row, unit->recovered_s);
        else
            row_add_text(row, NULL);
        if (operating)
            add_duration(book, row, unit->driven_s);
    }
}

static void add_side(Phrasebook *book, Row *row, Aspect aspect, const Record *record)
{
    const Measurement *reading = aspect_reading(aspect, record);
    AspectVerdict verdict = aspect_verdict(aspect, record);
    const char *word = say_code(book, "verdict", aspect_verdict_name(verdict));
    g_autofree char *value = reading != NULL ? measurement_describe(reading) : NULL;
    if (verdict == ASPECT_UNCHECKED)
        row_add_text(row, say(book, "not checked"));
    else if (value == NULL)
        row_add_text(row, word);
    else
        row_add_printf(row, "%s (%s)", value,
                       verdict == ASPECT_NO_LIMIT ? say(book, "not judged") : word);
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

static void add_aspect(Phrasebook *book, Block *table, const TrialUnit *unit, Aspect aspect)
{
    static const Tone TONES[] = {[ASPECT_UNCHECKED] = TONE_CAUTION, [ASPECT_FAIL] = TONE_BAD};
    const Measurement *before = aspect_reading(aspect, unit->baseline);
    const Measurement *after = aspect_reading(aspect, unit->final);
    const Measurement *latest = after != NULL ? after : before;
    g_autofree char *limit = latest != NULL ? limit_describe(latest->limit, latest->unit) : NULL;
    Row *row = block_add_row(table, TONES[aspect_verdict(aspect, unit->final)]);
    row_add_text(row, unit->serial);
    row_add_text(row, say_code(book, "trial.aspect", aspect_name(aspect)));
    add_side(book, row, aspect, unit->baseline);
    add_side(book, row, aspect, unit->final);
    row_take_text(row, describe_change(before, after));
    row_add_text(row, say_part(book, "limit", limit));
}

static void add_comparison(Document *document, const TrialStanding *standing)
{
    Phrasebook *book = document->book;
    document_add_heading(document, say(book, "Before and after"));
    Block *table =
        document_add_table(document, say(book, "Serial|Check|Before|After|>Change|Limit"));
    for (guint i = 0; i < standing->units->len; i++) {
        for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
            add_aspect(book, table, standing->units->pdata[i], aspect);
    }
}

static const char *say_run_kind(Phrasebook *book, TrialEventKind kind)
{
    if (kind == TRIAL_DRIVE)
        return say(book, "in the chamber");
    return kind == TRIAL_BASELINE ? say(book, "before") : say(book, "after");
}

/* Of every run, since a retest must not hide what an earlier one found. */
static void add_findings(Document *document, const Trial *trial)
{
    Phrasebook *book = document->book;
    Block *table = NULL;
    for (guint i = 0; i < trial->events->len; i++) {
        const TrialEvent *event = trial->events->pdata[i];
        const Record *record = event->record;
        for (guint r = 0; record != NULL && r < record->rulings->len; r++) {
            const Ruling *ruling = record->rulings->pdata[r];
            if (table == NULL) {
                document_add_heading(document, say(book, "Findings"));
                table = document_add_table(document, say(book, "Serial|Run|Ruling|Why"));
            }
            Row *row =
                block_add_row(table, ruling->outcome == RULING_DEFECT ? TONE_BAD : TONE_PLAIN);
            row_add_text(row, record->serial);
            row_add_printf(row, say(book, "%s, record %lld"), say_run_kind(book, event->kind),
                           (long long)record->id);
            row_add_text(row, trial_find_void(trial, record) != NULL
                                  ? say(book, "VOID")
                                  : say_code(book, "ruling", ruling_outcome_name(ruling->outcome)));
            row_add_text(row, say_sentence(book, ruling->reason));
        }
    }
}

/* An event with no note of its own has the condition's name for its reason. */
static void add_logging(Phrasebook *book, Row *row, const Trial *trial, const TrialEvent *event)
{
    if (event == NULL) {
        row_add_text(row, say(book, "not yet"));
        return;
    }
    const Signature *signature = &event->signature;
    gboolean has_note = !g_str_equal(signature->reason, trial->condition->name);
    row_add_printf(row, "%s, %s%s%s", say_time(book, signature->at), signature->login,
                   has_note ? ": " : "", has_note ? signature->reason : "");
}

static void add_stays(Document *document, const TrialStanding *standing)
{
    Phrasebook *book = document->book;
    const Trial *trial = standing->trial;
    gboolean cycled = trial->condition->cycles > 0;
    document_add_heading(document, say(book, "Chamber log"));
    Block *table =
        document_add_table(document, cycled ? say(book, ">Stay|In|Out|>Lost|>Counted|>Cycles")
                                            : say(book, ">Stay|In|Out|>Lost|>Counted"));
    for (guint i = 0; i < standing->stays->len; i++) {
        const Stay *stay = &g_array_index(standing->stays, Stay, i);
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_printf(row, "%u", i + 1);
        add_logging(book, row, trial, stay->in);
        add_logging(book, row, trial, stay->out);
        add_duration(book, row, stay->out != NULL ? stay->out->seconds : 0);
        add_duration(book, row, stay->counted_s);
        if (cycled)
            row_add_printf(row, "%u", stay->out != NULL ? stay->out->cycles : 0);
    }
}

static void add_instruments(Document *document, const Trial *trial)
{
    g_autoptr(GPtrArray) records = g_ptr_array_new();
    for (guint i = 0; i < trial->events->len; i++) {
        const TrialEvent *event = trial->events->pdata[i];
        if (event->record != NULL)
            g_ptr_array_add(records, event->record);
    }
    instrument_section_add(document, records);
}

void paper_reliability_summary(Document *document, const TrialStanding *standing)
{
    Phrasebook *book = document->book;
    const Trial *trial = standing->trial;
    document->title = g_strdup(say(book, "Reliability test"));
    document->subtitle = g_strjoin(" · ", trial->number, trial->product->name, NULL);
    document->simulated = trial->simulated;
    add_verdict(document, standing);
    add_facts(document, standing);
    if (standing->units->len > 0)
        add_units(document, standing);
    if (standing->finals_begun)
        add_comparison(document, standing);
    add_findings(document, trial);
    if (standing->stays->len > 0)
        add_stays(document, standing);
    g_autoptr(GPtrArray) warnings = trial_notes_warnings(standing);
    g_autoptr(GPtrArray) unchecked = trial_notes_unchecked(standing);
    document_add_sentences(document, say(book, "Warnings"), TONE_CAUTION, warnings);
    document_add_sentences(document, say(book, "Not checked"), TONE_PLAIN, unchecked);
}

void paper_reliability_report(Document *document, const Dossier *dossier)
{
    const Trial *trial = dossier->trial->trial;
    phrasebook_learn(document->book, trial->product->table);
    paper_set_footer(document, dossier);
    paper_reliability_summary(document, dossier->trial);
    add_instruments(document, trial);
}
