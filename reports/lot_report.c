#include "reports/lot_report.h"

#include "inspection/timestamp.h"
#include "reports/instrument_section.h"
#include "reports/lot_evidence.h"
#include "reports/lot_gaps.h"

static Tone decision_tone(Decision decision)
{
    static const Tone TONES[DECISION_COUNT] = {TONE_PLAIN, TONE_GOOD, TONE_BAD};
    return TONES[decision];
}

static void add_decision(Document *document, const LotStanding *standing)
{
    static const char *const WORDS[DECISION_COUNT] = {"OPEN", "ACCEPTED", "REJECTED"};
    g_autofree char *why = lot_standing_explain(standing);
    document_add_verdict(document, decision_tone(standing->decision), WORDS[standing->decision],
                         why);
    if (standing->holds->len > 0) {
        document_add_verdict(document, TONE_CAUTION, "ON HOLD",
                             "A supervisor must sign for the following before any release.");
        document_add_list(document, NULL, TONE_CAUTION, standing->holds);
    }
}

static void add_facts(Document *document, const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    const Product *product = lot->product;
    guint on_fixture = 0;
    for (guint i = 0; i < standing->units->len; i++)
        on_fixture += unit_standing_latest(standing->units->pdata[i], ORIGIN_FIXTURE) ? 1 : 0;

    Block *facts = document_add_facts(document);
    block_add_fact(facts, "Product", "%s, revision %s, by %s", product->name, product->revision,
                   product->maker);
    if (lot->customer != NULL)
        block_add_fact(facts, "Customer", "%s", lot->customer);
    block_add_fact(facts, "Lot size", "%u", lot->size);
    block_add_fact(facts, "Sampling", "%s, level %s, single; code letter %s",
                   product->table->standard, level_name(lot->plans[0].terms.level),
                   code_letter_name(lot->plans[0].letter));
    block_add_fact(facts, "Defect table", "%s", product->table->title.en);
    block_add_fact(facts, "Units drawn",
                   "%u of %u: %u run on %s fixture, %u inspected at the bench",
                   standing->units->len, lot_sample_size(lot), on_fixture,
                   lot->simulated ? "the simulated" : "a", standing->units->len - on_fixture);
    block_add_fact(facts, "Opened", "%s by %s", lot->opened_at, lot->opened_by);
    if (lot_is_closed(lot))
        block_add_fact(facts, "Closed", "%s by %s", lot->closed_at, lot->closed_by);
}

static void add_classes(Document *document, const LotStanding *standing)
{
    static const char *const RESULTS[DECISION_COUNT] = {"unfinished", "within Ac", "reached Re"};
    Block *table = document_add_table(
        document, "Class|>AQL|Severity|>n|>Ac|>Re|>Inspected|>Nonconforming|Result");
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        const Plan *plan = &standing->lot->plans[c];
        const Tally *tally = &standing->tallies[c];
        Row *row = block_add_row(table, tally->decision == DECISION_REJECT ? TONE_BAD : TONE_PLAIN);
        row_add_text(row, defect_class_name(c));
        row_add_text(row, aql_name(plan->terms.aql));
        row_add_text(row, severity_name(plan->terms.severity));
        row_add_printf(row, "%u%s", plan_sample_size(plan),
                       plan_inspects_all(plan) ? " (all)" : "");
        row_add_printf(row, "%u", plan->ac);
        row_add_printf(row, "%u", plan->re);
        row_add_printf(row, "%u", tally->inspected);
        row_add_printf(row, "%u", tally->nonconforming);
        row_add_text(row, RESULTS[tally->decision]);
    }
}

/* Every defect that the unit has had, each once. */
static char *describe_defects(const UnitStanding *unit)
{
    g_autoptr(GPtrArray) reasons = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (guint r = 0; r < unit->records->len; r++) {
        const GPtrArray *rulings = ((const Record *)unit->records->pdata[r])->rulings;
        for (guint i = 0; i < rulings->len; i++) {
            const Ruling *ruling = rulings->pdata[i];
            if (ruling->outcome == RULING_DEFECT &&
                !g_ptr_array_find_with_equal_func(reasons, ruling->reason, g_str_equal, NULL))
                g_ptr_array_add(reasons, ruling->reason);
        }
    }
    return g_strjoinv("\n", (GStrv)reasons->pdata);
}

static void add_failed_units(Document *document, const LotStanding *standing)
{
    Block *table = NULL;
    for (guint i = 0; i < standing->units->len; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        if (unit->verdict != VERDICT_FAIL)
            continue;
        if (table == NULL) {
            document_add_heading(document, "Nonconforming units");
            table = document_add_table(document, ">Draw|Serial|Class|Counted as|Defects");
        }
        gboolean outside = unit_standing_outside_sample(unit) != 0;
        Row *row = block_add_row(table, outside ? TONE_CAUTION : TONE_BAD);
        row_add_printf(row, "%u", unit->position);
        row_add_text(row, unit->serial);
        row_add_text(row, defect_class_name(defect_class_worst(unit->defects)));
        row_add_text(row, unit->counted_in != DEFECT_CLASS_NONE
                              ? defect_class_name(unit->counted_in)
                              : "outside the sample");
        row_take_text(row, describe_defects(unit));
    }
}

Document *lot_report_summary(const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    Document *document = document_new();
    document->title = g_strdup_printf("Lot %s", lot->number);
    document->simulated = lot->simulated;
    document->draft = !lot_is_closed(lot);
    add_decision(document, standing);
    add_facts(document, standing);
    add_classes(document, standing);
    document_add_list(document, "Still missing", TONE_CAUTION, standing->missing);
    add_failed_units(document, standing);
    return document;
}

Document *lot_report_full(const LotStanding *standing, const Issuer *issuer)
{
    const Product *product = standing->lot->product;
    Document *document = lot_report_summary(standing);
    document->subtitle =
        g_strdup_printf("%s%sOutgoing inspection: lot disposition · %s",
                        issuer->company != NULL ? issuer->company : "",
                        issuer->company != NULL ? " · " : "", product->description.en);

    g_autoptr(GPtrArray) gaps = lot_gaps_list(standing);
    document_add_list(document, "What was not checked", TONE_PLAIN, gaps);
    lot_evidence_add_items(document, standing);
    lot_evidence_add_measurements(document, standing);
    instrument_section_add(document, standing->lot->records);
    lot_evidence_add_records(document, standing);

    g_autofree char *now = timestamp_now();
    document->footer = g_strdup_printf(
        "Written at %s by lcdqc " LCDQC_VERSION "%s%s. Times are UTC. Version of the product file "
        "and defect table (SHA-256): %s",
        now, issuer->station != NULL ? " on station " : "",
        issuer->station != NULL ? issuer->station : "", product->digest);
    return document;
}
