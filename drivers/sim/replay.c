#include "drivers/sim/replay.h"

#include "drivers/sim/replay_join.h"
#include "drivers/sim/replay_probes.h"

/* The model's time before the recording's: power-on, then joining, then the first levels. */
#define JOIN_AT_NS (100 * NS_PER_MS)
#define SETTLE_AT_NS (200 * NS_PER_MS)
#define LEAD_NS (300 * NS_PER_MS)

#define LOOK_AHEAD_STEPS 4096U
/* A picture that lasts less than this is one that is still being drawn. */
#define VISIBLE_NS NS_PER_MS

typedef struct {
    guint64 time_ns;
    guint control;
    guint8 data;
} Step;

typedef struct {
    Replay *replay;
    const ReplayOptions *options;
    VcdReader *reader;
    ReplayProbes probes;
    SimChip *chip;
    guint64 lead_ns;
    guint strobes;    /* the lines that make a bus cycle */
    guint cut_short;  /* those of them that were active when the recording began, and still are */
    guint8 data;      /* as of the last step */
    guint64 drawn_ns; /* when the picture in replay->glass came to be */
    gboolean strobed;
} Player;

static gboolean is_7066(const Player *player)
{
    return player->chip->ops == &sim_st7066_ops;
}

static void note(const Player *player, const char *text)
{
    g_ptr_array_add(player->replay->notes, g_strdup(text));
}

static gboolean read_steps(const Player *player, GArray *steps, GError **error)
{
    guint64 until_ns = player->options->until_ms * NS_PER_MS;
    g_array_set_size(steps, 0);
    while (steps->len < LOOK_AHEAD_STEPS && !vcd_reader_at_end(player->reader)) {
        Step step;
        if (!vcd_reader_next(player->reader, &step.time_ns, error))
            return FALSE;
        if (until_ns > 0 && step.time_ns > until_ns)
            break;
        replay_probes_read(&player->probes, player->reader, player->chip->ops->idle_lines,
                           &step.control, &step.data);
        g_array_append_val(steps, step);
    }
    return TRUE;
}

static gboolean join_7066(const Player *player, const GArray *steps)
{
    g_autoptr(GArray) cycles = g_array_new(FALSE, FALSE, sizeof(ReplayCycle));
    gboolean seen_low = FALSE;
    for (guint i = 1; i < steps->len; i++) {
        const Step *before = &g_array_index(steps, Step, i - 1);
        const ReplayCycle cycle = {before->control, before->data};
        seen_low |= !(before->control & PIN_E);
        if (seen_low && before->control & PIN_E && !(before[1].control & PIN_E))
            g_array_append_val(cycles, cycle);
    }
    return replay_join(player->chip, JOIN_AT_NS, player->probes.four_bits,
                       (const ReplayCycle *)(void *)cycles->data, cycles->len);
}

/* A strobe whose start was not recorded is passed over. Most are the pull-ups of a host in reset.
 */
static guint without_cut_strobes(Player *player, guint control)
{
    player->cut_short &= control ^ player->chip->ops->idle_lines;
    return control ^ player->cut_short;
}

static void start(Player *player, const GArray *steps)
{
    SimChip *chip = player->chip;
    sim_chip_set_power(chip, 0, TRUE);
    player->cut_short = player->strobes;
    if (player->options->from_power_on || steps->len == 0) {
        /* An unrecorded /RST has no pulse to judge. */
        if (player->probes.signals[g_bit_nth_lsf(PIN_RESET, -1)] == NULL)
            chip->lines |= PIN_RESET;
        return;
    }
    const Step *first = &g_array_index(steps, Step, 0);
    if (is_7066(player) && join_7066(player, steps))
        note(player, "The recording starts mid-session. The display is taken to be on and blank, "
                     "with the cursor at home.");
    if (!is_7066(player) && first->control & PIN_RESET)
        note(player, "The recording does not start in reset. Earlier settings are unknown, and RAM "
                     "that it does not write shows as noise.");
    sim_chip_set_control(chip, SETTLE_AT_NS, without_cut_strobes(player, first->control));
    sim_port_see_input(&chip->port, SETTLE_AT_NS, first->data);
}

static void look(Player *player)
{
    const SimChip *chip = player->chip;
    Replay *replay = player->replay;
    if (!chip->display_on || (replay->glass != NULL && player->drawn_ns == chip->changed_ns))
        return;
    if (replay->glass == NULL)
        replay->glass = bitmap_new(chip->config.width, chip->config.height);
    for (guint y = 0; y < chip->config.height; y++) {
        guint8 dots[SIM_CHIP_MAX_ROW];
        sim_chip_draw_row(chip, y, dots);
        memcpy(&replay->glass->dots[(gsize)y * chip->config.width], dots, chip->config.width);
    }
    player->drawn_ns = chip->changed_ns;
}

/* Edges within one sample have no order, so they get the one that a working host would have: data
 * before a serial clock's edge, and after the end of a parallel strobe. */
static void play(Player *player, const Step *step)
{
    SimChip *chip = player->chip;
    guint64 now_ns = player->lead_ns + step->time_ns;
    guint control = without_cut_strobes(player, step->control);
    guint moved = control ^ chip->lines;
    if (now_ns - chip->changed_ns >= VISIBLE_NS)
        look(player);
    if (chip->ops == &sim_uc1604_ops)
        sim_port_see_input(&chip->port, now_ns, step->data);
    else if (chip->port.strobe == SIM_STROBE_READ && moved != 0)
        chip->ops->see_answer(chip, player->data);
    if (moved != 0)
        sim_chip_set_control(chip, now_ns, control);
    sim_port_see_input(&chip->port, now_ns, step->data);
    player->data = step->data;
    player->strobed |= (moved & player->strobes) != 0;
}

static void read_ddram(const SimChip *chip, GPtrArray *rows)
{
    for (guint row = 0; row < chip->config.rows; row++) {
        guint address = row % 2 * 0x40 + row / 2 * chip->config.columns;
        GString *hex = g_string_new(NULL);
        for (guint i = 0; i < REPLAY_DDRAM_CELLS; i++)
            g_string_append_printf(hex, "%02x", sim_ram_read(&chip->ram, address + i));
        g_ptr_array_add(rows, g_string_free(hex, FALSE));
    }
}

static gboolean wrote_outside_ddram(const SimChip *chip)
{
    for (guint address = 0; address < 0x80; address++) {
        guint cell;
        if (!sim_chip_find_cell(chip, address, &cell, NULL) &&
            sim_ram_read(&chip->ram, address) != ' ')
            return TRUE;
    }
    return FALSE;
}

static void finish(Player *player, const SimLog *log)
{
    Replay *replay = player->replay;
    const GPtrArray *violations = sim_log_entries(log);
    look(player);
    if (is_7066(player))
        read_ddram(player->chip, replay->ddram);
    if (is_7066(player) && wrote_outside_ddram(player->chip))
        note(player, "Text went to DDRAM addresses that the datasheet does not define. The model "
                     "does not show it, though a real chip may.");
    if (!player->strobed)
        note(player, "The recording holds no bus cycle, so nothing was checked.");
    replay->display_on = player->chip->display_on;
    replay->n_violations = sim_log_count(log);
    for (guint i = 0; i < violations->len; i++)
        g_ptr_array_add(replay->violations, g_strdup(violations->pdata[i]));
}

static gboolean play_all(Player *player, SimLog *log, GError **error)
{
    SimChip *chip = player->chip;
    Replay *replay = player->replay;
    replay->sample_ns = player->options->sample_ns > 0
                            ? player->options->sample_ns
                            : vcd_reader_header(player->reader)->sample_ns;
    replay->bus_bits = chip->ops == &sim_uc1604_ops ? 1 : player->probes.four_bits ? 4 : 8;
    /* A time that reads as t may really be anything under t plus one sample. */
    chip->port.slack_ns = replay->sample_ns - 1;
    player->strobes = chip->ops == &sim_t6963_ops ? PIN_WR | PIN_RD : PIN_E;
    player->lead_ns = player->options->from_power_on ? 0 : LEAD_NS;
    sim_log_set_origin(log, player->lead_ns);

    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(Step));
    if (!read_steps(player, steps, error))
        return FALSE;
    start(player, steps);
    while (steps->len > 0) {
        for (guint i = 0; i < steps->len; i++)
            play(player, &g_array_index(steps, Step, i));
        if (!read_steps(player, steps, error))
            return FALSE;
    }
    finish(player, log);
    return TRUE;
}

Replay *replay_run(GInputStream *file, const char *path, const ModuleConfig *config,
                   const ReplayOptions *options, GError **error)
{
    if (!module_config_check(config, error))
        return NULL;
    g_autoptr(VcdReader) reader = vcd_reader_open(file, path, error);
    if (reader == NULL)
        return NULL;
    g_autoptr(Replay) replay = g_new0(Replay, 1);
    replay->ddram = g_ptr_array_new_with_free_func(g_free);
    replay->violations = g_ptr_array_new_with_free_func(g_free);
    replay->notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(SimLog) log = sim_log_new();
    g_autoptr(SimChip) chip = sim_chip_new(config, log);
    Player player = {.replay = replay, .options = options, .reader = reader, .chip = chip};
    if (!replay_probes_find(&player.probes, vcd_reader_header(reader), config, options->map,
                            error)) {
        g_prefix_error(error, "%s: ", path);
        return NULL;
    }
    return play_all(&player, log, error) ? g_steal_pointer(&replay) : NULL;
}

void replay_free(Replay *replay)
{
    if (replay == NULL)
        return;
    g_ptr_array_unref(replay->ddram);
    g_ptr_array_unref(replay->violations);
    g_ptr_array_unref(replay->notes);
    bitmap_free(replay->glass);
    g_free(replay);
}
