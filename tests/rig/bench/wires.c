#include "tests/rig/bench/wires.h"

#include "tests/rig/bench/rail.h"

#define N_DATA 8U
#define MAX_SCAN_LINES 8U
#define MAX_STRAPS 4U

/* In the order of their PIN_ bits. */
static const char *const CONTROL_NAMES[] = {"register", "rw", "strobe", "select", "reset", "font"};
#define N_CONTROL G_N_ELEMENTS(CONTROL_NAMES)

struct Wires {
    Bench *bench;
    Pins *pins;
    Signal control[N_CONTROL];
    Signal data[N_DATA];
    Signal miso;        /* joined to SDA at the module; the host then drives SDA through 1 kΩ */
    Signal enable;      /* without one, the shifters are on whenever VDD is */
    Signal data_enable; /* without one, the data shifter follows the other */
    Signal direction;   /* without one, the data lines pass both ways */
    Signal scan_lines[MAX_SCAN_LINES];
    Signal lid;
    Signal start;
    Signal pass_lamp;
    Signal fail_lamp;
    Signal heartbeat;
    Signal straps[MAX_STRAPS]; /* the adapter's ID: lines that it holds active */
    PadSet data_pads;
    PadSet scan_pads;

    gboolean connected;
    guint control_levels;
    gboolean driving;
    guint8 data_levels;
    gboolean lid_open;
    gboolean start_down;

    gboolean exposed; /* the lamp is fed with the lid open */
    guint64 exposed_ns;
    guint64 followed_ns;

    gboolean heartbeat_level;
    gboolean live;
    guint n_beats;
    guint64 fed_ns;
    guint64 longest_silence_ns; /* while anything was live */
};

static PadSet read_signals(const Board *board, const json_t *names, Signal *signals, guint n)
{
    PadSet pads = 0;
    for (guint i = 0; i < n; i++) {
        signals[i] = computer_signal(board, json_string_value(json_array_get(names, i)));
        pads |= signals[i].pad;
    }
    return pads;
}

Wires *wires_new(Bench *bench, const json_t *plan)
{
    const Board *board = bench->board;
    Wires *wires = g_new(Wires, 1);
    *wires = (Wires){
        .bench = bench,
        .pins = sim_fixture_pins(bench->sim),
        .miso = computer_signal(board, plan_text(plan, "miso")),
        .enable = computer_signal(board, plan_text(plan, "enable")),
        .data_enable = computer_signal(board, plan_text(plan, "data_enable")),
        .direction = computer_signal(board, plan_text(plan, "direction")),
        .lid = computer_signal(board, plan_text(plan, "lid")),
        .start = computer_signal(board, plan_text(plan, "start")),
        .pass_lamp = computer_signal(board, plan_text(plan, "pass_lamp")),
        .fail_lamp = computer_signal(board, plan_text(plan, "fail_lamp")),
        .heartbeat = computer_signal(board, plan_text(plan, "heartbeat")),
    };
    for (guint i = 0; i < N_CONTROL; i++)
        wires->control[i] = computer_signal(board, plan_text(plan, CONTROL_NAMES[i]));
    wires->data_pads = read_signals(board, json_object_get(plan, "data"), wires->data, N_DATA);
    wires->scan_pads =
        read_signals(board, json_object_get(plan, "keys"), wires->scan_lines, MAX_SCAN_LINES);
    read_signals(board, json_object_get(plan, "straps"), wires->straps, MAX_STRAPS);
    return wires;
}

static gboolean is_active(const Wires *wires, Signal signal)
{
    return signal_is_active(signal, wires->bench->outputs);
}

static guint gather(const Wires *wires, const Signal *signals, guint n)
{
    guint levels = 0;
    for (guint i = 0; i < n; i++)
        levels |= (guint)is_active(wires, signals[i]) << i;
    return levels;
}

static gboolean passes_data(const Wires *wires)
{
    return wires->data_enable.pad != 0 ? is_active(wires, wires->data_enable) : wires->connected;
}

static gboolean passes_data_to_host(const Wires *wires)
{
    return passes_data(wires) && !is_active(wires, wires->direction);
}

/* The resistor ahead of MISO lets the module override the host, so it is never contention. */
static gboolean module_overrides_host(const Wires *wires)
{
    return wires->miso.pad != 0 && sim_fixture_module_drives_data(wires->bench->sim);
}

static void follow_data(Wires *wires)
{
    gboolean host_drives = (wires->bench->outputs.driven & wires->data_pads) != 0;
    gboolean has_direction = wires->direction.pad != 0;
    if (has_direction && host_drives && passes_data_to_host(wires))
        bench_breach(wires->bench, "contention: the host and the data shifter drive each other");
    if (passes_data(wires) && !wires->connected && is_active(wires, wires->direction))
        bench_breach(wires->bench, "the data shifter drives a module whose control lines are off");

    gboolean driving = wires->connected && passes_data(wires) && !module_overrides_host(wires) &&
                       (has_direction ? is_active(wires, wires->direction) : host_drives);
    guint8 levels = driving ? (guint8)gather(wires, wires->data, N_DATA) : 0;
    if (driving && (!wires->driving || levels != wires->data_levels))
        wires->pins->ops->drive_data(wires->pins, levels, NULL);
    else if (!driving && wires->driving)
        wires->pins->ops->release_data(wires->pins, NULL);
    wires->driving = driving;
    wires->data_levels = levels;
}

static void follow_control(Wires *wires)
{
    const PinsOps *ops = wires->pins->ops;
    guint levels = gather(wires, wires->control, N_CONTROL);
    /* A serial module starts to answer on the falling edge of SCK. */
    if (wires->miso.pad != 0 && wires->driving && wires->control_levels & ~levels & PIN_SCK) {
        ops->release_data(wires->pins, NULL);
        wires->driving = FALSE;
    }
    if (levels != wires->control_levels)
        ops->set_control(wires->pins, levels, NULL);
    wires->control_levels = levels;

    gboolean connected = wires->enable.pad != 0 ? is_active(wires, wires->enable)
                                                : rail_is_live(rail_find(wires->bench, "vdd"));
    if (connected == wires->connected)
        return;
    wires->connected = connected;
    ops->enable(wires->pins, connected, NULL);
    bench_note_event(wires->bench, "bus", connected);
}

static void follow_heartbeat(Wires *wires)
{
    guint64 now_ns = clock_now_ns(wires->bench->fixture->clock);
    gboolean level = is_active(wires, wires->heartbeat);
    gboolean beats = level != wires->heartbeat_level;
    if (wires->live)
        wires->longest_silence_ns = MAX(wires->longest_silence_ns, now_ns - wires->fed_ns);
    if (beats || !wires->live)
        wires->fed_ns = now_ns;
    wires->n_beats += (guint)beats;
    wires->heartbeat_level = level;
    wires->live = sim_fixture_is_live(wires->bench->sim);
}

/* The lid is not in series with the inverter, as it should be on a real fixture: the program alone
 * must keep the lamp off. It cannot know of the lid in no time, so the time is added up. */
static void follow_lid(Wires *wires)
{
    Bench *bench = wires->bench;
    guint64 now_ns = clock_now_ns(bench->fixture->clock);
    if (wires->exposed)
        wires->exposed_ns += now_ns - wires->followed_ns;
    wires->followed_ns = now_ns;
    wires->exposed = wires->lid_open && rail_is_live(rail_find(bench, "inverter"));
}

void wires_follow(Wires *wires)
{
    follow_lid(wires);
    follow_control(wires);
    follow_data(wires);
    follow_heartbeat(wires);
    if (wires->bench->outputs.high & wires->scan_pads)
        bench_breach(wires->bench, "a key line is driven high, and a key could short it");
}

static void put(PadLevels *levels, Signal signal, gboolean active)
{
    levels->driven |= signal.pad;
    if (active != signal.active_low)
        levels->high |= signal.pad;
}

static void sample_data(const Wires *wires, PadLevels *levels)
{
    guint8 data;
    wires->pins->ops->sample_data(wires->pins, &data, NULL);
    put(levels, wires->miso, (data & PIN_SDA) != 0);
    for (guint i = 0; i < N_DATA; i++)
        put(levels, wires->data[i], data >> i & 1);
}

/* A key only pulls low: a line that is joined to none is left to the host's bias. */
static void sample_keys(const Wires *wires, PadLevels *levels)
{
    Contacts *contacts = wires->bench->fixture->contacts;
    for (guint line = 0; line < contacts->n_scan_lines; line++) {
        guint joined = 0;
        if (wires->bench->outputs.driven & wires->scan_lines[line].pad)
            contacts_scan(contacts, line, &joined, NULL);
        for (guint other = 0; other < contacts->n_scan_lines; other++)
            levels->driven |= joined >> other & 1 ? wires->scan_lines[other].pad : 0;
    }
}

PadLevels wires_sample(Wires *wires, PadSet wanted)
{
    PadLevels levels = {0};
    if (wanted & (wires->data_pads | wires->miso.pad) && passes_data_to_host(wires))
        sample_data(wires, &levels);
    if (wanted & wires->scan_pads)
        sample_keys(wires, &levels);
    /* These are bare contacts as well. */
    for (guint i = 0; i < MAX_STRAPS; i++)
        put(&levels, wires->straps[i], TRUE);
    if (!wires->lid_open)
        put(&levels, wires->lid, TRUE);
    if (wires->start_down)
        put(&levels, wires->start, TRUE);
    return levels;
}

void wires_set_lid(Wires *wires, gboolean shut)
{
    wires->lid_open = !shut;
    wires_follow(wires);
}

void wires_press_start(Wires *wires, gboolean down)
{
    wires->start_down = down;
}

static json_t *ms_json(guint64 ns)
{
    return json_real((double)ns / (double)NS_PER_MS);
}

void wires_describe(const Wires *wires, json_t *state)
{
    json_object_set_new(state, "pass_lamp", json_boolean(is_active(wires, wires->pass_lamp)));
    json_object_set_new(state, "fail_lamp", json_boolean(is_active(wires, wires->fail_lamp)));
    json_object_set_new(state, "heartbeats", json_integer(wires->n_beats));
    json_object_set_new(state, "longest_silence_ms", ms_json(wires->longest_silence_ns));
    json_object_set_new(state, "lamp_exposed_ms", ms_json(wires->exposed_ns));
}
