/* The test's eyes and hands. Each request is an object whose "do" names one of these. */
#include "tests/rig/bench/device.h"
#include "tests/rig/bench/wires.h"

static void add_strings(json_t *array, const GPtrArray *strings)
{
    for (guint i = 0; i < strings->len; i++)
        json_array_append_new(array, json_string(strings->pdata[i]));
}

static json_t *tell_state(Bench *bench, G_GNUC_UNUSED const json_t *request)
{
    json_t *violations = json_array();
    add_strings(violations, sim_fixture_violations(bench->sim));
    add_strings(violations, sim_log_entries(bench->log));
    json_t *outputs_on = json_array();
    for (guint i = 0; i < bench->devices->len; i++) {
        const Device *device = bench->devices->pdata[i];
        for (guint channel = 0; channel < DEVICE_MAX_OUTPUTS; channel++) {
            if (device->outputs[channel].feed.on)
                json_array_append_new(outputs_on, json_sprintf("%s %u", device->name, channel + 1));
        }
    }
    const Board *board = bench->board;
    json_t *state =
        json_pack("{so so sO sb sb sf sI sI sI}", "violations", violations, "outputs_on",
                  outputs_on, "events", bench->events, "live", sim_fixture_is_live(bench->sim),
                  "held", bench->held, "now_ms", (double)board->now_ns / (double)NS_PER_MS,
                  "calls_v1", (json_int_t)board->n_calls_v1, "calls_v2",
                  (json_int_t)board->n_calls_v2, "spi_messages", (json_int_t)board->spi.n_messages);
    wires_describe(bench->wires, state);
    return state;
}

static json_t *tell_addresses(Bench *bench, G_GNUC_UNUSED const json_t *request)
{
    json_t *addresses = json_object();
    for (guint i = 0; i < bench->devices->len; i++) {
        const Device *device = bench->devices->pdata[i];
        json_object_set_new(addresses, device->name, json_string(device->address));
    }
    return addresses;
}

static json_t *tell_heard(Bench *bench, const json_t *request)
{
    return json_incref(device_find(bench, plan_text(request, "instrument"))->heard);
}

static json_t *look(Bench *bench, G_GNUC_UNUSED const json_t *request)
{
    g_autoptr(Bitmap) dots = sim_fixture_look(bench->sim);
    g_autofree char *row = g_malloc0(dots->width + 1);
    json_t *rows = json_array();
    for (guint y = 0; y < dots->height; y++) {
        for (guint x = 0; x < dots->width; x++)
            row[x] = bitmap_get(dots, x, y) ? '#' : '.';
        json_array_append_new(rows, json_string(row));
    }
    json_t *lit = json_array();
    for (guint i = 0; i < bench->product->indicators->len; i++) {
        const ProductIndicator *indicator = bench->product->indicators->pdata[i];
        if (sim_fixture_look_at_indicator(bench->sim, i))
            json_array_append_new(lit, json_string(indicator->name));
    }
    return json_pack("{so so sf}", "rows", rows, "lit", lit, "contrast",
                     sim_fixture_look_at_contrast(bench->sim));
}

/* Any other key is let go. */
static json_t *hold_key(Bench *bench, const json_t *request)
{
    for (guint i = 0; i < bench->product->keys->len; i++) {
        const ProductKey *key = bench->product->keys->pdata[i];
        sim_fixture_press_key(bench->sim, i, g_strcmp0(key->name, plan_text(request, "key")) == 0);
    }
    return json_null();
}

static json_t *aim_probe(Bench *bench, const json_t *request)
{
    sim_fixture_aim_probe(bench->sim, plan_number(request, "x"), plan_number(request, "y"));
    return json_null();
}

static json_t *move_lid(Bench *bench, const json_t *request)
{
    wires_set_lid(bench->wires, plan_flag(request, "shut"));
    return json_null();
}

static json_t *press_start(Bench *bench, const json_t *request)
{
    wires_press_start(bench->wires, plan_flag(request, "down"));
    return json_null();
}

static json_t *remove_chip(Bench *bench, const json_t *request)
{
    computer_remove_chip(bench->board, bench->folder, (guint)plan_number(request, "chip"));
    return json_null();
}

static json_t *unplug(Bench *bench, const json_t *request)
{
    device_unplug(device_find(bench, plan_text(request, "instrument")));
    return json_null();
}

static json_t *make_trouble(Bench *bench, const json_t *request)
{
    static const char *const NAMES[] = {
        [TROUBLE_NONE] = "none",       [TROUBLE_LATE] = "late",
        [TROUBLE_GARBAGE] = "garbage", [TROUBLE_OVERLOAD] = "overload",
        [TROUBLE_HANG_UP] = "hang-up", [TROUBLE_IGNORE] = "ignore",
        [TROUBLE_MUTE] = "mute",       [TROUBLE_HOLD] = "hold",
    };
    Device *device = device_find(bench, plan_text(request, "instrument"));
    device->trouble = 0;
    while (!g_str_equal(NAMES[device->trouble], plan_text(request, "kind")))
        g_assert_cmpuint(++device->trouble, <, G_N_ELEMENTS(NAMES));
    g_clear_pointer(&device->trouble_on, g_regex_unref);
    device->trouble_on = g_regex_new(plan_text(request, "on"), 0, 0, NULL);
    device->trouble_after = (guint)plan_number(request, "after");
    device->mute = FALSE;
    return json_null();
}

static json_t *resume(Bench *bench, G_GNUC_UNUSED const json_t *request)
{
    bench->held = FALSE;
    return json_null();
}

json_t *control_answer(Bench *bench, const json_t *request)
{
    static const struct {
        const char *name;
        json_t *(*run)(Bench *bench, const json_t *request);
    } REQUESTS[] = {
        {"state", tell_state}, {"addresses", tell_addresses}, {"heard", tell_heard},
        {"look", look},        {"hold_key", hold_key},        {"aim_probe", aim_probe},
        {"lid", move_lid},     {"start", press_start},        {"remove_chip", remove_chip},
        {"unplug", unplug},    {"trouble", make_trouble},     {"resume", resume},
    };
    bench_catch_up(bench);
    for (gsize i = 0; i < G_N_ELEMENTS(REQUESTS); i++) {
        if (g_str_equal(REQUESTS[i].name, plan_text(request, "do")))
            return REQUESTS[i].run(bench, request);
    }
    g_error("the bench cannot %s", plan_text(request, "do"));
}
