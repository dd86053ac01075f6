/* Product files. One that is accepted must read again as it is stored, and be fit to show and run.
 */
#include "inspection/product/catalog.h"
#include "reports/document_text.h"
#include "reports/product_json.h"
#include "reports/product_sheet.h"
#include "station/setup/sim_setup.h"
#include "tests/fuzz/frame/fuzz.h"

/* Simulating a larger glass would take most of the fuzzer's time. */
#define MOST_DOTS_RUN 4000

static void add_seeds(Seeds *seeds)
{
    seeds_add_files(seeds, "data/products/*.yaml");
    seeds_repeat_as_utf16(seeds);
    seeds_add_examples(seeds, "docs/products.md", "yaml");
}

const FuzzTarget FUZZ_TARGET = {"product", add_seeds, 60};

static void show(const Product *product)
{
    json_t *json = product_json(product);
    HOLDS(json != NULL, NULL);
    json_decref(json);
    g_autoptr(Document) sheet = product_sheet_describe(product);
    g_autofree char *text = document_text_render_within(sheet, 80);
    HOLDS(g_utf8_validate(text, -1, NULL), text);
}

static void simulate(Product *product)
{
    g_autoptr(GError) error = NULL;
    SimFixture *sim = sim_setup_fixture(product, SEQUENCE_MODULE, "U1", NULL, &error);
    HOLDS(sim != NULL, error->message);
    if (product->glass.width * product->glass.height <= MOST_DOTS_RUN)
        fuzz_run_unit(product, sim);
    fixture_free(sim_fixture_as_fixture(sim));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Not named *.yaml, or it could be taken for its own table. */
    g_autofree char *path = fuzz_put("products/product", data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(Product) product = catalog_load(NULL, path, &error);
    if (!fuzz_file_accepted(product != NULL, error, path))
        return 0;
    g_autoptr(Product) stored =
        product_parse(product->source, product->table->source, "stored", &error);
    HOLDS(stored != NULL, error->message);
    HOLDS(g_str_equal(stored->digest, product->digest), NULL);
    HOLDS(product->supply.vdd_v.typ > 0, NULL);
    HOLDS(product->optics.sweep_to_v <= product->optics.vop_max_v, NULL);
    show(product);
    simulate(product);
    return 0;
}
