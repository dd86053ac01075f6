/* Customers' files. Terms that are accepted must give a lot its plans. */
#include "inspection/lot/lot.h"
#include "inspection/lot/lot_terms.h"
#include "tests/fuzz/frame/fuzz.h"

static void add_seeds(Seeds *seeds)
{
    seeds_add_files(seeds, "docs/example-customer.yaml");
    seeds_repeat_as_utf16(seeds);
}

const FuzzTarget FUZZ_TARGET = {"customer", add_seeds, 600};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *path = fuzz_put("customers/acme.yaml", data, size);
    Product *product = fuzz_product(size);
    g_autoptr(GError) error = NULL;
    g_autoptr(LotTerms) terms = lot_terms_find(fuzz_folder(), product, "ACME", &error);
    if (!fuzz_file_accepted(terms != NULL, error, path))
        return 0;
    HOLDS(terms->customer_source != NULL && lot_terms_are_for(terms, "acme"), NULL);
    for (GStrv item = terms->critical_items; item != NULL && *item != NULL; item++)
        HOLDS(defect_table_find(product->table, *item) != NULL, *item);

    Severity severities[DEFECT_CLASS_COUNT] = {SEVERITY_NORMAL, SEVERITY_NORMAL, SEVERITY_NORMAL};
    g_autoptr(Lot) lot = lot_begin(product, "L1", 500, terms, severities, &error);
    HOLDS(lot != NULL, error->message);
    return 0;
}
