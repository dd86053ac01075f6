#include "inspection/product/catalog.h"
#include "station/setup/sim_setup.h"
#include "tests/rig/bench/device.h"
#include "tests/rig/bench/wires.h"

static void seat_module(Bench *bench, const json_t *plan)
{
    g_autoptr(GError) error = NULL;
    bench->product = catalog_load(NULL, plan_text(plan, "product"), &error);
    g_assert_no_error(error);

    const json_t *listed = json_object_get(plan, "faults");
    g_autofree const char **faults = g_new0(const char *, json_array_size(listed) + 1);
    for (size_t i = 0; i < json_array_size(listed); i++)
        faults[i] = json_string_value(json_array_get(listed, i));
    bench->sim = sim_setup_fixture(bench->product, SEQUENCE_MODULE, plan_text(plan, "serial"),
                                   faults, &error);
    g_assert_no_error(error);
    bench->fixture = sim_fixture_as_fixture(bench->sim);
}

Bench *bench_new(const char *folder, const json_t *plan)
{
    Bench *bench = g_new(Bench, 1);
    *bench = (Bench){
        .folder = folder,
        .board = computer_build(folder, plan),
        .log = sim_log_new(),
        .events = json_array(),
        .rails = g_ptr_array_new(),
        .devices = g_ptr_array_new(),
    };
    seat_module(bench, plan);
    bench->wires = wires_new(bench, json_object_get(plan, "wires"));

    const char *name;
    json_t *each;
    json_object_foreach(json_object_get(plan, "rails"), name, each)
        g_ptr_array_add(bench->rails, rail_new(bench, name, each));
    json_object_foreach(json_object_get(plan, "instruments"), name, each)
        g_ptr_array_add(bench->devices, device_new(bench, name, each));
    return bench;
}

static void advance_to(Bench *bench, guint64 ns)
{
    Clock *clock = bench->fixture->clock;
    if (ns > clock_now_ns(clock))
        clock_delay_ns(clock, ns - clock_now_ns(clock));
}

void bench_catch_up(Bench *bench)
{
    Board *board = bench->board;
    /* Read first: any change that the loop misses is later than this. */
    guint64 now_ns = board->now_ns;
    for (; board->n_taken != board->n_queued; board->n_taken++) {
        const BoardChange *change = &board->queue[board->n_taken % BOARD_QUEUE_LENGTH];
        advance_to(bench, change->ns);
        bench->outputs = change->levels;
        for (guint i = 0; i < bench->rails->len; i++)
            rail_follow_relay(bench->rails->pdata[i]);
        wires_follow(bench->wires);
    }
    advance_to(bench, now_ns);
}

void bench_spend_ms(Bench *bench, double ms)
{
    bench->board->now_ns += (guint64)(ms * (double)NS_PER_MS);
    bench_catch_up(bench);
}

void bench_note_event(Bench *bench, const char *subject, gboolean on)
{
    json_array_append_new(bench->events, json_sprintf("%s %s", subject, on ? "on" : "off"));
}

void bench_breach(Bench *bench, const char *rule)
{
    sim_log_breach(bench->log, clock_now_ns(bench->fixture->clock), rule);
}
