/* A wall clock that steps, or boots in 1970. */
#include "inspection/lot/lot_standing.h"
#include "inspection/product/catalog.h"
#include "station/lot_opening.h"
#include "station/lot_work.h"
#include "station/switching_work.h"
#include "station/verify.h"
#include "tests/station/shipped_run.h"
#include "tests/support/suite.h"

#define PRODUCT "GFC2002B-YPOEJT"
#define NOON_IN_2030 (G_GINT64_CONSTANT(1893499200) * G_USEC_PER_SEC)

static gint64 wall_clock_us;

/* The linker gives the code under test this one in place of GLib's. */
gint64 g_get_real_time(void)
{
    return wall_clock_us;
}

static Station *open_station(void)
{
    g_autoptr(GError) error = NULL;
    Station *station = station_open(suite_scratch_dir(), &error);
    REQUIRE_NO_ERROR(error);
    return station;
}

static void open_lot(Station *station, const char *number, gboolean simulated)
{
    g_autoptr(Product) product = catalog_load(NULL, PRODUCT, NULL);
    g_autoptr(GError) error = NULL;
    LotRequest request = {.number = number, .product = product, .size = 2, .simulated = simulated};
    g_autoptr(Lot) lot = lot_opening_open(station, &request, &error);
    REQUIRE_NO_ERROR(error);
    CHECK_STR(lot->number, number);
}

/* Returns the lot's warning, or NULL. */
static char *find_warning(Station *station, const char *number)
{
    g_autoptr(Lot) lot = lot_work_load(station->store, number, DETAIL_VERDICTS, NULL);
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    return standing->warnings->len > 0 ? g_strdup(standing->warnings->pdata[0]) : NULL;
}

static char *reject_lot_at(Station *station, const char *number, gint64 now_us)
{
    wall_clock_us = now_us;
    open_lot(station, number, FALSE);
    g_autoptr(Product) product = catalog_load(NULL, PRODUCT, NULL);
    g_autoptr(Record) record = record_begin(product, number, ORIGIN_FIXTURE, "test");
    Finding *finding = finding_new();
    CHECK(finding_set(finding, FINDING_ITEM, "11", NULL));
    g_ptr_array_add(record->findings, finding);
    record_conclude(record);
    CHECK(lot_work_store_run(station->store, number, record, NULL, NULL));
    g_autoptr(Lot) lot = lot_work_close(station->store, number, NULL);
    CHECK_INT(lot->closed_as, DECISION_REJECT);
    return find_warning(station, number);
}

static void lots_keep_their_order_and_the_odd_date_is_flagged(void)
{
    static const gint64 LATER_US[] = {5 * G_TIME_SPAN_SECOND, NOON_IN_2030 - G_TIME_SPAN_HOUR};
    static const char *const DATES[] = {"1970-01-01T00:00:05Z", "2030-01-01T11:00:00Z"};
    for (gsize i = 0; i < G_N_ELEMENTS(LATER_US); i++) {
        g_autoptr(Station) station = open_station();
        g_autofree char *sound = reject_lot_at(station, "first", NOON_IN_2030);
        g_autofree char *odd = reject_lot_at(station, "second", LATER_US[i]);
        CHECK(sound == NULL);
        CHECK_CONTAINS(odd, DATES[i]);

        g_autoptr(Product) product = catalog_load(NULL, PRODUCT, NULL);
        g_autoptr(SwitchingHistory) history = switching_work_load(station, product, NULL, NULL);
        g_autofree char *why = switching_history_explain(history, DEFECT_CLASS_MAJOR);
        CHECK_CONTAINS(why, "tightened. Lots: first, second.");
        g_autoptr(Verification) verification = verify_store(station->store, NULL, NULL);
        CHECK_INT(verification->problems->len, 0);
        CHECK_INT(verification->warnings->len, 1);
    }
}

static void a_station_that_has_only_known_1970_is_flagged_too(void)
{
    g_autoptr(Station) station = open_station();
    g_autofree char *warning = reject_lot_at(station, "L1", 0);
    CHECK_CONTAINS(warning, "1970");
}

static void step_clock(const RecordStep *step, gpointer by_us)
{
    if (g_str_equal(step->name, "patterns"))
        wall_clock_us += *(const gint64 *)by_us;
}

static void a_step_during_a_run_changes_no_reading_and_is_flagged(void)
{
    gint64 steps_us[] = {0, G_TIME_SPAN_HOUR, -G_TIME_SPAN_HOUR};
    double undisturbed_ms = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(steps_us); i++) {
        g_autoptr(Station) station = open_station();
        wall_clock_us = NOON_IN_2030;
        open_lot(station, "L1", TRUE);
        wall_clock_us += G_TIME_SPAN_DAY;
        g_auto(ShippedRun) run = shipped_run_new(PRODUCT, NULL);
        run.request.step_done = step_clock;
        run.request.step_done_data = &steps_us[i];
        g_autoptr(Record) record = sequence_run(&run.request);
        CHECK_INT(record->verdict, VERDICT_PASS);
        if (i == 0)
            undisturbed_ms = shipped_run_reading(record, "rise_time");
        CHECK_NEAR(shipped_run_reading(record, "rise_time"), undisturbed_ms, 0);

        CHECK(lot_work_store_run(station->store, "L1", record, NULL, NULL));
        g_autofree char *warning = find_warning(station, "L1");
        CHECK((warning != NULL) == (steps_us[i] != 0));
    }
}

SUITE_MAIN(TEST(lots_keep_their_order_and_the_odd_date_is_flagged),
           TEST(a_station_that_has_only_known_1970_is_flagged_too),
           TEST(a_step_during_a_run_changes_no_reading_and_is_flagged))
