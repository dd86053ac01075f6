/* Faults of the controller and the glass's wiring, found through the drivers. None may put the
 * fixture in the wrong, which rig_finish() checks. */
#include "tests/drivers/rig.h"

G_GNUC_PRINTF(2, 3)
static Rig *faulty(ModuleId id, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *faults = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return rig_new(id, faults);
}

static void a_dead_or_shorted_module_gives_no_answer_in_good_time(void)
{
    g_autoptr(GError) error = NULL;
    for (guint i = 0; i < 2 * N_MODULES; i++) {
        g_autoptr(Rig) rig = rig_new(i / 2, i % 2 ? "dead" : "short");
        rig_power_up(rig);
        CHECK_NEAR(rig_measure(rig->fixture->vdd).amps, i % 2 ? 0.0005 : 0.1, 0);
        CHECK(!controller_start(rig->controller, &error));
        CHECK_ERROR(error, MODULE_ERROR, MODULE_ERROR_NO_ANSWER, "does not answer");
        CHECK(clock_now_ns(rig->fixture->clock) < 100 * NS_PER_MS);
        CHECK(!controller_blank(rig->controller, FALSE, &error));
        CHECK_ERROR(error, MODULE_ERROR, MODULE_ERROR_NO_ANSWER, "does not answer");
        rig_finish(rig);
    }
}

static void check_stuck_bit(ModuleId id, guint bit, const char *level)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Rig) rig = faulty(id, "stuck-data:%u%s", bit, level);
    rig_power_up(rig);
    if (controller_start(rig->controller, &error)) {
        CHECK(!rig_echoes(rig));
        rig_set_vop(rig, rig->module.vop_volts);
    } else {
        CHECK_ERROR(error, MODULE_ERROR, MODULE_ERROR_WRONG_ANSWER, "");
    }
    rig_finish(rig);
}

static void a_stuck_data_bit_is_found_and_never_taken_for_a_dead_chip(void)
{
    for (ModuleId id = 0; id < N_MODULES; id++) {
        for (guint bit = modules_get(id).config.bus_bits == 4 ? 4 : 0; bit < 8; bit++) {
            check_stuck_bit(id, bit, "");
            check_stuck_bit(id, bit, ":high");
        }
    }
}

static void a_controller_that_stays_busy_times_out(void)
{
    g_autoptr(GError) error = NULL;
    for (guint i = 0; i < 2; i++) {
        g_autoptr(Rig) rig =
            i ? rig_new(GFC2002B, "stuck-data:7:high") : rig_new(PG24064, "stuck-data:1");
        rig_power_up(rig);
        CHECK(!controller_start(rig->controller, &error));
        CHECK_ERROR(error, MODULE_ERROR, MODULE_ERROR_WRONG_ANSWER, "still busy after 10 ms");
    }
}

static void a_bad_cell_starts_and_is_the_only_one_that_reads_wrongly(void)
{
    static const struct {
        ModuleId id;
        guint address;
    } cases[] = {
        {GFC2002B, 0},   {GFC2002B, 0x27},  {GFC2002P_4_BIT, 0x67}, {TEXT_16X1, 0x4F},
        {PG24064, 0},    {PG24064, 4096},   {GFE128128A, 8191},     {GFG192065A, 0},
        {GFG192065A, 3}, {GFG192065A, 200}, {GFG192065A, 1727},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Rig) rig = faulty(cases[i].id, i % 2 ? "ram:0x%X" : "ram:%u", cases[i].address);
        guint address = G_MAXUINT;
        rig_start(rig);
        CHECK_INT(rig_count_bad_cells(rig, &address), 1);
        CHECK_INT(address, cases[i].address);
        rig_finish(rig);
    }
}

static void every_dead_address_line_is_found(void)
{
    static const guint lines[N_MODULES] = {
        [GFC2002B] = 7,          [TEXT_16X1] = 7,       [PG24064] = 12,
        [T6963C_128X64_4K] = 12, [GFE128128A_6X8] = 15, [GFG192065A] = 12,
    };
    g_autoptr(GError) error = NULL;
    for (ModuleId id = 0; id < N_MODULES; id++) {
        for (guint line = 0; line < lines[id]; line++) {
            g_autoptr(Rig) rig = faulty(id, "address-line:%u", line);
            guint address;
            rig_start(rig);
            g_autoptr(GArray) map = controller_ram_map(rig->controller, &error);
            if (map != NULL)
                CHECK(rig_count_bad_cells(rig, &address) > 0);
            else
                CHECK_ERROR(error, MODULE_ERROR, MODULE_ERROR_WRONG_ANSWER, "RAM");
            rig_finish(rig);
        }
    }
}

static void open_lines_are_missing_from_the_glass(void)
{
    for (ModuleId id = 0; id < N_MODULES; id++) {
        guint last_row = modules_get(id).config.height - 1;
        g_autoptr(Rig) rig = faulty(id, "open-row:%u open-column:7 open-column:0", last_row);
        rig_start_driven(rig);
        g_autoptr(Bitmap) due = rig_show(rig, PICTURE_ALL_ON);
        for (guint dot = 0; dot < due->width * due->height; dot++) {
            guint x = dot % due->width;
            due->dots[dot] = dot / due->width != last_row && x != 0 && x != 7;
        }
        g_autoptr(Bitmap) seen = sim_fixture_look(rig->sim);
        CHECK(bitmap_equal(seen, due));
    }
}

static void any_missing_character_shows_on_the_pages_and_nowhere_else(void)
{
    static const guint cells[N_MODULES] = {
        [GFC2002B] = 40, [TEXT_20X4] = 80,       [TEXT_16X1] = 16,
        [PG24064] = 320, [GFE128128A_6X8] = 336,
    };
    for (ModuleId id = 0; id < N_MODULES; id++) {
        for (guint cell = 0; cell < cells[id]; cell++) {
            g_autoptr(Rig) rig = faulty(id, "missing-character:%u", cell);
            rig_start_driven(rig);
            CHECK(!rig_characters_are_right(rig));
            g_autoptr(Bitmap) shown = rig_show(rig, PICTURE_ALL_ON);
            g_autoptr(Bitmap) seen = sim_fixture_look(rig->sim);
            CHECK(bitmap_equal(seen, shown));
        }
    }
}

static void a_fault_that_cannot_be_is_refused_with_its_cause(void)
{
    static const struct {
        ModuleId id;
        const char *fault;
        const char *cause;
    } cases[] = {
        {GFC2002B, "", "no such fault"},
        {GFC2002B, "dea", "no such fault"},
        {GFC2002B, "dead:1", "it is written dead"},
        {GFC2002B, "vf", "it is written vf:VOLTS"},
        {GFC2002B, "vf:", "it is written vf:VOLTS"},
        {GFC2002B, "vf:4,5", "not a number"},
        {GFC2002B, "vf:4.5V", "not a number"},
        {GFC2002B, "vf:nan", "not a number"},
        {GFC2002B, "vf: 4", "not a number"},
        {GFC2002B, "idd:-1", "not a number"},
        {GFC2002B, "contrast:0.5", "outside 1 to"},
        {GFC2002B, "uniformity:101", "outside 0 to 100"},
        {GFC2002B, "stuck-data:8", "data bits 0 to 7"},
        {GFC2002B, "stuck-data::high", "not a whole number"},
        {GFC2002B, "stuck-data:1:up", "\":high\""},
        {GFC2002B_4_BIT, "stuck-data:3", "data bits 4 to 7"},
        {GFC2002B, "ram:0x28", "0x00-0x27 and 0x40-0x67"},
        {GFC2002B, "ram:104", "0x00-0x27 and 0x40-0x67"},
        {GFC2002B, "ram:-1", "not a whole number"},
        {GFC2002B, "ram:4294967296", "not a whole number"},
        {TEXT_16X1, "ram:80", "0x00-0x4F"},
        {PG24064, "ram:8192", "0-8191"},
        {GFG192065A, "ram:1728", "0-1727"},
        {PG24064, "address-line:12", "half the size"},
        {PG24064, "address-line:13", "address lines 0 to 12"},
        {GFC2002B, "open-row:16", "rows 0 to 15"},
        {GFC2002B, "open-row:1.5", "not a whole number"},
        {GFG192065A, "open-column:192", "columns 0 to 191"},
        {GFC2002B, "missing-character:40", "cells 0 to 39"},
        {GFG192065A, "missing-character:0", "no character ROM"},
        {GFC2002B, "cd-stuck", "no UC1604C"},
        {PG24064, "vf:3", "no LED backlight"},
        {GFC2002B, "lamp-power:2", "no CCFL"},
        {GFC2002B, "lid-open", "no CCFL"},
        {GFC2002B, "key:S1", "no key S1"},
        {GFC2002P, "indicator:D9", "no indicator D9"},
    };
    g_autoptr(GError) error = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        SimModule module = modules_get(cases[i].id);
        const char *const faults[] = {"colour", cases[i].fault, NULL};
        REQUIRE(sim_fixture_new(&module, faults, &error) == NULL);
        CHECK_CONTAINS(error->message, cases[i].fault);
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, cases[i].cause);
    }
}

static void the_manual_lists_every_fault(void)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *manual = NULL;
    REQUIRE_OK(g_file_get_contents(SOURCE_DIR "/docs/simulator.md", &manual, NULL, &error));
    g_autofree char *help = sim_fixture_fault_help();
    g_auto(GStrv) lines = g_strsplit(g_strchomp(help), "\n", -1);
    CHECK(lines[0] != NULL);
    for (char **line = lines; *line != NULL; line++) {
        const char *usage = g_strchug(*line);
        g_autofree char *quoted = g_strdup_printf("`%.*s`", (int)strcspn(usage, " "), usage);
        CHECK_CONTAINS(manual, quoted);
    }
}

SUITE_MAIN(TEST(a_dead_or_shorted_module_gives_no_answer_in_good_time),
           TEST(a_stuck_data_bit_is_found_and_never_taken_for_a_dead_chip),
           TEST(a_controller_that_stays_busy_times_out),
           TEST(a_bad_cell_starts_and_is_the_only_one_that_reads_wrongly),
           TEST(every_dead_address_line_is_found), TEST(open_lines_are_missing_from_the_glass),
           TEST(any_missing_character_shows_on_the_pages_and_nowhere_else),
           TEST(a_fault_that_cannot_be_is_refused_with_its_cause),
           TEST(the_manual_lists_every_fault))
