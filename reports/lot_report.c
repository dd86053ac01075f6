#include "reports/lot_report.h"

#include "reports/lot_life.h"

static Tone decision_tone(Decision decision)
{
    static const Tone TONES[DECISION_COUNT] = {TONE_PLAIN, TONE_GOOD, TONE_BAD};
    return TONES[decision];
}

void lot_report_add_decision(Document *document, const LotStanding *standing)
{
    static const char *const WORDS[DECISION_COUNT] = {PHRASE("OPEN"), PHRASE("ACCEPTED"),
                                                      PHRASE("REJECTED")};
    Phrasebook *book = document->book;
    g_autofree char *why = lot_standing_explain(standing);
    document_add_verdict(document, decision_tone(standing->decision),
                         say(book, WORDS[standing->decision]), say_sentence(book, why));
    lot_life_add_status(document, standing);
}

static void add_critical_items(Phrasebook *book, Block *facts, const Lot *lot)
{
    for (guint i = 0; lot->critical_items != NULL && lot->critical_items[i] != NULL; i++) {
        const DefectItem *item = defect_table_find(lot->product->table, lot->critical_items[i]);
        block_add_fact(facts, i == 0 ? say(book, "Critical") : "", say(book, "item %s %s"),
                       lot->critical_items[i], item != NULL ? say_wording(book, item->name) : "");
    }
}

static void add_terms(Phrasebook *book, Block *facts, const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    const DefectTable *table = lot->product->table;
    const Plan *plan = &lot->plans[DEFECT_CLASS_MAJOR];
    block_add_fact(
        facts, say(book, "Sampling"), say(book, "%s, level %s, %s; code letter %s%s%s"),
        table->standard, level_name(plan->terms.level),
        say_code(book, "plan", plan_type_name(plan->terms.type)), code_letter_name(plan->letter),
        lot->common_letter ? say(book, "; the classes share the largest sample's letter") : "",
        lot->customer_source != NULL ? say(book, "; on the customer's terms") : "");
    add_critical_items(book, facts, lot);
    block_add_fact(facts, say(book, "Defect table"), "%s", say_wording(book, table->title));

    guint on_fixture = 0;
    for (guint i = 0; i < standing->units->len; i++)
        on_fixture += unit_standing_latest(standing->units->pdata[i], ORIGIN_FIXTURE) ? 1 : 0;
    block_add_fact(facts, say(book, "Units drawn"),
                   say(book, "%u of %u: %u run on %s, %u inspected at the bench"),
                   standing->units->len, standing->sample_size, on_fixture,
                   lot->simulated ? say(book, "the simulated fixture") : say(book, "a fixture"),
                   standing->units->len - on_fixture);
}

void lot_report_add_draw(Phrasebook *book, Block *facts, const Lot *lot)
{
    block_add_fact(facts, say(book, "Draw"), say(book, "from seed %llu%s"),
                   (unsigned long long)lot->seed,
                   lot->serials->len > 0 ? say(book, ", by serial") : "");
}

static void add_facts(Document *document, const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    const Product *product = lot->product;

    Block *facts = document_add_facts(document);
    block_add_fact(facts, "Product", "%s, revision %s, by %s", product->name, product->revision,
                   product->maker);
    if (lot->customer != NULL)
        block_add_fact(facts, "Customer", "%s", lot->customer);
    if (lot->work_order != NULL)
        block_add_fact(facts, "Work order", "%s", lot->work_order);
    if (lot->date_code != NULL)
        block_add_fact(facts, "Date code", "%s", lot->date_code);
    if (lot->resubmits != NULL)
        block_add_fact(facts, "Resubmits", "lot %s, which was rejected", lot->resubmits);
    if (lot->resubmitted_as != NULL)
        block_add_fact(facts, "Resubmitted", "as lot %s", lot->resubmitted_as);
    block_add_fact(facts, "Lot size", "%u", lot->size);
    add_terms(NULL, facts, standing);
    lot_report_add_draw(NULL, facts, lot);
    lot_life_add_room(facts, lot);
    block_add_fact(facts, "Opened", "%s by %s", lot->opened_at, lot->opened_by);
    if (lot_is_closed(lot))
        block_add_fact(facts, "Closed", "%s by %s", lot->closed_at, lot->closed_by);
}

static const char *describe_result(const Tally *tally)
{
    static const char *const RESULTS[DECISION_COUNT] = {PHRASE("unfinished"), PHRASE("within Ac"),
                                                        PHRASE("reached Re")};
    return tally->in_gap ? PHRASE("above Ac, below Re") : RESULTS[tally->decision];
}

/* What a stage that led on to the next had counted, in the first `n` units. */
static Tally tally_passed_stage(const LotStanding *standing, DefectClass defect_class, guint n)
{
    Tally tally = {0};
    for (guint i = 0; i < standing->units->len; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        tally.inspected += unit->position <= n && unit->decided ? 1 : 0;
        tally.nonconforming += unit->position <= n && unit->counted_in == defect_class ? 1 : 0;
    }
    return tally;
}

static void add_counts(Row *row, Tally tally, const char *result)
{
    row_add_printf(row, "%u", tally.inspected);
    row_add_printf(row, "%u", tally.nonconforming);
    row_add_text(row, result);
}

/* A row for each stage, with counts as far as the class has come. */
static void add_class(Phrasebook *book, Block *table, const LotStanding *standing,
                      DefectClass defect_class)
{
    const Plan *plan = &standing->lot->plans[defect_class];
    const Tally *tally = &standing->tallies[defect_class];
    const char *name = say_code(book, "class", defect_class_name(defect_class));
    gboolean from_table = defect_class != DEFECT_CLASS_CRITICAL;
    for (guint i = 0; i < plan_applied_stages(plan); i++) {
        PlanStage stage = plan_applied_stage(plan, i);
        guint n = plan_cumulative_size(plan, i);
        gboolean reached = i == tally->stage;
        Row *row = block_add_row(table, reached && tally->decision == DECISION_REJECT ? TONE_BAD
                                                                                      : TONE_PLAIN);
        if (plan->n_stages > 1)
            row_add_printf(row, say(book, "%s, stage %u"), name, i + 1);
        else
            row_add_text(row, name);
        row_add_text(row, from_table ? aql_name(plan->terms.aql) : NULL);
        row_add_text(row, from_table
                              ? say_code(book, "severity", severity_name(plan->terms.severity))
                              : NULL);
        row_add_printf(row, "%u%s", n, n == standing->lot->size ? say(book, " (all)") : "");
        row_take_text(row,
                      stage.ac == PLAN_AC_NONE ? g_strdup("#") : g_strdup_printf("%d", stage.ac));
        row_add_printf(row, "%u", stage.re);
        if (reached)
            add_counts(row, *tally, say(book, describe_result(tally)));
        else if (i < tally->stage)
            add_counts(row, tally_passed_stage(standing, defect_class, n), say(book, "went on"));
        block_fill_row(table, row);
    }
}

static void add_classes(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    const Lot *lot = standing->lot;
    Block *table = document_add_table(
        document, say(book, "Class|>AQL|Severity|>n|>Ac|>Re|>Inspected|>Nonconforming|Result"));
    for (DefectClass c = lot_worst_class(lot); c < DEFECT_CLASS_COUNT; c++)
        add_class(book, table, standing, c);
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        const Plan *plan = &lot->plans[c];
        if (plan->type != plan->terms.type)
            document_add_paragraph(
                document,
                say(book, "The standard has no %s plan for the %s class here, and gives a %s one."),
                say_code(book, "plan", plan_type_name(plan->terms.type)),
                say_code(book, "class", defect_class_name(c)),
                say_code(book, "plan", plan_type_name(plan->type)));
    }

    const char *major = lot->severity_reasons[DEFECT_CLASS_MAJOR];
    const char *minor = lot->severity_reasons[DEFECT_CLASS_MINOR];
    if (major == NULL || minor == NULL)
        return;
    if (g_str_equal(major, minor)) {
        document_add_paragraph(document, "%s", say_sentence(book, major));
    } else {
        document_add_paragraph(document, say(book, "Major: %s"), say_sentence(book, major));
        document_add_paragraph(document, say(book, "Minor: %s"), say_sentence(book, minor));
    }
}

/* Every defect that the unit has had, each once. */
static char *describe_defects(Phrasebook *book, const UnitStanding *unit)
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
    for (guint i = 0; i < reasons->len; i++)
        reasons->pdata[i] = (gpointer)say_sentence(book, reasons->pdata[i]);
    return g_strjoinv("\n", (GStrv)reasons->pdata);
}

static void add_failed_units(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    Block *table = NULL;
    for (guint i = 0; i < standing->units->len; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        if (unit->verdict != VERDICT_FAIL)
            continue;
        if (table == NULL) {
            document_add_heading(document, say(book, "Nonconforming units"));
            table =
                document_add_table(document, say(book, ">Draw|Serial|Class|Counted as|Defects"));
        }
        gboolean outside = unit_standing_outside_sample(unit) != 0;
        Row *row = block_add_row(table, outside ? TONE_CAUTION : TONE_BAD);
        row_add_printf(row, "%u", unit->position);
        row_add_text(row, unit->serial);
        row_add_text(row,
                     say_code(book, "class", defect_class_name(defect_class_worst(unit->defects))));
        row_add_text(row, unit->counted_in != DEFECT_CLASS_NONE
                              ? say_code(book, "class", defect_class_name(unit->counted_in))
                              : say(book, "outside the sample"));
        row_take_text(row, describe_defects(book, unit));
    }
}

void lot_report_add_sampling(Document *document, const LotStanding *standing)
{
    document_add_heading(document, say(document->book, "Sampling plan and counts"));
    add_terms(document->book, document_add_facts(document), standing);
    add_classes(document, standing);
}

void lot_report_add_remarks(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    document_add_sentences(document, say(book, "Still missing"), TONE_CAUTION, standing->missing);
    document_add_sentences(document, say(book, "Warnings"), TONE_CAUTION, standing->warnings);
    add_failed_units(document, standing);
    lot_life_add_events(document, standing->lot);
}

Document *lot_report_summary(const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    Document *document = document_new();
    document->title = g_strdup_printf("Lot %s", lot->number);
    document->simulated = lot->simulated;
    document->draft = !lot_is_closed(lot);
    lot_report_add_decision(document, standing);
    add_facts(document, standing);
    add_classes(document, standing);
    lot_report_add_remarks(document, standing);
    return document;
}
