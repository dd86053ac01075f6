/* The instruments of a fixture file, and the files of models. No device is touched. */
#include "inspection/input_error.h"
#include "tests/station/scripts.h"
#include "tests/station/shelf.h"

#define AT "address: 'serial:/nonexistent'"
#define DP832 "model: rigol-dp832, " AT
#define DAC "kind: iio, device: dac"

static void check_refused(const char *data_dir, const char *keys, const char *roles,
                          const char *part)
{
    g_autofree char *text = g_strdup_printf("instruments:\n  it: {%s}\n%s\n", keys, roles);
    g_autoptr(GError) error = NULL;
    g_autoptr(Shelf) shelf = shelf_read(text, data_dir, NULL, &error);
    CHECK(shelf == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, part);
}

static void bad_entries_are_refused_with_their_line(void)
{
    static const char *const CASES[][2] = {
        {"", "fixture.yaml:2: instruments.it: give the \"model\""},
        {"kind: gpib, " AT, "is not one of scpi, ca-410, iio, hwmon, command, operator"},
        {"model: dp832, " AT, "unknown model dp832; there are keithley-2400, keithley-2450, "},
        {"model: rigol-dp832", "\"address\" is missing"},
        {"model: rigol-dp832, address: psu", "expected tcp:HOST"},
        {"model: rigol-dp832, address: 'tcp:'", "expected tcp:HOST"},
        {"model: rigol-dp832, address: 'tcp:127.0.0.1:70000'", "expected tcp:HOST"},
        {"model: keithley-2400, address: 'tcp:127.0.0.1'", "no usual port"},
        {"model: rigol-dp832, address: 'tcp:127.0.0.1', baud: 9600", "baud: unknown key"},
        {DP832 ", baud: 9601", "not a standard baud rate"},
        {DP832 ", framing: 9X1", "such as 8N1"},
        {DP832 ", timeout_ms: 0", "from 10 to 60000"},
        {DP832 ", timeout: 5", "the nearest known one is \"timeout_ms\""},
        {DP832 ", calibrated: 2026-02-30", "is not a date"},
        {DP832 ", calibrated: 2026-03-01, calibration_due: 2025-03-01", "before the calibration"},
        {"kind: iio", "\"device\" is missing"},
        {"kind: command, command: 'meter --read'", "expected a list"},
        {"kind: command, command: []", "the list is empty"},
        {"kind: command, command: [./meter]", "give the whole path"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++)
        check_refused(NULL, CASES[i][0], "rail: {instrument: it, channel: 1}", CASES[i][1]);
}

static void bad_roles_are_refused_with_their_line(void)
{
    static const char *const CASES[][3] = {
        {DP832, "  twin: {" DP832 "}", "it has the same address"},
        {DP832, "rail: {instrument: psu, channel: 1}", ":3: rail.instrument: psu is not among"},
        {DP832, "rail: {instrument: it}", "\"channel\" is missing"},
        {DP832, "rail: {instrument: it, channel: 4}", "from 1 to 3"},
        {DP832, "rail: {instrument: it, channel: 1, scale: 0}", "cannot be 0"},
        {DP832, "bias: {instrument: it, channel: 2, polarity: negative}", "is not isolated"},
        {DP832, "rail: {instrument: it, channel: 1}\nled: {instrument: it, channel: 1}",
         ":4: led: another role already has this output"},
        {DP832, "lux: {instrument: it, channel: 1}", "cannot read lux"},
        {DP832, "light: {instrument: it}", "cannot be a photometer"},
        {DP832, "volts: {instrument: it, channel: 1, shunt_ohms: 1}", "only an ammeter"},
        {"model: keysight-34461a, " AT, "rail: {instrument: it}", "cannot be a source"},
        {"model: keithley-2450, " AT, "volts: {instrument: it}", "cannot read volts"},
        {"model: siglent-spd3303x, " AT, "rail: {instrument: it, channel: 1, protect_v: 5.5}",
         "no over-voltage protection"},
        {DAC, "rail: {instrument: it, channel: 0, bits: 12, off_v: 0}", "only be the source of VO"},
        {DAC, "bias: {instrument: it, channel: 0, bits: 12}", "\"off_v\" is missing"},
        {DAC, "volts: {instrument: it, channel: 0}", "\"resolution\" is missing"},
        {DAC, "lux: {instrument: it, channel: ../x}", "is not a channel"},
        {"kind: hwmon, device: ina219", "amps: {instrument: it}", "shunt_ohms"},
        {"kind: command, command: [m]", "volts: {instrument: it, pattern: '(.*)'}", "(?<value>"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++)
        check_refused(NULL, CASES[i][0], CASES[i][1], CASES[i][2]);
}

static void calibration_is_overdue_from_the_next_day(void)
{
    g_autoptr(Shelf) dated =
        shelf_new("", DP832 ", calibrated: 2026-03-31, calibration_due: 2027-03-31");
    CHECK_STR(dated->it->calibrated, "2026-03-31");
    CHECK(!instrument_is_overdue(dated->it, "2027-03-31T23:59:59Z"));
    CHECK(instrument_is_overdue(dated->it, "2027-04-01"));
    g_autoptr(Shelf) undated = shelf_new("", DP832);
    CHECK(!instrument_is_overdue(undated->it, "2099-01-01"));
}

static void a_role_may_state_what_was_measured(void)
{
    g_autoptr(Shelf) shelf =
        shelf_new("led: {instrument: it, channel: 1, settle_ms: 0}\n"
                  "rail: {instrument: it, channel: 2, pulse_ms: 500, resolution_a: 0.01}",
                  "model: siglent-spd3303x, " AT);
    /* It takes no command for 100 ms after "on". */
    CHECK(shelf->led->pulse_us > 100000);
    CHECK_INT(shelf->rail->pulse_us, 500000);
    CHECK_NEAR(shelf->rail->resolution.amps, 0.01, 1e-12);
}

#define THERMOMETER(configure)                                                 \
    "identity: 34461A\nmeter:\n  celsius:\n    configure: ['" configure "']\n" \
    "    query: READ?\n    range: 100\n    resolution_of_range: 0.0001\n"

static void the_data_folder_adds_and_replaces_models(void)
{
    const char *folder = suite_scratch_dir();
    shelf_put(folder, "instruments/Rigol-DP832.yml", THERMOMETER("CONF:TEMP"));
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_34461A);
    g_autofree char *text = g_strdup_printf(
        "instruments: {it: {model: rigol-dp832, address: '%s', %s}}\ncelsius: {instrument: it}",
        scripted_address(server), SHELF_LONG_TIMEOUT);
    g_autoptr(GError) error = NULL;
    g_autoptr(Shelf) shelf = shelf_read(text, folder, NULL, &error);
    REQUIRE_NO_ERROR(error);
    double celsius;
    CHECK(meter_read(shelf->meters[MEASURAND_CELSIUS], &celsius, NULL));
    CHECK_STR(scripted_heard(server), "*IDN?|SYST:ERR?|CONF:TEMP|SYST:ERR?|READ?|");

    static const char *const CASES[][2] = {
        {THERMOMETER("CONF:TEMP {kelvin}"), "own.yaml:4: meter.celsius.configure[1]: a command is"},
        {THERMOMETER("CONF?"), "a query cannot stand among commands"},
        {"identity: '('\n", "own.yaml:1: identity"},
        {"identity: 'A\u00A0B'\n", "own.yaml:1: identity: it holds a no-break space"},
        {"identity: x\n", "needs \"source\" or \"meter\""},
        {"identity: x\nsource: {}\n", "\"state\" is missing"},
        {"[", "own.yaml:"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        shelf_put(folder, "instruments/own.yaml", CASES[i][0]);
        check_refused(folder, "model: own, " AT, "", CASES[i][1]);
    }
}

SUITE_MAIN(TEST(bad_entries_are_refused_with_their_line),
           TEST(bad_roles_are_refused_with_their_line),
           TEST(calibration_is_overdue_from_the_next_day), TEST(a_role_may_state_what_was_measured),
           TEST(the_data_folder_adds_and_replaces_models))
