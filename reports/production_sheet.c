#include "reports/production_sheet.h"

static json_t *percent_json(guint passed, guint tested)
{
    return tested > 0 ? json_real(100.0 * passed / tested) : json_null();
}

json_t *production_sheet_json_brief(const WorkOrder *order, const GPtrArray *units)
{
    Yield yield = production_yield(units);
    // clang-format off
    return json_pack("{s:s, s:s, s:o, s:i, s:b, s:i, s:i, s:i, s:i, s:i, s:o, s:o}",
                     "work_order", order->number,
                     "product", order->product_name,
                     "quantity", order->quantity > 0 ? json_integer(order->quantity) : json_null(),
                     "retest_limit", (int)order->retests,
                     "simulated", order->simulated,
                     "tested", (int)yield.tested,
                     "passed_first", (int)yield.passed_first,
                     "passed_finally", (int)yield.passed_finally,
                     "undecided", (int)yield.undecided,
                     "retests", (int)yield.retests,
                     "first_pass_yield", percent_json(yield.passed_first, yield.tested),
                     "final_yield", percent_json(yield.passed_finally, yield.tested));
    // clang-format on
}

json_t *production_sheet_json(const WorkOrder *order, const GPtrArray *units)
{
    json_t *list = json_array();
    for (guint i = 0; i < units->len; i++) {
        const ProductionUnit *unit = units->pdata[i];
        // clang-format off
        json_array_append_new(list, json_pack("{s:s, s:i, s:s?, s:s?, s:b}",
                                              "serial", unit->serial,
                                              "tests", (int)unit->tests,
                                              "first", unit->tests > 0 ? verdict_name(unit->first) : NULL,
                                              "last", unit->tests > 0 ? verdict_name(unit->last) : NULL,
                                              "at_limit", production_unit_is_at_limit(unit, order)));
        // clang-format on
    }
    json_t *object = production_sheet_json_brief(order, units);
    json_object_set_new(object, "units", list);
    return object;
}

char *production_sheet_describe_yield(guint passed, guint tested)
{
    if (tested == 0)
        return g_strdup("nothing tested");
    /* Rounded down, so that one failure in thousands never reads as 100 %. */
    guint tenths = (guint)((guint64)passed * 1000 / tested);
    return g_strdup_printf("%u.%u %% (%u of %u)", tenths / 10, tenths % 10, passed, tested);
}

static void add_units_of_note(Document *document, const WorkOrder *order, const GPtrArray *units)
{
    Block *table = NULL;
    for (guint i = 0; i < units->len; i++) {
        const ProductionUnit *unit = units->pdata[i];
        if (unit->tests == 1 && unit->first == VERDICT_PASS)
            continue;
        if (table == NULL) {
            document_add_heading(document, "Units that did not simply pass");
            table = document_add_table(document, "Serial|>Tests|First|Last|");
        }
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_text(row, unit->serial);
        row_add_printf(row, "%u", unit->tests);
        row_add_text(row, unit->tests > 0 ? verdict_name(unit->first) : "undecided");
        row_add_text(row, unit->tests > 0 ? verdict_name(unit->last) : "undecided");
        row_add_text(row, production_unit_is_at_limit(unit, order) ? "at the retest limit" : NULL);
    }
}

Document *production_sheet(const WorkOrder *order, const GPtrArray *units)
{
    Yield yield = production_yield(units);
    g_autofree char *first = production_sheet_describe_yield(yield.passed_first, yield.tested);
    g_autofree char *final = production_sheet_describe_yield(yield.passed_finally, yield.tested);

    Document *document = document_new();
    document->title = g_strdup_printf("Work order %s", order->number);
    document->simulated = order->simulated;
    Block *facts = document_add_facts(document);
    block_add_fact(facts, "Product", "%s", order->product_name);
    if (order->quantity > 0)
        block_add_fact(facts, "Quantity", "%u", order->quantity);
    block_add_fact(facts, "Retest limit", "%u for each serial", order->retests);
    block_add_fact(facts, "First-pass yield", "%s", first);
    block_add_fact(facts, "Final yield", "%s", final);
    block_add_fact(facts, "Retests", "%u", yield.retests);
    add_units_of_note(document, order, units);
    return document;
}
