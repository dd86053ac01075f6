/* Defect tables. One that is accepted must be able to rule on each of its items. */
#include "inspection/judge.h"
#include "tests/fuzz/frame/fuzz.h"

#define ORIGIN "table.yaml"

static void add_seeds(Seeds *seeds)
{
    seeds_add_files(seeds, "data/tables/*.yaml");
    seeds_add_examples(seeds, "docs/products.md", "yaml");
}

const FuzzTarget FUZZ_TARGET = {"table", add_seeds, 120};

static void rule_on(const Product *product, const DefectItem *item, const char *size, Shape shape)
{
    g_autoptr(GPtrArray) findings = finding_array_new();
    Finding *finding = finding_new();
    g_ptr_array_add(findings, finding);
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++)
        HOLDS(!finding_field_is_size(field) || finding_set(finding, field, size, NULL), size);
    finding->item = g_strdup(item->code);
    finding->count = 2;
    finding->shape = shape;
    finding->in_view = IN_VIEW_NO;
    g_autoptr(GPtrArray) rulings = judge_unit(product, findings);
    HOLDS(rulings->len > 0, item->code);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = fuzz_text(data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(DefectTable) table = defect_table_parse(text, ORIGIN, &error);
    if (!fuzz_file_accepted(table != NULL, error, ORIGIN))
        return 0;
    const Product product = {.name = "P", .glass = fuzz_product(0)->glass, .table = table};
    for (guint i = 0; i < table->items->len; i++) {
        const DefectItem *item = table->items->pdata[i];
        HOLDS(defect_table_find(table, item->code) == item, item->code);
        rule_on(&product, item, "0.000000001", SHAPE_DOT);
        rule_on(&product, item, "359.999999999", SHAPE_LINE);
    }
    return 0;
}
