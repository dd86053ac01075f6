/* What every source promises, and the traps of particular supplies. */
#include "tests/station/scripts.h"
#include "tests/station/shelf.h"

#include <string.h>

#define LED "led: {instrument: it, channel: 1}"
#define DP832 "model: rigol-dp832, " SHELF_LONG_TIMEOUT
#define ERR "SYST:ERR?|"

static const SourceLevel SETTING = {3.5, 0.06};

typedef struct {
    const char *keys;
    const Script *script;
    const char *serial_terminator; /* NULL for TCP */
    double volts;
    const char *setting; /* all that it hears up to its first setting */
    const char *reading;
} Supply;

static const Supply SUPPLIES[] = {
    {"model: rigol-dp832", &SCRIPT_DP832, NULL, 3.1,
     "*IDN?|" ERR "*CLS|" ERR ":APPL CH1,3.5,0.06|" ERR, ":MEAS:ALL? CH1|"},
    {"model: rigol-dp832", &SCRIPT_DP832, "\r\n", 3.1,
     "*IDN?|" ERR ERR "*CLS|" ERR ":APPL CH1,3.5,0.06|" ERR, ":MEAS:ALL? CH1|"},
    {"model: keysight-e36311a", &SCRIPT_E36311A, NULL, 3.1,
     "*IDN?|" ERR "*CLS|" ERR "CURR 0.06, (@1)|VOLT 3.5, (@1)|" ERR,
     "MEAS:VOLT? (@1)|MEAS:CURR? (@1)|"},
    {"model: keysight-e36312a", &SCRIPT_E36312A, NULL, 3.1,
     "*IDN?|" ERR "*CLS|" ERR "CURR 0.06, (@1)|VOLT 3.5, (@1)|" ERR,
     "MEAS:VOLT? (@1)|MEAS:CURR? (@1)|"},
    {"model: siglent-spd3303x", &SCRIPT_SPD3303X, NULL, 3.1,
     "*IDN?|" ERR "OUTP:TRACK 0|" ERR "CH1:CURR 0.06|CH1:VOLT 3.5|" ERR,
     "MEAS:VOLT? CH1|MEAS:CURR? CH1|"},
    {"model: keithley-2400", &SCRIPT_2400, "\r\n", 3.1,
     "*IDN?|" ERR ERR "*CLS|:OUTP:SMOD HIMP|:SENS:VOLT:NPLC 1|:FORM:ELEM VOLT,CURR|" ERR
     ":SOUR:FUNC CURR|" ERR ":SENS:VOLT:PROT 3.5|:SOUR:CURR 0.06|" ERR,
     "OUTP?|:SENS:FUNC 'VOLT'|" ERR ":READ?|:SENS:FUNC 'CURR'|" ERR ":READ?|"},
    {"model: keithley-2450", &SCRIPT_2450, NULL, 0.06,
     "*IDN?|*LANG?|" ERR "*CLS|:OUTP:CURR:SMOD HIMP|:OUTP:VOLT:SMOD HIMP|:SENS:VOLT:NPLC 1|"
     ":SENS:CURR:NPLC 1|" ERR ":SOUR:FUNC CURR|" ERR
     ":SENS:FUNC 'VOLT'|:SOUR:CURR:VLIM 3.5|:SOUR:CURR 0.06|" ERR,
     "OUTP?|:SENS:FUNC 'VOLT'|" ERR ":READ?|:SENS:FUNC 'CURR'|" ERR ":READ?|"},
};

typedef gboolean (*IsOn)(gpointer device);

/* The contract's first half leaves the source set, and off although it was found on. */
static void check_setting(Source *source, IsOn is_on, gpointer device)
{
    g_autoptr(GError) error = NULL;
    CHECK(!source_enable(source, TRUE, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "until its limits are set");
    CHECK(is_on(device));
    CHECK(source_enable(source, FALSE, &error));
    REQUIRE_NO_ERROR(error);
    CHECK(!is_on(device));
    CHECK(source_set(source, SETTING, &error));
    REQUIRE_NO_ERROR(error);
    CHECK(!is_on(device));
}

static void check_switching(Source *source, IsOn is_on, gpointer device, double volts)
{
    g_autoptr(GError) error = NULL;
    SourceLevel level = {0};
    CHECK(source_enable(source, TRUE, &error));
    REQUIRE_NO_ERROR(error);
    CHECK(is_on(device));
    CHECK_INT(source_measure(source, &level, NULL), !source->blind);
    if (!source->blind) {
        CHECK_NEAR(level.volts, volts, 1e-9);
        CHECK_NEAR(level.amps, 0.06, 1e-9);
        CHECK(source->pulse_us > 0);
    }
    for (guint i = 0; i < 2; i++)
        CHECK(source_enable(source, FALSE, NULL) && !is_on(device));
}

static gboolean server_is_on(gpointer server)
{
    return scripted_is_on(server);
}

static Scripted *serve(const Supply *supply)
{
    return supply->serial_terminator != NULL
               ? scripted_open_pty(supply->script, supply->serial_terminator)
               : scripted_listen(supply->script);
}

static Shelf *connect_to(const Supply *supply, const Scripted *server)
{
    g_autofree char *keys = g_strconcat(supply->keys, ", " SHELF_LONG_TIMEOUT, NULL);
    return shelf_connect(LED, keys, server);
}

static void scpi_sources_keep_the_contract(void)
{
    for (const Supply *supply = SUPPLIES; supply < SUPPLIES + G_N_ELEMENTS(SUPPLIES); supply++) {
        g_autoptr(Scripted) server = serve(supply);
        g_autoptr(Shelf) shelf = connect_to(supply, server);
        scripted_switch(server, TRUE);
        check_setting(shelf->led, server_is_on, server);
        check_switching(shelf->led, server_is_on, server, supply->volts);
        CHECK_STR(shelf->it->identity, supply->script->lines[0].reply);
        CHECK(shelf->led->resolution.volts > 0 && shelf->led->resolution.amps > 0);

        /* The last good setting is not used in place of one that was refused. */
        g_autoptr(GError) error = NULL;
        scripted_heard(server);
        CHECK(!source_set(shelf->led, (SourceLevel){250, 0.06}, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "cannot give 250 V");
        CHECK(!source_enable(shelf->led, TRUE, NULL));
        CHECK_STR(scripted_heard(server), "");
    }
}

static gboolean program_is_on(gpointer folder)
{
    g_autofree char *state = shelf_get(folder, "state");
    return g_str_equal(state, "on");
}

static void a_program_keeps_the_contract(void)
{
    const char *folder = suite_scratch_dir();
    shelf_put(folder, "state", "on");
    shelf_put(folder, "supply",
              "cd \"$(dirname \"$0\")\"\n"
              "case $2 in set) echo \"$@\" >setting;; measure) echo 3.1 0.06;;\n"
              "*) echo $2 | tee state;; esac\n");
    g_autoptr(Shelf) shelf =
        shelf_new("led: {instrument: it, args: [left]}",
                  "kind: command, command: [sh, %s/supply], %s", folder, SHELF_LONG_TIMEOUT);
    check_setting(shelf->led, program_is_on, (gpointer)folder);
    check_switching(shelf->led, program_is_on, (gpointer)folder, 3.1);
    g_autofree char *setting = shelf_get(folder, "setting");
    CHECK_STR(setting, "left set 3.5 0.06");

    g_autoptr(GError) error = NULL;
    shelf_put(folder, "supply", "echo on");
    CHECK(!source_enable(shelf->led, FALSE, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "it printed \"on\"");
}

#define DAC "bus/iio/devices/iio:device3/"

static gboolean dac_is_on(gpointer root)
{
    g_autofree char *code = shelf_get(root, DAC "out_voltage0_raw");
    return !g_str_equal(code, "0");
}

static void a_dac_keeps_the_contract(void)
{
    const char *root = suite_scratch_dir();
    shelf_put(root, DAC "name", "mcp4725\n");
    shelf_put(root, DAC "out_voltage_scale", "0.500000\n");
    shelf_put(root, DAC "out_voltage0_raw", "2048\n");
    g_autoptr(Shelf) shelf =
        shelf_new("bias: {instrument: it, channel: 0, bits: 12, scale: -10, offset: 5, off_v: 5}",
                  "kind: iio, device: mcp4725, sysfs: %s", root);
    check_setting(shelf->bias, dac_is_on, (gpointer)root);
    check_switching(shelf->bias, dac_is_on, (gpointer)root, 0);

    /* -8.6 V is 1360 mV at the DAC. */
    CHECK(source_enable(shelf->bias, TRUE, NULL));
    CHECK(source_set(shelf->bias, (SourceLevel){-8.6, 0.02}, NULL));
    g_autoptr(GError) error = NULL;
    CHECK(!source_set(shelf->bias, (SourceLevel){-15.5, 0.02}, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "its range is 0 to 2.0475 V");
    g_autofree char *code = shelf_get(root, DAC "out_voltage0_raw");
    CHECK_STR(code, "2720");
}

static void each_model_hears_its_own_commands(void)
{
    for (const Supply *supply = SUPPLIES; supply < SUPPLIES + G_N_ELEMENTS(SUPPLIES); supply++) {
        g_autoptr(Scripted) server = serve(supply);
        g_autoptr(Shelf) shelf = connect_to(supply, server);
        SourceLevel level;
        CHECK(source_set(shelf->led, SETTING, NULL));
        CHECK_STR(scripted_heard(server), supply->setting);
        CHECK(source_enable(shelf->led, TRUE, NULL));
        scripted_heard(server);
        CHECK(source_measure(shelf->led, &level, NULL));
        CHECK_STR(scripted_heard(server), supply->reading);
    }
}

static void switch_on(Source *source, Scripted *server)
{
    REQUIRE(source_set(source, SETTING, NULL) && source_enable(source, TRUE, NULL));
    scripted_heard(server);
}

static void off_is_retried_on_a_new_connection(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_DP832);
    g_autoptr(Shelf) shelf = shelf_connect(LED, DP832, server);
    switch_on(shelf->led, server);
    scripted_plan(server, ":OUTP CH1,OFF", MISHAP_HANG_UP);
    CHECK(source_enable(shelf->led, FALSE, NULL));
    CHECK_STR(scripted_heard(server), ":OUTP CH1,OFF|*IDN?|:OUTP CH1,OFF|:OUTP? CH1|");

    /* It may have been rebooted, and have lost its limits. */
    CHECK(source_enable(shelf->led, TRUE, NULL));
    CHECK_CONTAINS(scripted_heard(server), ":APPL CH1,3.5,0.06|" ERR ":OUTP CH1,ON|");

    g_autoptr(GError) error = NULL;
    scripted_override(server, ":OUTP? CH1", "ON");
    CHECK(!source_enable(shelf->led, FALSE, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "channel 1: the output stays on");
}

static void an_unconfirmed_output_is_switched_off_again(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_DP832);
    g_autoptr(Shelf) shelf = shelf_connect(LED, DP832, server);
    g_autoptr(GError) error = NULL;
    CHECK(source_set(shelf->led, SETTING, NULL));
    scripted_plan(server, ":OUTP? CH1", MISHAP_HANG_UP);
    CHECK(!source_enable(shelf->led, TRUE, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "hung up");
    CHECK(!scripted_is_on(server));
}

static void a_tripped_protection_is_named_and_left(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_DP832);
    g_autoptr(Shelf) shelf =
        shelf_connect("rail: {instrument: it, channel: 1, protect_v: 5.2}", DP832, server);
    CHECK(source_set(shelf->rail, SETTING, NULL));
    CHECK_CONTAINS(scripted_heard(server), ":OUTP:OVP:VAL CH1,5.2|:OUTP:OVP CH1,ON|");
    switch_on(shelf->rail, server);
    scripted_switch(server, FALSE);
    scripted_override(server, ":OUTP:OVP:QUES? CH1", "YES");

    g_autoptr(GError) error = NULL;
    SourceLevel level;
    CHECK(!source_measure(shelf->rail, &level, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "over-voltage protection has tripped");
    CHECK(strstr(scripted_heard(server), "CLE") == NULL);
}

static void an_error_queue_is_drained_within_bounds(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_DP832);
    g_autoptr(Shelf) shelf = shelf_connect(LED, DP832, server);
    g_autoptr(GError) error = NULL;
    switch_on(shelf->led, server);
    scripted_override(server, "SYST:ERR?", "-350,\"Queue overflow\"");
    CHECK(!source_set(shelf->led, SETTING, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "never empties");
    CHECK(source_enable(shelf->led, FALSE, NULL) && !scripted_is_on(server));

    scripted_override(server, "SYST:ERR?", "0.5");
    CHECK(!source_set(shelf->led, SETTING, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "\"0.5\"");

    /* A reply to the setting takes the place of the queue's first entry. */
    scripted_override(server, ":APPL CH1,3.5,0.06", "-222,\"Data out of range\"");
    CHECK(!source_set(shelf->led, SETTING, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "range\"\" after :APPL CH1,3.5,0.06");
    CHECK(!source_enable(shelf->led, TRUE, NULL));
}

static void swapped_leads_make_a_negative_rail(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_DP832);
    g_autoptr(Shelf) shelf =
        shelf_connect("bias: {instrument: it, channel: 1, polarity: negative}\n"
                      "rail: {instrument: it, channel: 2}",
                      DP832, server);
    SourceLevel level = {0};
    CHECK(!source_set(shelf->bias, (SourceLevel){1, 0.06}, NULL));
    CHECK(source_set(shelf->bias, (SourceLevel){0, 0.06}, NULL));
    CHECK_CONTAINS(scripted_heard(server), ":APPL CH1,0,0.06|");
    CHECK(source_set(shelf->bias, (SourceLevel){-3.5, 0.06}, NULL));
    CHECK(source_set(shelf->rail, (SourceLevel){5, 0.1}, NULL));
    CHECK_STR(scripted_heard(server), ":APPL CH1,3.5,0.06|" ERR ":APPL CH2,5,0.1|" ERR);
    CHECK(source_enable(shelf->bias, TRUE, NULL) && source_measure(shelf->bias, &level, NULL));
    CHECK_NEAR(level.volts, -3.1, 1e-9);
    CHECK_NEAR(level.amps, -0.06, 1e-9);
}

static void a_limit_below_the_lowest_is_refused(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_E36312A);
    g_autoptr(Shelf) shelf = shelf_connect(LED, "model: keysight-e36312a", server);
    g_autoptr(GError) error = NULL;
    CHECK(!source_set(shelf->led, (SourceLevel){3, 0.001}, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "its range is 0.002 to 5 A");
}

static void a_source_meter_changes_mode_only_when_off(void)
{
    g_autoptr(Scripted) server = scripted_open_pty(&SCRIPT_2400, "\r\n");
    g_autoptr(Shelf) shelf =
        shelf_connect(LED, "model: keithley-2400, " SHELF_LONG_TIMEOUT, server);
    switch_on(shelf->led, server);
    CHECK(source_set(shelf->led, (SourceLevel){-5, 0.002}, NULL));
    CHECK_STR(scripted_heard(server), "OUTP OFF|OUTP?|:SOUR:FUNC VOLT|" ERR
                                      ":SENS:CURR:PROT 0.002|:SOUR:VOLT -5|" ERR "OUTP ON|OUTP?|");
    g_autoptr(GError) error = NULL;
    SourceLevel level;
    CHECK(source_enable(shelf->led, FALSE, NULL) && !source_measure(shelf->led, &level, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "while its output is off");
}

static void a_source_meter_reads_an_idle_rail_at_zero_volts(void)
{
    g_autoptr(Scripted) server = scripted_open_pty(&SCRIPT_2400, "\r\n");
    g_autoptr(Shelf) shelf = shelf_connect("rail: {instrument: it}",
                                           "model: keithley-2400, " SHELF_LONG_TIMEOUT, server);
    switch_on(shelf->rail, server);
    SourceLevel level = {0};
    CHECK(source_enable(shelf->rail, FALSE, NULL) && source_measure(shelf->rail, &level, NULL));
    CHECK_CONTAINS(scripted_heard(server), ":SOUR:VOLT 0|" ERR "OUTP ON|");
    CHECK_NEAR(level.volts, 3.1, 1e-9);
    CHECK(!scripted_is_on(server));
    CHECK(source_enable(shelf->rail, TRUE, NULL));
    CHECK_CONTAINS(scripted_heard(server), ":SOUR:VOLT 3.5|" ERR "OUTP ON|");

    /* The fields that it sends until it is told otherwise. */
    g_autoptr(GError) error = NULL;
    scripted_override(server, ":READ?", "+3.1E+00,+6.0E-02,+9.91E+37,+1.2E+03,+2.1508E+04");
    CHECK(!source_measure(shelf->rail, &level, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "+9.91E+37");
}

static void a_2450_must_speak_scpi(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_2450);
    g_autoptr(Shelf) shelf =
        shelf_connect(LED, "model: keithley-2450, " SHELF_LONG_TIMEOUT, server);
    g_autoptr(GError) error = NULL;
    scripted_override(server, "*LANG?", "SCPI2400");
    CHECK(!instrument_identify(shelf->it, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                "*LANG? gives \"SCPI2400\": it is not in the SCPI language");
}

SUITE_MAIN(TEST(scpi_sources_keep_the_contract), TEST(a_program_keeps_the_contract),
           TEST(a_dac_keeps_the_contract), TEST(each_model_hears_its_own_commands),
           TEST(off_is_retried_on_a_new_connection),
           TEST(an_unconfirmed_output_is_switched_off_again),
           TEST(a_tripped_protection_is_named_and_left),
           TEST(an_error_queue_is_drained_within_bounds), TEST(swapped_leads_make_a_negative_rail),
           TEST(a_limit_below_the_lowest_is_refused),
           TEST(a_source_meter_changes_mode_only_when_off),
           TEST(a_source_meter_reads_an_idle_rail_at_zero_volts), TEST(a_2450_must_speak_scpi))
