#include "tests/rig/bench/rail.h"

#include "tests/rig/bench/wires.h"

#include <math.h>

struct Rail {
    Bench *bench;
    const char *name;
    Source *load;
    Signal relay;
    gboolean below_vdd; /* the supply floats, with its + on VDD and its − on the load */
    Feed feed;
    gboolean closed;
    gboolean live;
};

static Source *find_load(const Bench *bench, const char *name)
{
    const Fixture *fixture = bench->fixture;
    const GPtrArray *indicators = bench->product->indicators;
    for (guint i = 0; i < indicators->len; i++) {
        if (g_str_equal(((const ProductIndicator *)indicators->pdata[i])->name, name))
            return fixture->indicators[i];
    }
    return g_str_equal(name, "vdd")         ? fixture->vdd
           : g_str_equal(name, "vo")        ? fixture->vo
           : g_str_equal(name, "backlight") ? fixture->backlight
           : g_str_equal(name, "inverter")  ? fixture->inverter
                                            : NULL;
}

Rail *rail_new(Bench *bench, const char *name, const json_t *plan)
{
    Rail *rail = g_new(Rail, 1);
    *rail = (Rail){
        .bench = bench,
        .name = name,
        .load = find_load(bench, name),
        .relay = computer_signal(bench->board, plan_text(plan, "relay")),
        .below_vdd = plan_flag(plan, "below_vdd"),
    };
    g_assert_nonnull(rail->load);
    rail->closed = rail->relay.pad == 0;
    return rail;
}

Rail *rail_find(const Bench *bench, const char *name)
{
    for (guint i = 0; i < bench->rails->len; i++) {
        Rail *rail = bench->rails->pdata[i];
        if (g_str_equal(rail->name, name))
            return rail;
    }
    g_error("the bench has no rail %s", name);
}

/* Between the supply's volts and the load's, either way. */
static double convert_volts(const Rail *rail, double volts)
{
    return rail->below_vdd ? rail_find(rail->bench, "vdd")->feed.level.volts - volts : volts;
}

static void review_grounded_vo(Bench *bench)
{
    for (guint i = 0; i < bench->rails->len; i++) {
        const Rail *rail = bench->rails->pdata[i];
        if (rail->load == bench->fixture->vo && rail->closed && !rail->below_vdd &&
            !rail->feed.on && !rail->feed.open_when_off && rail_find(bench, "vdd")->live)
            bench_breach(bench, "an output that is off holds VO at 0 V, which drives the glass");
    }
}

static void apply(Rail *rail)
{
    gboolean live = rail->feed.on && rail->closed;
    SourceLevel level = {convert_volts(rail, rail->feed.level.volts), rail->feed.level.amps};
    if (live)
        g_assert_true(source_set(rail->load, level, NULL));
    if (live != rail->live) {
        g_assert_true(source_enable(rail->load, live, NULL));
        rail->live = live;
        bench_note_event(rail->bench, rail->name, live);
        wires_follow(rail->bench->wires);
    }
    review_grounded_vo(rail->bench);
}

void rail_feed(Rail *rail, Feed feed)
{
    rail->feed = feed;
    apply(rail);
}

void rail_follow_relay(Rail *rail)
{
    if (rail->relay.pad == 0 || rail->closed == signal_is_active(rail->relay, rail->bench->outputs))
        return;
    rail->closed = !rail->closed;
    apply(rail);
}

gboolean rail_is_live(const Rail *rail)
{
    return rail->live;
}

SourceLevel rail_measure(Rail *rail)
{
    SourceLevel level = {rail->feed.on ? rail->feed.level.volts : 0, 0};
    if (!rail->live)
        return level;
    g_assert_true(source_measure(rail->load, &level, NULL));
    level.volts = convert_volts(rail, level.volts);
    return (SourceLevel){level.volts, copysign(level.amps, level.volts)};
}
