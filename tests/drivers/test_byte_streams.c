/* What the drivers put on the bus, against the datasheets' opcodes; and the UC1604C's gate. */
#include "drivers/controllers/uc1604_gate.h"
#include "tests/drivers/rig.h"

#include <math.h>

/* Passes everything on to the simulated bus, and writes down "c38" for a command, "d41" for data,
 * "r" for a data read, "s" for a run of status reads, and the reset and font lines. */
typedef struct {
    Bus bus;
    Rig *rig;
    GString *text;
    guint calls_left; /* until the bus is lost */
} Recorder;

static Bus *pass_on(Recorder *self, GError **error)
{
    if (self->calls_left == 0) {
        g_set_error_literal(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "the bus is lost");
        return NULL;
    }
    self->calls_left--;
    return self->rig->fixture->bus;
}

static gboolean record_line(Bus *bus, BusLine line, gboolean high, GError **error)
{
    Recorder *self = (Recorder *)bus;
    g_string_append_printf(self->text, "%s=%d ", line == BUS_LINE_RESET ? "RST" : "FS", high);
    Bus *real = pass_on(self, error);
    return real != NULL && bus_set_line(real, line, high, error);
}

static gboolean record_write(Bus *bus, BusRegister target, const guint8 *bytes, gsize n,
                             GError **error)
{
    Recorder *self = (Recorder *)bus;
    for (gsize i = 0; i < n; i++)
        g_string_append_printf(self->text, "%c%02X ", target == BUS_DATA ? 'd' : 'c', bytes[i]);
    Bus *real = pass_on(self, error);
    return real != NULL && bus_write(real, target, bytes, n, error);
}

static gboolean record_read(Bus *bus, BusRegister target, guint8 *bytes, gsize n, GError **error)
{
    Recorder *self = (Recorder *)bus;
    for (gsize i = 0; target == BUS_DATA && i < n; i++)
        g_string_append(self->text, "r ");
    if (target == BUS_CONTROL && !g_str_has_suffix(self->text->str, "s "))
        g_string_append(self->text, "s ");
    Bus *real = pass_on(self, error);
    return real != NULL && bus_read(real, target, bytes, n, error);
}

/* Powered up, with the rig's controller on the recorder. */
static Recorder *recorder_new(ModuleId id, const char *faults)
{
    static const BusOps ops = {.set_line = record_line, .write = record_write, .read = record_read};
    Recorder *self = g_new0(Recorder, 1);
    Rig *rig = rig_new(id, faults);
    *self = (Recorder){{&ops}, rig, g_string_new(NULL), G_MAXUINT};
    controller_free(rig->controller);
    rig->controller = controller_new(&rig->module.config, &self->bus, rig->fixture->clock);
    rig_power_up(rig);
    return self;
}

static void recorder_free(Recorder *self)
{
    rig_free(self->rig);
    g_string_free(self->text, TRUE);
    g_free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Recorder, recorder_free)

/* Started, and with nothing written down yet. */
static Recorder *recorder_new_started(ModuleId id)
{
    g_autoptr(GError) error = NULL;
    Recorder *self = recorder_new(id, "");
    REQUIRE_OK(controller_start(self->rig->controller, &error));
    g_string_truncate(self->text, 0);
    return self;
}

static void each_start_is_the_datasheets(void)
{
    static const struct {
        ModuleId id;
        const char *opening;
    } cases[] = {
        {GFC2002P, "c30 c30 c30 c38 s c08 s c01 s c06 s d20 s "},
        {TEXT_16X1, "c30 c30 c30 c30 s c08 s "},
        {GFC2002B_4_BIT, "c30 c30 c30 c20 c28 c80 s c08 c80 s c01 c10 s c06 c60 s "},
        {PG24064, "FS=1 RST=0 RST=1 s c90 s d00 s d00 s c42 s d28 s d00 s c43 "
                  "s d00 s d0A s c40 s d28 s d00 s c41 s c80 "},
        {GFE128128A, "FS=0 RST=0 RST=1 s c90 s d00 s d00 s c42 s d10 s d00 s c43 "},
        {GFE128128A_6X8, "FS=1 RST=0 RST=1 s c90 s d00 s d00 s c42 s d16 s d00 s c43 "},
        {GFG192065A, "RST=0 RST=1 c2F c81 c00 cEB cC4 c89 cFE s cB0 c00 c10 dE3 dE3 dE3 dE3 "
                     "cB0 c00 c10 cFF r r r r r "},
        {UC1604C_128X64, "RST=0 RST=1 c2F c81 c00 cEA "},
    };
    g_autoptr(GError) error = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Recorder) recorder = recorder_new(cases[i].id, "");
        REQUIRE_OK(controller_start(recorder->rig->controller, &error));
        CHECK_STR(g_string_truncate(recorder->text, strlen(cases[i].opening))->str,
                  cases[i].opening);
    }
}

static void ram_access_blanking_and_stopping_are_the_datasheets(void)
{
    static const struct {
        ModuleId id;
        RamRegion region;
        const char *stream;
    } cases[] = {
        {GFC2002P, {"DDRAM", 0x45, 2, 0xFF}, "cC5 s d12 s d34 s cC5 s r s r s c08 s c0C s c08 s "},
        {GFC2002P, {"CGRAM", 0x08, 1, 0x1F}, "c48 s d12 s c48 s r s c08 s c0C s c08 s "},
        {PG24064,
         {"RAM", 0x1402, 2, 0xFF},
         "s d02 s d14 s c24 s cB0 s d12 s d34 s cB2 s d02 s d14 s c24 s cB1 s r s r s cB2 "
         "s c90 s c98 s c90 "},
        {GFG192065A,
         {"RAM", 8 * 192 - 1, 2, 0xFF},
         "cB7 c0F c1B d12 cB8 c00 c10 d34 cB7 c0F c1B cFF r r cB8 c00 c10 cFF r r "
         "cA7 cA6 cAE RST=0 "},
    };
    g_autoptr(GError) error = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Recorder) recorder = recorder_new_started(cases[i].id);
        Controller *controller = recorder->rig->controller;
        guint8 bytes[] = {0x12, 0x34};
        REQUIRE_OK(controller_ram_write(controller, &cases[i].region, bytes, &error) &&
                   controller_ram_read(controller, &cases[i].region, bytes, &error) &&
                   controller_blank(controller, TRUE, &error) &&
                   controller_blank(controller, FALSE, &error) &&
                   controller_stop(controller, &error) && controller_release(controller, &error));
        CHECK_STR(recorder->text->str, cases[i].stream);
    }
}

static void four_rows_sit_at_their_usual_addresses(void)
{
    g_autoptr(Recorder) recorder = recorder_new_started(TEXT_20X4);
    bitmap_free(rig_show(recorder->rig, PICTURE_ALL_OFF));
    g_auto(GStrv) pieces = g_strsplit(recorder->text->str, "d20 d00 s ", -1);
    g_autofree char *commands = g_strjoinv("", pieces);
    CHECK_INT(g_strv_length(pieces) - 1, 20 * 4);
    CHECK_STR(commands, "c40 c00 s c80 c00 s cC0 c00 s c94 c40 s cD4 c40 s c0C cC0 s ");
}

static void a_bus_lost_at_any_call_is_never_the_modules_fault(void)
{
    g_autoptr(GError) error = NULL;
    for (ModuleId id = GFC2002B; id <= PG24064; id++) {
        for (guint calls = 0;; calls++) {
            g_autoptr(Recorder) recorder = recorder_new(id, "");
            Controller *controller = recorder->rig->controller;
            guint8 echo;
            recorder->calls_left = calls;
            if (controller_start(controller, &error) &&
                controller_echo(controller, 0x5A, &echo, &error))
                break;
            CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "the bus is lost");
        }
    }
}

static gboolean is_forbidden(guint byte)
{
    static const guint8 forbidden[] = {0x30, 0x31, 0x32, 0x33, 0xE4, 0xE5, 0xE6,
                                       0xE7, 0xF4, 0xF5, 0xF6, 0xF7, 0xF8, 0xF9};
    return memchr(forbidden, (int)byte, sizeof forbidden) != NULL;
}

static void the_gate_sends_nothing_of_a_forbidden_command(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Recorder) recorder = recorder_new_started(GFG192065A);
    Uc1604Gate gate = {.bus = &recorder->bus};
    for (guint byte = 0; byte < 256; byte++) {
        const guint8 as_opcode[] = {0xE3, (guint8)byte, 0x00};
        const guint8 as_operand[] = {0x81, (guint8)byte};
        CHECK_INT(uc1604_gate_is_dangerous((guint8)byte), is_forbidden(byte));
        if (!is_forbidden(byte))
            continue;
        CHECK(!uc1604_gate_command(&gate, as_opcode, sizeof as_opcode, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "opcode");
        CHECK(!uc1604_gate_command(&gate, as_operand, sizeof as_operand, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "operand");
        CHECK(!uc1604_gate_data(&gate, &as_operand[1], 1, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "CD is not proven");
    }
    /* A command cut short would make an operand of the next opcode, and an opcode of its operand.
     */
    CHECK(!uc1604_gate_command(&gate, (const guint8[]){0x81}, 1, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "lacks its operand");
    CHECK_STR(recorder->text->str, "");
}

static void every_pixel_byte_is_safe_whether_or_not_cd_is_stuck(void)
{
    static const RamRegion region = {"RAM", 0, 256, 0xFF};
    g_autoptr(GError) error = NULL;
    guint8 bytes[256];
    for (guint i = 0; i < 256; i++)
        bytes[i] = (guint8)i;

    g_autoptr(Rig) good = rig_new(GFG192065A, "");
    rig_start(good);
    REQUIRE_OK(controller_ram_write(good->controller, &region, bytes, &error));
    rig_finish(good);

    g_autoptr(Rig) stuck = rig_new(GFG192065A, "cd-stuck");
    rig_power_up(stuck);
    CHECK(!controller_start(stuck->controller, &error));
    CHECK_ERROR(error, MODULE_ERROR, MODULE_ERROR_WRONG_ANSWER, "CD or the data path");
    CHECK(!controller_ram_write(stuck->controller, &region, bytes, &error));
    CHECK_ERROR(error, MODULE_ERROR, MODULE_ERROR_WRONG_ANSWER, "CD or the data path");
    CHECK_VIOLATION(sim_fixture_violations(stuck->sim), NULL);

    /* Without the gate, the same bytes do the harm. */
    REQUIRE_OK(bus_write(stuck->fixture->bus, BUS_DATA, &bytes[0xF8], 1, &error));
    CHECK_VIOLATION(sim_fixture_violations(stuck->sim), "forbidden opcode: F8");
}

static guint potentiometer_for(Recorder *recorder, double volts, double max_volts)
{
    g_autoptr(GError) error = NULL;
    g_string_truncate(recorder->text, 0);
    REQUIRE_OK(controller_set_vop(recorder->rig->controller, volts, max_volts, &error));
    REQUIRE(g_str_has_prefix(recorder->text->str, "c81 c"));
    return (guint)g_ascii_strtoull(recorder->text->str + strlen("c81 c"), NULL, 16);
}

static void the_potentiometer_follows_the_table_under_its_ceilings(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Recorder) recorder = recorder_new_started(GFG192065A);
    bitmap_free(rig_show(recorder->rig, PICTURE_ALL_ON));
    CHECK_INT(potentiometer_for(recorder, 10.0, 13.2), 151);
    CHECK_INT(potentiometer_for(recorder, 8.56, 13.2), 0x49);
    CHECK_INT(potentiometer_for(recorder, 11.0, 10.3), 167);
    CHECK_INT(potentiometer_for(recorder, 1e300, INFINITY), 233);
    CHECK_INT(potentiometer_for(recorder, -1, 13.2), 0);
    CHECK(!controller_set_vop(recorder->rig->controller, NAN, 13.2, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "not a number");
    rig_finish(recorder->rig);
}

/* At 1/8 bias all 256 steps are under the chip's ceiling. */
static void no_potentiometer_value_is_a_forbidden_opcode(void)
{
    g_autoptr(Recorder) recorder = recorder_new_started(UC1604C_128X64);
    for (guint step = 0; step < 256; step++) {
        guint sent = potentiometer_for(recorder, 6.420 + step * 0.016343, 13.2);
        CHECK(!is_forbidden(sent));
        CHECK_NEAR(sent, step, is_forbidden(step) ? 3 : 0);
    }
    rig_finish(recorder->rig);
}

SUITE_MAIN(TEST(each_start_is_the_datasheets),
           TEST(ram_access_blanking_and_stopping_are_the_datasheets),
           TEST(four_rows_sit_at_their_usual_addresses),
           TEST(a_bus_lost_at_any_call_is_never_the_modules_fault),
           TEST(the_gate_sends_nothing_of_a_forbidden_command),
           TEST(every_pixel_byte_is_safe_whether_or_not_cd_is_stuck),
           TEST(the_potentiometer_follows_the_table_under_its_ceilings),
           TEST(no_potentiometer_value_is_a_forbidden_opcode))
