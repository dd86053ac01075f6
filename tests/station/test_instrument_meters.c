/* What every meter promises, and the arithmetic of each kind. */
#include "tests/station/scripts.h"
#include "tests/station/shelf.h"

#include <math.h>
#include <unistd.h>

#define VOLTS "volts: {instrument: it}\n"
#define DMM "model: keysight-34461a, " SHELF_LONG_TIMEOUT
#define IIO "bus/iio/devices/iio:device0/"
#define HWMON "class/hwmon/hwmon2/"

/* How a test makes the instrument give a certain reply. */
typedef struct {
    Scripted *server;
    const char *place; /* a query, or a file below `folder` */
    const char *folder;
} Feed;

static void feed_with(Feed feed, const char *reply)
{
    if (feed.server != NULL)
        scripted_override(feed.server, feed.place, reply);
    else
        shelf_put(feed.folder, feed.place, reply);
}

static void check_reads(Meter *meter, double expected)
{
    g_autoptr(GError) error = NULL;
    double value = NAN;
    meter_read(meter, &value, &error);
    REQUIRE_NO_ERROR(error);
    CHECK_NEAR(value, expected, 1e-9);
}

static void check_fails(Meter *meter, int code, const char *part)
{
    g_autoptr(GError) error = NULL;
    double value;
    CHECK(!meter_read(meter, &value, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, code, part);
}

/* `unit` is what a reply of 1 stands for. */
static void check_contract(const Shelf *shelf, Feed feed, double unit)
{
    static const char *const BAD[] = {
        "nan", "inf", "+9.90000000E+37", "-9.9E37", "9.91E37", "1e999",
        "",    "1,5", "1.5abc",          "0x10",    "1.2.3",   "1 2"};
    Meter *meter = shelf->meters[MEASURAND_VOLTS];
    for (gsize i = 0; i < G_N_ELEMENTS(BAD); i++) {
        g_autofree char *quoted = g_strdup_printf("read \"%s\"", BAD[i]);
        feed_with(feed, BAD[i]);
        check_fails(meter, FIXTURE_ERROR_BAD_READING, quoted);
        feed_with(feed, "-125");
        check_reads(meter, -125 * unit);
    }
    feed_with(feed, "\xff\x01");
    check_fails(meter, FIXTURE_ERROR_BAD_READING, "\\377\\001");
    feed_with(feed, "\240999");
    check_fails(meter, FIXTURE_ERROR_BAD_READING, "999");
    CHECK(g_str_has_prefix(meter->identity, "it ("));
    CHECK(instrument_identify(shelf->it, NULL) && shelf->it->identity != NULL);
}

static void every_meter_keeps_the_contract(void)
{
    g_autoptr(Scripted) lan = scripted_listen(&SCRIPT_34461A);
    g_autoptr(Shelf) on_lan = shelf_connect(VOLTS, DMM, lan);
    check_contract(on_lan, (Feed){lan, "READ?", NULL}, 1);

    g_autoptr(Scripted) pty = scripted_open_pty(&SCRIPT_34461A, "\r");
    g_autoptr(Shelf) on_pty = shelf_connect(VOLTS, DMM ", terminator: cr", pty);
    check_contract(on_pty, (Feed){pty, "READ?", NULL}, 1);

    g_autoptr(Scripted) supply = scripted_listen(&SCRIPT_E36312A);
    g_autoptr(Shelf) readback =
        shelf_connect("volts: {instrument: it, channel: 1}",
                      "model: keysight-e36312a, " SHELF_LONG_TIMEOUT, supply);
    check_contract(readback, (Feed){supply, "MEAS:VOLT? (@1)", NULL}, 1);

    const char *root = suite_scratch_dir();
    shelf_put(root, IIO "name", "ads1115\n");
    shelf_put(root, IIO "in_voltage1_scale", "0.125\n");
    g_autoptr(Shelf) adc = shelf_new("volts: {instrument: it, channel: 1, resolution: 0.000125}",
                                     "kind: iio, device: ads1115, sysfs: %s", root);
    check_contract(adc, (Feed){NULL, IIO "in_voltage1_raw", root}, 0.000125);

    shelf_put(root, HWMON "name", "ina226\n");
    g_autoptr(Shelf) monitor = shelf_new(VOLTS, "kind: hwmon, device: ina226, sysfs: %s", root);
    check_contract(monitor, (Feed){NULL, HWMON "in1_input", root}, 0.001);

    g_autoptr(Shelf) program =
        shelf_new(VOLTS, "kind: command, command: [cat, %s/reply], %s", root, SHELF_LONG_TIMEOUT);
    check_contract(program, (Feed){NULL, "reply", root}, 1);
}

static void one_multimeter_fills_two_roles(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_34461A);
    g_autoptr(Shelf) shelf = shelf_connect(VOLTS "amps: {instrument: it, range: 0.1}", DMM, server);
    CHECK_STR(scripted_heard(server), "");
    check_reads(shelf->meters[MEASURAND_VOLTS], 0.10945);
    check_reads(shelf->meters[MEASURAND_VOLTS], 0.10945);
    check_reads(shelf->meters[MEASURAND_AMPS], 0.10945);
    check_reads(shelf->meters[MEASURAND_VOLTS], 0.10945);
    CHECK_STR(scripted_heard(server), "*IDN?|SYST:ERR?|*CLS|SYST:ERR?|"
                                      "CONF:VOLT:DC 100|VOLT:DC:NPLC 1|SYST:ERR?|READ?|READ?|"
                                      "CONF:CURR:DC 0.1|CURR:DC:NPLC 1|SYST:ERR?|READ?|"
                                      "CONF:VOLT:DC 100|VOLT:DC:NPLC 1|SYST:ERR?|READ?|");
    CHECK_NEAR(shelf->meters[MEASURAND_AMPS]->resolution, 1e-7, 1e-12);
}

static void iio_follows_the_kernels_units(void)
{
    const char *root = suite_scratch_dir();
    shelf_put(root, IIO "name", "room\n");
    shelf_put(root, IIO "in_temp_raw", "26000\n");
    shelf_put(root, IIO "in_temp_offset", "-16000\n");
    shelf_put(root, IIO "in_temp_scale", "2.5\n");
    shelf_put(root, IIO "in_humidityrelative_input", "45500\n");
    shelf_put(root, IIO "in_illuminance_input", "750.5\n");
    shelf_put(root, IIO "in_voltage0-voltage1_raw", "1000\n");
    shelf_put(root, IIO "in_voltage-voltage_scale", "2\n");
    shelf_put(root, IIO "in_current0_raw", "12\n");
    g_autoptr(Shelf) shelf = shelf_new(
        "celsius: {instrument: it}\nhumidity: {instrument: it}\nlux: {instrument: it}\n"
        "volts: {instrument: it, channel: 0-voltage1, scale: 11, offset: -1, resolution: 0.022}\n"
        "amps: {instrument: it, channel: 0, resolution: 0.001}",
        "kind: iio, device: room, sysfs: %s", root);
    check_reads(shelf->meters[MEASURAND_CELSIUS], 25);
    check_reads(shelf->meters[MEASURAND_HUMIDITY], 45.5);
    check_reads(shelf->meters[MEASURAND_LUX], 750.5);
    check_reads(shelf->meters[MEASURAND_VOLTS], 21);
    check_fails(shelf->meters[MEASURAND_AMPS], FIXTURE_ERROR_FAILED,
                "cannot read in_current_scale");
}

static void add_monitor(const char *root, const char *folder, const char *bus_device)
{
    g_autofree char *hwmon = g_build_filename(root, folder, NULL);
    g_autofree char *target = g_build_filename(root, "devices/i2c-1", bus_device, NULL);
    g_autofree char *device = g_build_filename(hwmon, "device", NULL);
    shelf_put(hwmon, "name", "ina219\n");
    shelf_put(hwmon, "shunt_resistor", "10000\n");
    shelf_put(target, "modalias", "i2c:ina219\n");
    REQUIRE(symlink(target, device) == 0);
}

static void hwmon_is_found_by_bus_path_and_told_its_shunt(void)
{
    const char *root = suite_scratch_dir();
    add_monitor(root, "class/hwmon/hwmon1", "11-0041");
    add_monitor(root, HWMON, "1-0041");
    shelf_put(root, HWMON "curr1_input", "37\n");
    shelf_put(root, HWMON "in0_input", "5\n");
    g_autofree char *keys = g_strdup_printf("kind: hwmon, device: ina219, sysfs: %s", root);

    g_autoptr(Shelf) told =
        shelf_new("amps: {instrument: it, set_shunt_ohms: 0.1, resolution: 1e-6}",
                  "%s, address: 1-0041", keys);
    check_reads(told->meters[MEASURAND_AMPS], 0.037);
    g_autofree char *shunt = shelf_get(root, HWMON "shunt_resistor");
    CHECK_STR(shunt, "100000");
    CHECK_STR(told->it->identity, "ina219 at 1-0041");
    CHECK_NEAR(told->meters[MEASURAND_AMPS]->resolution, 0.001, 1e-12);

    g_autoptr(Shelf) divided =
        shelf_new("amps: {instrument: it, shunt_ohms: 100}", "%s, address: i2c-1/1-0041", keys);
    check_reads(divided->meters[MEASURAND_AMPS], 0.00005);
    CHECK_NEAR(divided->meters[MEASURAND_AMPS]->resolution, 0.00001, 1e-12);

    g_autoptr(Shelf) vague = shelf_new(VOLTS, "%s", keys);
    check_fails(vague->meters[MEASURAND_VOLTS], FIXTURE_ERROR_FAILED, "give its bus path");
    g_autoptr(Shelf) absent = shelf_new(VOLTS, "%s, address: 1-0040", keys);
    check_fails(absent->meters[MEASURAND_VOLTS], FIXTURE_ERROR_FAILED, "ina219 at 11-0041");
}

static void a_program_is_held_to_its_limits(void)
{
    static const struct {
        const char *keys;
        int code;
        const char *part;
    } CASES[] = {
        {"[sh, -c, 'echo 5; echo no probe >&2; exit 3'], " SHELF_LONG_TIMEOUT, FIXTURE_ERROR_FAILED,
         "no probe"},
        {"[sh, -c, 'trap \"\" TERM; sleep 600'], timeout_ms: 100", FIXTURE_ERROR_TIMEOUT, "killed"},
        {"['yes', 1], " SHELF_LONG_TIMEOUT, FIXTURE_ERROR_BAD_READING, "more than 64 KiB"},
        {"[printf, '1\\0005'], " SHELF_LONG_TIMEOUT, FIXTURE_ERROR_BAD_READING, "1?5"},
        {"[echo, '$((1 + 1))'], " SHELF_LONG_TIMEOUT, FIXTURE_ERROR_BAD_READING, "$((1 + 1))"},
        {"[/nonexistent/meter]", FIXTURE_ERROR_FAILED, "check its path"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Shelf) shelf = shelf_new(VOLTS, "kind: command, command: %s", CASES[i].keys);
        check_fails(shelf->meters[MEASURAND_VOLTS], CASES[i].code, CASES[i].part);
    }
}

/* With zeros in front, so that a reading that was cut short would be 0. */
static char *five_in(gsize length)
{
    char *text = g_strnfill(length, '0');
    text[length - 1] = '5';
    return text;
}

static void a_reading_may_be_as_long_as_its_limit(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_34461A);
    g_autoptr(Shelf) dmm = shelf_connect(VOLTS, DMM, server);
    const char *root = suite_scratch_dir();
    shelf_put(root, IIO "name", "room\n");
    g_autoptr(Shelf) sensor =
        shelf_new("lux: {instrument: it}", "kind: iio, device: room, sysfs: %s", root);
    g_autoptr(Shelf) program =
        shelf_new(VOLTS, "kind: command, command: [cat, '%s/output'], " SHELF_LONG_TIMEOUT, root);
    const struct {
        Meter *meter;
        Feed feed;
        gsize limit;
        gint code;
        const char *part;
    } cases[] = {
        {dmm->meters[MEASURAND_VOLTS],
         {server, "READ?", NULL},
         1024,
         FIXTURE_ERROR_BAD_READING,
         "does not end"},
        {sensor->meters[MEASURAND_LUX],
         {NULL, IIO "in_illuminance_input", root},
         128,
         FIXTURE_ERROR_FAILED,
         "too large"},
        {program->meters[MEASURAND_VOLTS],
         {NULL, "output", root},
         65536,
         FIXTURE_ERROR_BAD_READING,
         "more than 64 KiB"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *longest = five_in(cases[i].limit);
        g_autofree char *too_long = five_in(cases[i].limit + 1);
        feed_with(cases[i].feed, longest);
        check_reads(cases[i].meter, 5);
        feed_with(cases[i].feed, too_long);
        check_fails(cases[i].meter, cases[i].code, cases[i].part);
    }
}

static void a_program_can_be_a_photometer(void)
{
    g_autoptr(Shelf) spotread = shelf_new(
        "light: {instrument: it, pattern: 'Yxy: (?<luminance>\\S+) (?<x>\\S+) (?<y>\\S+)'}",
        "kind: command, identify: [echo, i1 1234], " SHELF_LONG_TIMEOUT
        ", command: [echo, 'Result is XYZ: 95.0 100.0 108.9, Yxy: 100.0 0.3127 0.3290']");
    Light light = {0};
    CHECK(photometer_read(spotread->light, &light, NULL));
    CHECK(light.luminance_cd_m2 == 100 && light.x == 0.3127 && light.y == 0.329);
    CHECK(instrument_identify(spotread->it, NULL));
    CHECK_STR(spotread->it->identity, "i1 1234");

    g_autoptr(Shelf) plain = shelf_new("light: {instrument: it, args: [42.5]}",
                                       "kind: command, command: [echo], " SHELF_LONG_TIMEOUT);
    CHECK(photometer_read(plain->light, &light, NULL));
    CHECK(light.luminance_cd_m2 == 42.5 && isnan(light.x) && isnan(light.peak_nm));
}

static gboolean type_1_5(gpointer asked, const char *prompt, const char *unit, double *value,
                         G_GNUC_UNUSED GError **error)
{
    g_string_append_printf(asked, "%s in %s|", prompt, unit);
    *value = 1.5;
    return TRUE;
}

static void a_typed_value_needs_somebody(void)
{
    static const char TEXT[] = "instruments: {it: {kind: operator, identity: Fluke 87V}}\n"
                               "amps: {instrument: it, prompt: IDD}\nlight: {instrument: it}\n";
    g_autoptr(GString) asked = g_string_new(NULL);
    const Typist typist = {type_1_5, asked};
    g_autoptr(Shelf) attended = shelf_read(TEXT, NULL, &typist, NULL);
    g_autoptr(Shelf) alone = shelf_read(TEXT, NULL, NULL, NULL);
    REQUIRE(attended != NULL && alone != NULL);
    Light light = {0};
    check_reads(attended->meters[MEASURAND_AMPS], 0.0015);
    CHECK(photometer_read(attended->light, &light, NULL) && light.luminance_cd_m2 == 1.5);
    CHECK_STR(asked->str, "IDD in mA|Read it in cd/m²|");
    CHECK_STR(attended->it->identity, "typed by the operator: Fluke 87V");
    CHECK(alone->meters[MEASURAND_AMPS] == NULL && alone->light == NULL);
}

SUITE_MAIN(TEST(every_meter_keeps_the_contract), TEST(one_multimeter_fills_two_roles),
           TEST(iio_follows_the_kernels_units), TEST(hwmon_is_found_by_bus_path_and_told_its_shunt),
           TEST(a_program_is_held_to_its_limits), TEST(a_reading_may_be_as_long_as_its_limit),
           TEST(a_program_can_be_a_photometer), TEST(a_typed_value_needs_somebody))
