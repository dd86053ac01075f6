#include "tests/station/shipped_run.h"

#include "inspection/product/catalog.h"
#include "station/sequence/sim_inspector.h"
#include "station/setup/sim_setup.h"
#include "tests/support/suite.h"

const char *const SHIPPED[N_SHIPPED] = {"GFC2002B-YPOEJT", "GFC2002P-FPFF-JP", "GFE128128A-BNFE",
                                        "GFG192065A-BNFE", "PG24064-ETA"};

Product *shipped_run_product(const char *name)
{
    g_autoptr(GError) error = NULL;
    Product *product = catalog_load(suite_scratch_dir(), name, &error);
    REQUIRE_NO_ERROR(error);
    return product;
}

ShippedRun shipped_run_new(const char *product, const char *fault)
{
    g_autoptr(GError) error = NULL;
    ShippedRun run = {.request = {.product = shipped_run_product(product), .serial = "U1"}};
    run.sim = sim_setup_fixture(run.request.product, SEQUENCE_MODULE, run.request.serial,
                                (const char *[]){fault, NULL}, &error);
    REQUIRE_NO_ERROR(error);
    run.request.fixture = sim_fixture_as_fixture(run.sim);
    run.request.inspector = sim_inspector_new(run.sim, run.request.product);
    return run;
}

void shipped_run_clear(ShippedRun *run)
{
    g_clear_pointer(&run->request.inspector, inspector_free);
    fixture_free(run->request.fixture);
    product_unref(run->request.product);
}

Record *shipped_run_make(const ShippedRun *run)
{
    Record *record = sequence_run(&run->request);
    const GPtrArray *violations = sim_fixture_violations(run->sim);
    CHECK(!sim_fixture_is_live(run->sim));
    CHECK_STR(violations->len > 0 ? violations->pdata[0] : NULL, NULL);
    return record;
}

const RecordStep *shipped_run_step(const Record *record, const char *name)
{
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        if (g_str_equal(step->name, name))
            return step;
    }
    suite_abandon(name, __FILE__, __LINE__);
}

double shipped_run_reading(const Record *record, const char *name)
{
    for (guint s = 0; s < record->steps->len; s++) {
        const GPtrArray *readings = ((const RecordStep *)record->steps->pdata[s])->measurements;
        for (guint i = 0; i < readings->len; i++) {
            const Measurement *reading = readings->pdata[i];
            if (g_str_equal(reading->name, name))
                return decimal_to_double(reading->value);
        }
    }
    suite_abandon(name, __FILE__, __LINE__);
}
