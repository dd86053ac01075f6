/* bench_make_store DIR UNITS
 *
 * Fills a new data folder with a plant's past, at 1,000,000 units a year from 2025 on. The records
 * are the simulator's, passed off as real ones, and go through the product's own code: `verify`
 * accepts the result. docs/speed.md describes the plant. */
#include "db/store_private.h"
#include "inspection/product/catalog.h"
#include "inspection/timestamp.h"
#include "station/lot_opening.h"
#include "station/lot_work.h"
#include "station/production_work.h"
#include "station/sample_work.h"
#include "station/sequence/sim_inspector.h"
#include "station/setup/sim_setup.h"
#include "tests/bench/must.h"

#define START_UNIX 1735689600
#define UNIT_US 31536000
#define SHIFT_US (12 * G_TIME_SPAN_HOUR)
#define ORDER_UNITS 2000
#define LOTS_AN_ORDER 16
#define LOT_SIZE 3000
#define N_GOOD 12
#define N_SLOTS 8
#define N_OPERATORS 11

/* The first product and the first customer have half of all the work. */
static const char *const PRODUCTS[] = {"GFC2002B-YPOEJT", "GFC2002P-FPFF-JP", "GFE128128A-BNFE",
                                       "GFG192065A-BNFE", "PG24064-ETA"};
static const char *const CUSTOMERS[] = {"Customer A", "Customer B", "Customer C", "Customer D"};
static const char *const FAULTS[] = {"ram:2", "open-row:2", "open-column:7", "dead"};

/* Runs of one product, which are stored again and again under new serials. */
typedef struct {
    Product *product;
    GPtrArray *good[2]; /* of a work order, and of a lot */
    GPtrArray *bad[2];
    guint last_serial;
} Line;

typedef struct {
    Station *station;
    Line lines[G_N_ELEMENTS(PRODUCTS)];
    GRand *dice;
    guint units_left;
    guint n_orders;
    guint n_lots;
    gint64 next_shift_us;
} Plant;

static gint64 now_us = (gint64)START_UNIX * G_USEC_PER_SEC;

/* In place of GLib's, for all of the product's code in this program. */
gint64 g_get_real_time(void)
{
    return now_us;
}

static Record *simulate(Product *product, guint seed, gboolean sampled, const char *fault)
{
    g_autofree char *serial = g_strdup_printf("%u", seed);
    SimFixture *sim;
    MUST(sim = sim_setup_fixture(product, SEQUENCE_MODULE, serial, (const char *[]){fault, NULL},
                                 &error));
    g_autoptr(Fixture) fixture = sim_fixture_as_fixture(sim);
    g_autoptr(Inspector) inspector = sim_inspector_new(sim, product);
    Record *record = sequence_run(&(RunRequest){.product = product,
                                                .serial = serial,
                                                .sampled = sampled,
                                                .fixture = fixture,
                                                .inspector = inspector});
    g_assert_cmpint(record->verdict, ==, fault != NULL ? VERDICT_FAIL : VERDICT_PASS);
    for (guint i = 0; i < record->findings->len; i++) {
        Finding *finding = record->findings->pdata[i];
        finding->x_mm = (10 + 9 * seed) * DECIMAL_ONE;
        finding->y_mm = (8 + 4 * seed) * DECIMAL_ONE;
    }
    return record;
}

static char *name_golden(const Line *line, const char *kind)
{
    return g_strconcat("GOLDEN-", kind, "-", line->product->name, NULL);
}

static void register_golden(Plant *plant, const Line *line, const char *kind, const char *item)
{
    g_autofree char *id = name_golden(line, kind);
    g_auto(Signature) signature = {0};
    g_autoptr(Sample) sample = NULL;
    MUST(signature_make(&signature, "supervisor", "for the shift check", &error));
    MUST(sample = sample_work_add(plant->station->store, line->product,
                                  &(TypedSample){id, kind, item, NULL, "2099-12-31"}, &signature,
                                  &error));
}

static void set_up_line(Plant *plant, Line *line, const char *name)
{
    MUST(line->product = catalog_load_named(NULL, name, &error));
    for (gboolean sampled = FALSE; sampled <= TRUE; sampled++) {
        line->good[sampled] = record_array_new();
        line->bad[sampled] = record_array_new();
        for (guint i = 0; i < N_GOOD; i++)
            g_ptr_array_add(line->good[sampled], simulate(line->product, i, sampled, NULL));
        for (guint i = 0; i < G_N_ELEMENTS(FAULTS); i++)
            g_ptr_array_add(line->bad[sampled], simulate(line->product, i, sampled, FAULTS[i]));
    }
    register_golden(plant, line, "good", NULL);
    register_golden(plant, line, "bad", line->product->failure_items[FAILURE_RAM]->code);
}

static void store_as(Plant *plant, const Record *model, Record *copy, gint64 lot_id)
{
    g_autofree char *uuid = g_uuid_string_random();
    g_autofree char *now = timestamp_now();
    g_autofree char *operator_name =
        g_strdup_printf("operator %u", (guint)(now_us / SHIFT_US % N_OPERATORS));
    copy->uuid = uuid;
    copy->product = model->product;
    copy->operator_name = operator_name;
    copy->started_at = copy->finished_at = now;
    copy->steps = model->steps;
    copy->findings = model->findings;
    copy->instruments = model->instruments;
    copy->rulings = model->rulings;
    copy->verdict = model->verdict;
    copy->complete = model->complete;
    MUST(record_rows_insert(plant->station->store, copy, lot_id, &error));
}

/* On the simulator, since that is the fixture whose checks the benchmarks' units will consult. */
static void check_shift(Plant *plant, const Line *line, const char *kind, const Record *model)
{
    g_autofree char *serial = name_golden(line, kind);
    store_as(plant, model,
             &(Record){.serial = serial,
                       .source = "sim",
                       .simulated = TRUE,
                       .purpose = RECORD_PURPOSE_SHIFT_CHECK},
             0);
}

static void pass_time(Plant *plant)
{
    now_us += UNIT_US;
    if (now_us < plant->next_shift_us)
        return;
    plant->next_shift_us = now_us + SHIFT_US;
    for (gsize i = 0; i < G_N_ELEMENTS(plant->lines); i++) {
        const Line *line = &plant->lines[i];
        check_shift(plant, line, "good", line->good[FALSE]->pdata[0]);
        check_shift(plant, line, "bad", line->bad[FALSE]->pdata[0]);
    }
}

static const Record *pick(Plant *plant, const GPtrArray *models)
{
    return models->pdata[g_rand_int_range(plant->dice, 0, (gint32)models->len)];
}

/* One of `order` and `lot_id` is given. In an order, a unit that fails is repaired. */
static void test_units(Plant *plant, Line *line, guint n_units, double failing, const char *order,
                       gint64 lot_id)
{
    g_autoptr(Transaction) transaction = NULL;
    MUST(transaction = store_begin_write(plant->station->store, &error));
    for (; n_units > 0 && plant->units_left > 0; n_units--, plant->units_left--) {
        pass_time(plant);
        g_autofree char *serial =
            g_strdup_printf("%s-%04u", line->product->name, ++line->last_serial);
        g_autofree char *slot = g_strdup_printf("%u", line->last_serial % N_SLOTS + 1);
        g_autofree char *fixture = g_strconcat("fixture-", slot, NULL);
        Record copy = {
            .serial = serial, .source = fixture, .slot = slot, .work_order = (char *)order};
        gboolean fails = g_rand_double(plant->dice) < failing;
        if (fails)
            store_as(plant, pick(plant, line->bad[order == NULL]), &copy, lot_id);
        if (!fails || order != NULL)
            store_as(plant, pick(plant, line->good[order == NULL]), &copy, lot_id);
    }
    MUST(transaction_commit(transaction, &error));
}

static Line *line_for(Plant *plant, guint turn)
{
    return &plant->lines[turn % 2 == 0 ? 0 : 1 + turn / 2 % (G_N_ELEMENTS(PRODUCTS) - 1)];
}

static void run_order(Plant *plant)
{
    Line *line = line_for(plant, plant->n_orders++);
    g_autofree char *number = g_strdup_printf("W%05u", plant->n_orders);
    WorkOrder order = {.number = number,
                       .product_name = line->product->name,
                       .quantity = ORDER_UNITS,
                       .retests = WORK_ORDER_USUAL_RETESTS};
    MUST(production_work_open(plant->station->store, &order, &error));
    test_units(plant, line, ORDER_UNITS, 0.02, number, 0);
}

static void close_lot(Store *store, const char *number)
{
    g_autoptr(Lot) closed = NULL;
    MUST(closed = lot_work_close(store, number, &error));
    if (!lot_is_closed(closed))
        return;
    g_autoptr(LotEvent) event =
        lot_event_new(closed->closed_as == DECISION_ACCEPT ? LOT_EVENT_RELEASE : LOT_EVENT_SCREEN);
    g_autoptr(Lot) signed_for = NULL;
    MUST(signature_make(&event->signature, "supervisor", "as decided", &error));
    MUST(signed_for = lot_work_add_event(store, number, event, &error));
}

/* One lot in 50 is bad, and one in 199 is never closed. */
static void run_lot(Plant *plant)
{
    guint turn = plant->n_lots++;
    Line *line = line_for(plant, turn);
    g_autofree char *number = g_strdup_printf("L%06u", plant->n_lots);
    LotRequest request = {
        .number = number,
        .product = line->product,
        .size = LOT_SIZE,
        .customer = CUSTOMERS[line == plant->lines ? 0 : turn / 8 % G_N_ELEMENTS(CUSTOMERS)],
    };
    g_autoptr(Lot) lot = NULL;
    MUST(lot = lot_opening_open(plant->station, &request, &error));
    double failing = g_rand_double(plant->dice) < 0.02 ? 0.06 : 0.001;
    test_units(plant, line, lot_sample_size(lot), failing, NULL, lot->id);
    if (turn % 199 != 101)
        close_lot(plant->station->store, number);
}

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 3);
    g_autoptr(Station) station = NULL;
    MUST(station = station_open(argv[1], &error));
    MUST(store_execute(station->store,
                       "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; "
                       "PRAGMA foreign_keys = OFF; PRAGMA cache_size = -500000",
                       &error));
    static Plant plant;
    plant = (Plant){.station = station,
                    .dice = g_rand_new_with_seed(1),
                    .units_left = (guint)g_ascii_strtoull(argv[2], NULL, 10)};
    for (gsize i = 0; i < G_N_ELEMENTS(PRODUCTS); i++)
        set_up_line(&plant, &plant.lines[i], PRODUCTS[i]);
    while (plant.units_left > 0) {
        for (guint i = 0; i < LOTS_AN_ORDER && plant.units_left > 0; i++)
            run_lot(&plant);
        run_order(&plant);
    }
    MUST(store_execute(station->store, "PRAGMA journal_mode = WAL", &error));
    return 0;
}
