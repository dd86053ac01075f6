/* What is built on Gpio, with this file's own Gpio linked in place of the library's. */
#include "drivers/bus/gpio_contacts.h"
#include "drivers/bus/gpio_pins.h"
#include "drivers/bus/gpio_switch.h"
#include "tests/drivers/rig.h"

struct Gpio {
    const char *role;
    const char *line;
};

static char calls[512];
static const char *lost_role;
static const char *script; /* the start button's level at each poll; the last one stays */
static const char *low_line;
static guint64 now_ns;

static gboolean log_call(const Gpio *gpio, const char *what, GError **error)
{
    gsize used = strlen(calls);
    g_snprintf(calls + used, sizeof calls - used, "%s %s; ", gpio->role, what);
    return g_strcmp0(gpio->role, lost_role) != 0 || fixture_error_refuse(error, "lost");
}

Gpio *gpio_new_inputs(const char *role, const GpioLine *lines, G_GNUC_UNUSED guint n,
                      G_GNUC_UNUSED GError **error)
{
    const Gpio gpio = {role, lines[0].line};
    return g_memdup2(&gpio, sizeof gpio);
}

Gpio *gpio_new_outputs(const char *role, const GpioLine *lines, guint n, guint32 values,
                       GError **error)
{
    CHECK_INT(values, 0);
    return gpio_new_inputs(role, lines, n, error);
}

void gpio_free(Gpio *gpio)
{
    g_free(gpio);
}

gboolean gpio_drive(Gpio *gpio, guint32 values, GError **error)
{
    g_autofree char *text = g_strdup_printf("%X", values);
    low_line = values == 0 ? gpio->line : NULL;
    return log_call(gpio, text, error);
}

gboolean gpio_release(Gpio *gpio, GError **error)
{
    low_line = NULL;
    return log_call(gpio, "in", error);
}

/* A key joins the scan lines whose names start alike. */
gboolean gpio_read(Gpio *gpio, guint32 *values, G_GNUC_UNUSED GError **error)
{
    if (g_str_equal(gpio->role, "keys")) {
        *values = low_line == NULL || low_line[0] != gpio->line[0];
        return TRUE;
    }
    *values = *script == '1';
    script += script[1] != '\0';
    return TRUE;
}

static guint64 fake_now_ns(G_GNUC_UNUSED Clock *clock)
{
    return now_ns;
}

static void fake_delay_ns(G_GNUC_UNUSED Clock *clock, guint64 ns)
{
    now_ns += ns;
}

static const ClockOps clock_ops = {fake_now_ns, fake_delay_ns};
static Clock fake_clock = {&clock_ops};

static void check_calls(const char *expected)
{
    CHECK_STR(calls, expected);
    *calls = '\0';
}

static void the_shifter_turns_without_contention(void)
{
    g_autoptr(GError) error = NULL;
    Pins *pins = gpio_pins_new(&(Wiring){0}, &error);
    CHECK(pins->ops->set_control(pins, PIN_SELECT, NULL) && pins->ops->drive_data(pins, 1, NULL));
    check_calls("");
    CHECK(pins->ops->enable(pins, TRUE, NULL));
    check_calls("control 8; bus enable 1; data enable 1; ");
    CHECK(pins->ops->drive_data(pins, 0xA5, NULL) && pins->ops->drive_data(pins, 0x5A, NULL));
    check_calls("data enable 0; direction 1; data A5; data enable 1; data 5A; ");
    CHECK(pins->ops->release_data(pins, NULL));
    check_calls("data enable 0; data in; direction 0; data enable 1; ");

    lost_role = "data enable";
    CHECK(!pins->ops->enable(pins, FALSE, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "lost");
    check_calls("data enable 0; bus enable 0; data in; direction 0; control in; ");
    lost_role = NULL;
    gpio_pins_free(pins);
}

static guint count_presses(const char *levels)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GpioInput) input = gpio_input_new("start", &(GpioLine){0}, &fake_clock, &error);
    guint presses = 0;
    script = levels;
    while (gpio_input_await_press(input, 6, 200, NULL, &error))
        presses++;
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT, "200 ms");
    return presses;
}

static void only_a_steady_press_counts(void)
{
    CHECK_INT(count_presses("00000101101111"), 1);
    CHECK_INT(count_presses("000001101100"), 0);
    CHECK_INT(count_presses("1"), 0);
    CHECK_INT(count_presses("0000011111011111"), 1);
    CHECK_INT(count_presses("00000111110000011111"), 2);
}

static void a_scan_only_pulls_low(void)
{
    g_autoptr(GError) error = NULL;
    const GpioLine lines[] = {{.line = "a1"}, {.line = "b"}, {.line = "c"}, {.line = "a2"}};
    Contacts *contacts = gpio_contacts_new(&(GpioLine){0}, lines, 4, &fake_clock, &error);
    guint joined;
    *calls = '\0';
    REQUIRE_OK(contacts_scan(contacts, 0, &joined, &error));
    CHECK_INT(joined, 1 << 3);
    check_calls("keys 0; keys in; ");
    REQUIRE_OK(contacts_scan(contacts, 2, &joined, &error));
    CHECK_INT(joined, 0);
    CHECK(!contacts->has_lid);
    gpio_contacts_free(contacts);
}

static void an_output_ends_off(void)
{
    GpioOutput *output = gpio_output_new("lamp", &(GpioLine){0}, NULL);
    *calls = '\0';
    for (guint i = 0; i < 3; i++)
        CHECK(gpio_output_toggle(output, NULL));
    gpio_output_free(output);
    check_calls("lamp 1; lamp 0; lamp 1; lamp 0; ");
}

static void missing_wires_are_named(void)
{
    g_autoptr(GError) error = NULL;
    const ModuleConfig narrow = modules_get(GFC2002B_4_BIT).config;
    const ModuleConfig serial = modules_get(GFG192065A).config;
    Wiring wiring = {.control[WIRE_REGISTER].line = "1", .control[WIRE_RESET].line = "2"};
    CHECK(!wiring_check(&wiring, &narrow, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, ": RW, E, D4, D5, D6, D7");
    CHECK(!wiring_check(&wiring, &serial, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, ": SCK, CS0, SDA");
    wiring.spidev = "spidev";
    CHECK(!wiring_check(&wiring, &serial, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "unpowered module");
    wiring.enable.line = "3";
    CHECK(wiring_check(&wiring, &serial, &error));
}

SUITE_MAIN(TEST(the_shifter_turns_without_contention), TEST(only_a_steady_press_counts),
           TEST(a_scan_only_pulls_low), TEST(an_output_ends_off), TEST(missing_wires_are_named))
