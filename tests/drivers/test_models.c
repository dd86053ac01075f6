/* The controller models against the datasheets' command tables, with no driver involved. */
#include "drivers/font.h"
#include "drivers/sim/sim_rom.h"
#include "tests/drivers/socket.h"

static void st7066_reads_and_writes_as_its_table_says(void)
{
    g_autoptr(Socket) socket = socket_new(GFC2002P);
    CHECK_STR(socket_play(socket, "c38 s w37 s"), "80 00");
    /* The first line runs on into the second, and the second into the first. */
    CHECK_STR(socket_play(socket, "cA7 w37 d41 w37 s d42 w37 cE7 w37 d43 w37 s"), "40 00");
    CHECK_STR(socket_play(socket, "cA7 w37 r w37 r w37 r w37"), "41 42 20");
    /* A read straight after a write gives what was fetched before it. */
    CHECK_STR(socket_play(socket, "c80 w37 d58 w37 r w37"), "20");
    CHECK_STR(socket_play(socket, "c04 w37 cC0 w37 d44 w37 s"), "27");
    CHECK_STR(socket_play(socket, "c01 w1510 s w10 s cC0 w37 r w37 s"), "80 00 20 41");
    CHECK_SOCKET(socket, NULL);
}

static void st7066_draws_from_cgram_and_shifts(void)
{
    g_autoptr(Socket) socket = socket_new(GFC2002P);
    socket_play(socket, "c38 w37 c48 w37 dF9 w37 c80 w37 d01 w37 d09 w37 cC1 w37 dFF w37");
    CHECK_STR(socket_row(socket, 0, 10), "..........");
    socket_play(socket, "c0C w37");
    CHECK_STR(socket_row(socket, 0, 15), "##..###..#.....");
    CHECK_STR(socket_row(socket, 15, 15), ".....#####.....");
    socket_play(socket, "c1C w37");
    CHECK_STR(socket_row(socket, 0, 15), ".....##..###..#");
    socket_play(socket, "c02 w1520 c14 w37 c14 w37 c0E w37");
    CHECK_STR(socket_row(socket, 7, 15) + 10, "#####");
    CHECK_SOCKET(socket, NULL);
}

static void st7066_takes_nibbles_high_first(void)
{
    g_autoptr(Socket) socket = socket_new(GFC2002P_4_BIT);
    socket_play(socket, "c20 w37 c20 c80 w37 cC0 c50 w37 d40 dB0 w37");
    CHECK_INT(sim_ram_read(&socket->chip->ram, 0x45), 0x4B);
    CHECK_STR(socket_play(socket, "s s cC0 c50 w37 r r"), "40 60 40 B0");
    CHECK_SOCKET(socket, NULL);
}

static void t6963_follows_its_sheets_examples(void)
{
    g_autoptr(Socket) socket = socket_new(PG24064_8X8);
    /* Text at 0, 32 columns. Code 80 with offset 2 comes from 1400; its second row is 1F. */
    socket_play(socket, "d00 s d00 s c40 w2 s d20 s d00 s c41 w2 s d02 s d00 s c22 w2 s "
                        "d01 s d14 s c24 w2 s d1F s cC4 w2 s "
                        "d20 s d00 s c24 w2 s d80 s cC0 w2 s d00 s cC0 w2 s c94 w2 s");
    CHECK_STR(socket_row(socket, 9, 16), "...#####........");

    /* Graphics at 0800, 32 columns: row 9 starts at 0920. */
    socket_play(socket, "d00 s d08 s c42 w2 s d20 s d00 s c43 w2 s d20 s d09 s c24 w2 s "
                        "d33 s cC4 w2 s cFF w2 s cF0 w2 s c98 w2 s");
    CHECK_STR(socket_row(socket, 9, 8), "#.##..#.");
    socket_play(socket, "c9C w2 s");
    CHECK_STR(socket_row(socket, 9, 8), "#.######");
    socket_play(socket, "c81 w2 s");
    CHECK_STR(socket_row(socket, 9, 8), "#.#.##.#");
    socket_play(socket, "c83 w2 s");
    CHECK_STR(socket_row(socket, 9, 8), "...#..#.");

    socket->resting |= PIN_FONT;
    socket_play(socket, "c98 w2 s");
    CHECK_STR(socket_row(socket, 9, 6), "##..#.");
    CHECK_SOCKET(socket, NULL);
}

static void t6963_shows_auto_mode_in_its_status_and_aliases(void)
{
    g_autoptr(Socket) socket = socket_new(PG24064);
    socket_play(socket, "d00 s d01 s c24 w2 s");
    CHECK_STR(socket_play(socket, "cB0 s s d12 s d34 s cB2 w2 s"), "20 28 28 28 23");
    socket_play(socket, "d00 s d21 s c24 w2 s");
    CHECK_STR(socket_play(socket, "cB1 w2 s r s r s cB2 w2 s"), "24 12 24 34 24 23");
    socket_play(socket, "d01 s d01 s c24 w2 s");
    CHECK_STR(socket_play(socket, "cC3 w2 s r s cC5 w2 s r"), "23 34 23 23 12");
    CHECK_SOCKET(socket, NULL);
}

static void uc1604_reads_and_draws_as_its_table_says(void)
{
    g_autoptr(Socket) socket = socket_new(GFG192065A);
    CHECK_STR(socket_play(socket, "cFE s |"), "10");
    CHECK_STR(socket_play(socket, "cC6 c88 cAF cFE s | cC4"), "68");
    CHECK_STR(socket_play(socket, "cB1 c10 c01 d05 d04 c01 cFF r r r |") + 3, "05 04");
    CHECK_STR(socket_row(socket, 8, 3) + 1, "#.");
    CHECK_STR(socket_row(socket, 10, 3) + 1, "##");

    socket_play(socket, "cB8 c00 dFF dFE c48 cA7");
    CHECK_STR(socket_row(socket, 0, 3) + 1, ".#");
    socket_play(socket, "c40 cA6 cC0");
    CHECK_STR(socket_row(socket, 55, 3) + 1, "#.");
    CHECK_STR(socket_row(socket, 64, 2), "#.");
    socket_play(socket, "cA5");
    CHECK_STR(socket_row(socket, 64, 2), "##");
    CHECK_SOCKET(socket, NULL);
}

static void uc1604_makes_vlcd_near_the_table_while_it_displays(void)
{
    g_autoptr(Socket) socket = socket_new(GFG192065A);
    CHECK_NEAR(socket->chip->vlcd_volts, 0, 0);
    socket_play(socket, "cAF");
    CHECK_NEAR(socket->chip->vlcd_volts, 8.56, 0.05);
    socket_play(socket, "c81 c97");
    CHECK_NEAR(socket->chip->vlcd_volts, 10.0, 0.05);
    socket_play(socket, "cE8 c81 cF8");
    CHECK_NEAR(socket->chip->vlcd_volts, 4.821 + 248 * 0.012266, 0.05);
    socket_play(socket, "cE2");
    CHECK_NEAR(socket->chip->vlcd_volts, 0, 0);
    CHECK_SOCKET(socket, NULL);
}

static void uc1604_reports_exactly_the_forbidden_opcodes(void)
{
    g_autoptr(GString) reported = g_string_new(NULL);
    for (guint code = 0; code < 256; code++) {
        g_autoptr(Socket) socket = socket_new(GFG192065A);
        g_autofree char *script = g_strdup_printf("d%02X c%02X", code, code);
        socket_play(socket, script);
        if (sim_log_count(socket->log) == 0)
            continue;
        CHECK_SOCKET(socket, "forbidden opcode");
        g_string_append_printf(reported, "%02X ", code);
    }
    CHECK_STR(reported->str, "30 31 32 33 E4 E5 E6 E7 F4 F5 F6 F7 F8 F9 ");
}

static void each_protocol_rule_fires(void)
{
    static const struct {
        ModuleId id;
        const char *script;
        const char *rule;
    } cases[] = {
        {GFC2002P, "c38 w34 c38", "written to while busy"},
        {GFC2002P, "c01 w1500 d41", "written to while busy"},
        {GFC2002P, "c80 r", "data read while busy"},
        {GFC2002P, "d41 w35 d41", NULL},
        {GFC2002B, "d41 w40 d41", "written to while busy"},
        {GFC2002B, "d41 w41 d41", NULL},
        {PG24064, "c80 s c90", "accessed without a status check"},
        {PG24064, "cB0 w2 s d00 d00", "accessed without a status check"},
        {PG24064, "cB0 w2 s c90", "command in auto mode"},
        {PG24064, "d00 s c24", "command without its operands"},
        {GFG192065A, "cFE c00", "bus contention"},
        {GFG192065A, "cAF c81 cF0", "VLCD over its maximum"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Socket) socket = socket_new(cases[i].id);
        socket_play(socket, cases[i].script);
        CHECK_SOCKET(socket, cases[i].rule);
    }
}

static void each_wait_after_power_and_reset_is_checked(void)
{
    static const struct {
        ModuleId id;
        const char *in_reset;
        const char *after;
        const char *rule;
    } cases[] = {
        {GFC2002B, "", "w39990 c30", "power-on wait"},
        {GFC2002B, "", "w40000 c30", NULL},
        {PG24064, "w5", "", "reset pulse width"},
        {PG24064, "w10 s c90", "", "accessed during reset"},
        {PG24064, "w10", "s c90", "accessed while busy"},
        {GFG192065A, "w2", "", "reset pulse width"},
        {GFG192065A, "cE3", "", "accessed during reset"},
        {GFG192065A, "w3", "w5980 cE3", "wait after reset"},
        {GFG192065A, "w3", "w6000 cE3", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Socket) socket = socket_new_cold(cases[i].id);
        socket_play(socket, cases[i].in_reset);
        socket_release_reset(socket);
        socket_play(socket, cases[i].after);
        CHECK_SOCKET(socket, cases[i].rule);
    }
}

static guint64 glyph_bits(guint8 (*row_of)(guint, guint), guint code)
{
    guint64 bits = 0;
    for (guint row = 0; row < 8; row++)
        bits = bits << 8 | row_of(code, row);
    return bits;
}

/* Checks that no two glyphs are alike, and returns how many codes are blank. */
static guint count_blanks(guint8 (*row_of)(guint, guint), guint first, guint last)
{
    guint blanks = 0;
    for (guint code = first; code <= last; code++) {
        guint64 bits = glyph_bits(row_of, code);
        blanks += bits == 0;
        for (guint other = first; bits != 0 && other < code; other++)
            CHECK(glyph_bits(row_of, other) != bits);
    }
    return blanks;
}

static void glyphs_are_distinct_and_blank_where_the_sheets_say(void)
{
    CHECK_INT(count_blanks(font_row, 0x21, 0x7E), 0);
    CHECK_INT(count_blanks(sim_rom_7066_row, 0x10, 0x20), 17);
    CHECK_INT(count_blanks(sim_rom_7066_row, 0x80, 0xA0), 33);
    CHECK_INT(count_blanks(sim_rom_7066_row, 0x10, 0xFF), 17 + 33 + 1);
    CHECK_INT(glyph_bits(sim_rom_7066_row, 0xFE), 0);
    CHECK_INT(glyph_bits(sim_rom_7066_row, 'L'), 0x1010101010101F00);
    CHECK_INT(count_blanks(sim_rom_6963_row, 0x00, 0x7F), 2);
    CHECK_INT(glyph_bits(sim_rom_6963_row, 'L' - 0x20), 0x2020202020203E00);
}

SUITE_MAIN(TEST(st7066_reads_and_writes_as_its_table_says),
           TEST(st7066_draws_from_cgram_and_shifts), TEST(st7066_takes_nibbles_high_first),
           TEST(t6963_follows_its_sheets_examples),
           TEST(t6963_shows_auto_mode_in_its_status_and_aliases),
           TEST(uc1604_reads_and_draws_as_its_table_says),
           TEST(uc1604_makes_vlcd_near_the_table_while_it_displays),
           TEST(uc1604_reports_exactly_the_forbidden_opcodes), TEST(each_protocol_rule_fires),
           TEST(each_wait_after_power_and_reset_is_checked),
           TEST(glyphs_are_distinct_and_blank_where_the_sheets_say))
