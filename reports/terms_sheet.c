#include "reports/terms_sheet.h"

static json_t *critical_json(const LotTerms *terms)
{
    if (terms->critical_items == NULL)
        return json_null();
    json_t *items = json_array();
    for (guint i = 0; terms->critical_items[i] != NULL; i++)
        json_array_append_new(items, json_string(terms->critical_items[i]));
    return json_pack("{s:o, s:o}", "items", items, "sample",
                     terms->critical_sample > 0 ? json_integer(terms->critical_sample)
                                                : json_null());
}

json_t *terms_sheet_json(const Product *product, const LotTerms *terms)
{
    // clang-format off
    return json_pack("{s:s?, s:b, s:s, s:s, s:{s:s, s:s}, s:s, s:b, s:o}",
                     "customer", terms->customer,
                     "customer_file", terms->customer_source != NULL,
                     "product", product->name,
                     "level", level_name(terms->level),
                     "aql",
                         "major", aql_name(terms->aql[DEFECT_CLASS_MAJOR]),
                         "minor", aql_name(terms->aql[DEFECT_CLASS_MINOR]),
                     "type", plan_type_name(terms->type),
                     "common_letter", terms->common_letter,
                     "critical", critical_json(terms));
    // clang-format on
}

static void add_critical(Block *facts, const DefectTable *table, const LotTerms *terms)
{
    if (terms->critical_sample > 0)
        block_add_fact(facts, "Critical", "Ac 0, in %u units", terms->critical_sample);
    else
        block_add_fact(facts, "Critical", "Ac 0, in the larger first sample");
    for (guint i = 0; terms->critical_items[i] != NULL; i++) {
        const DefectItem *item = defect_table_find(table, terms->critical_items[i]);
        block_add_fact(facts, "", "item %s %s", item->code, item->name.en);
    }
}

Document *terms_sheet(const Product *product, const LotTerms *terms)
{
    Document *document = document_new();
    document->title = g_strdup_printf("%s for %s", product->name,
                                      terms->customer != NULL ? terms->customer : "no customer");
    if (terms->customer_source == NULL)
        document_add_paragraph(
            document, "There is no file for this customer, so the product's own terms apply.");
    Block *facts = document_add_facts(document);
    block_add_fact(facts, "Level", "%s", level_name(terms->level));
    block_add_fact(facts, "AQL", "%s major, %s minor", aql_name(terms->aql[DEFECT_CLASS_MAJOR]),
                   aql_name(terms->aql[DEFECT_CLASS_MINOR]));
    block_add_fact(facts, "Plan type", "%s%s", plan_type_name(terms->type),
                   terms->type_is_agreed ? "" : ", unless a lot is opened with another");
    block_add_fact(facts, "Common letter", "%s", terms->common_letter ? "yes" : "no");
    if (terms->critical_items != NULL)
        add_critical(facts, product->table, terms);
    return document;
}
