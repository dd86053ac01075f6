/* Instruments that are absent, late, endless or gone, on each transport; and the CA-410. */
#include "tests/station/scripts.h"
#include "tests/station/shelf.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <linux/usb/tmc.h>
#include <math.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <termios.h>
#include <unistd.h>

#define VOLTS "volts: {instrument: it}"
#define LIGHT "light: {instrument: it}"
#define DMM "model: keysight-34461a, "
#define NOBODY 65534

/* While `plays_usbtmc` is set, any device takes the two requests of the usbtmc driver. */
static gboolean plays_usbtmc;
static guint usbtmc_clears;
static guint usbtmc_timeout_ms;

int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = request != USBTMC_IOCTL_CLEAR ? va_arg(arguments, void *) : NULL;
    va_end(arguments);
    if (plays_usbtmc && request == USBTMC_IOCTL_SET_TIMEOUT)
        usbtmc_timeout_ms = *(const __u32 *)argument;
    else if (plays_usbtmc && request == USBTMC_IOCTL_CLEAR)
        usbtmc_clears++;
    else
        return (int)syscall(SYS_ioctl, fd, request, argument);
    return 0;
}

static const char *path_of(const Scripted *pty)
{
    return scripted_address(pty) + strlen("serial:");
}

static void check_unreachable(const Shelf *shelf, int code, const char *part)
{
    g_autoptr(GError) error = NULL;
    CHECK(!instrument_identify(shelf->it, &error));
    CHECK(error != NULL && g_str_has_prefix(error->message, "it ("));
    CHECK_ERROR(error, FIXTURE_ERROR, code, part);
}

static void count_call(gpointer n_calls)
{
    g_atomic_int_inc((gint *)n_calls);
}

/* The mishap's own reply, if it ever comes, is 1. The next reading must be 2. */
static void check_recovers(const Shelf *shelf, Scripted *server, Mishap mishap, int code,
                           const char *part)
{
    Meter *meter = shelf->meters[MEASURAND_VOLTS];
    g_autoptr(GError) error = NULL;
    double volts = 0;
    scripted_override(server, "READ?", "1");
    scripted_plan(server, "READ?", mishap);
    gint n_calls = 0;
    shelf->it->vigil = (Vigil){count_call, &n_calls};
    CHECK(!meter_read(meter, &volts, &error));
    shelf->it->vigil = (Vigil){0};
    CHECK_ERROR(error, FIXTURE_ERROR, code, part);
    CHECK(code != FIXTURE_ERROR_TIMEOUT || plays_usbtmc || n_calls > 10);
    scripted_override(server, "READ?", "2");
    meter_read(meter, &volts, &error);
    REQUIRE_NO_ERROR(error);
    CHECK(volts == 2);
}

static void tcp_recovers(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_34461A);
    g_autoptr(Shelf) shelf = shelf_connect(VOLTS, DMM SHELF_SHORT_TIMEOUT, server);
    check_recovers(shelf, server, MISHAP_LATE, FIXTURE_ERROR_TIMEOUT, "no answer to READ?");
    check_recovers(shelf, server, MISHAP_HANG_UP, FIXTURE_ERROR_FAILED, "hung up at READ?");
    check_recovers(shelf, server, MISHAP_CHATTER, FIXTURE_ERROR_BAD_READING, "does not end");
}

static void serial_passes_over_late_replies(void)
{
    g_autoptr(Scripted) server = scripted_open_pty(&SCRIPT_34461A, "\r\n");
    g_autoptr(Shelf) shelf =
        shelf_connect(VOLTS, DMM "terminator: crlf, " SHELF_SHORT_TIMEOUT, server);
    scripted_plan(server, "*IDN?", MISHAP_LATE);
    check_unreachable(shelf, FIXTURE_ERROR_TIMEOUT, "baud rate");
    check_recovers(shelf, server, MISHAP_LATE, FIXTURE_ERROR_TIMEOUT, "no answer to READ?");
    check_recovers(shelf, server, MISHAP_DEAF, FIXTURE_ERROR_TIMEOUT, "no answer to READ?");
    scripted_plan(server, "*IDN?", MISHAP_HANG_UP);
    check_unreachable(shelf, FIXTURE_ERROR_FAILED, "plugged in");
}

static void a_second_line_answers_nothing(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_34461A);
    g_autoptr(Shelf) shelf = shelf_connect(VOLTS, DMM SHELF_LONG_TIMEOUT, server);
    scripted_override(server, "READ?", "1\n5");
    for (guint i = 0; i < 2; i++) {
        double volts = 0;
        CHECK(meter_read(shelf->meters[MEASURAND_VOLTS], &volts, NULL) && volts == 1);
    }
}

static void the_wrong_model_gets_no_commands(void)
{
    g_autoptr(Scripted) server = scripted_listen(&SCRIPT_DP832);
    g_autoptr(Shelf) shelf = shelf_connect(VOLTS, DMM SHELF_LONG_TIMEOUT, server);
    check_unreachable(shelf, FIXTURE_ERROR_FAILED,
                      "wrong model: it says that it is \"RIGOL TECHNOLOGIES,DP832,");
    CHECK_STR(scripted_heard(server), "*IDN?|");
    CHECK(shelf->it->identity == NULL);
}

static void a_refused_connection_is_explained(void)
{
    /* A port that is taken, and where nobody listens. */
    struct sockaddr_in place = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof place;
    int fd = socket(AF_INET, SOCK_STREAM, 0);
    REQUIRE(bind(fd, (struct sockaddr *)&place, size) == 0 &&
            getsockname(fd, (struct sockaddr *)&place, &size) == 0);
    g_autoptr(Shelf) shelf = shelf_new(
        VOLTS, DMM SHELF_LONG_TIMEOUT ", address: 'tcp:127.0.0.1:%u'", ntohs(place.sin_port));
    check_unreachable(shelf, FIXTURE_ERROR_FAILED, "connection refused");
    close(fd);
}

static void a_device_that_cannot_be_used_is_explained(void)
{
    const char *folder = suite_scratch_dir();
    g_autoptr(Shelf) serial = shelf_new(VOLTS, DMM "address: 'serial:%s/port'", folder);
    g_autoptr(Shelf) usb = shelf_new(VOLTS, DMM "address: 'usbtmc:%s/port'", folder);
    check_unreachable(usb, FIXTURE_ERROR_FAILED, "plugged in");
    shelf_put(folder, "port", "");
    check_unreachable(serial, FIXTURE_ERROR_FAILED, "is not a serial port");
    check_unreachable(usb, FIXTURE_ERROR_FAILED, "is not a usbtmc device");

    /* Modes do not stop root. */
    g_autofree char *path = g_build_filename(folder, "port", NULL);
    uid_t user = geteuid();
    REQUIRE(chmod(path, 0) == 0 && seteuid(user == 0 ? NOBODY : user) == 0);
    check_unreachable(serial, FIXTURE_ERROR_FAILED,
                      "Permission denied; add this user to the group");
    REQUIRE(seteuid(user) == 0);

    g_autoptr(Scripted) server = scripted_open_pty(&SCRIPT_34461A, "\n");
    g_autoptr(Shelf) first = shelf_connect(VOLTS, DMM SHELF_LONG_TIMEOUT, server);
    g_autoptr(Shelf) second = shelf_connect(VOLTS, DMM SHELF_LONG_TIMEOUT, server);
    CHECK(instrument_identify(first->it, NULL));
    check_unreachable(second, FIXTURE_ERROR_FAILED, "another program has it open");
}

static void usbtmc_sets_its_timeout_and_clears_after_one(void)
{
    g_autoptr(Scripted) server = scripted_open_pty(&SCRIPT_34461A, "\n");
    g_autoptr(Shelf) shelf =
        shelf_new(VOLTS, DMM SHELF_SHORT_TIMEOUT ", address: 'usbtmc:%s'", path_of(server));
    plays_usbtmc = TRUE;
    check_recovers(shelf, server, MISHAP_LATE, FIXTURE_ERROR_TIMEOUT, "no answer to READ?");
    plays_usbtmc = FALSE;
    CHECK_INT(usbtmc_clears, 2);
    CHECK(usbtmc_timeout_ms >= 100 && usbtmc_timeout_ms <= 1501);
}

static void await_vigil(gpointer n_calls)
{
    while (g_atomic_int_get((gint *)n_calls) == 0)
        g_usleep(1000);
}

/* As usbtmc's read does. */
static void the_vigil_is_kept_during_a_call_that_blocks(void)
{
    gint n_calls = 0;
    vigil_call(&(Vigil){count_call, &n_calls}, await_vigil, &n_calls);
    CHECK(n_calls > 0);
}

static void a_ca410_is_set_up_and_read(void)
{
    g_autoptr(Scripted) server = scripted_open_pty(&SCRIPT_CA410, "\r");
    Shelf *shelf = shelf_connect(LIGHT, "kind: ca-410, " SHELF_LONG_TIMEOUT, server);
    Light light = {0};
    CHECK(photometer_read(shelf->light, &light, NULL));
    CHECK(light.x == 0.3362781 && light.y == 0.3559744 && light.luminance_cd_m2 == 12.563168);
    CHECK_STR(shelf->it->identity, "Konica Minolta CA-410,00800,CA-VP427A,Ver.1.80.0002,12345678");
    shelf_free(shelf);
    CHECK_STR(scripted_heard(server), "COM,1|STR,6|IDO,0,1|MDS,0|LUS,1|STR,23|ZRC|MES,1|COM,0|");

    /* A pty keeps the speed, the stop bits and the parity check, but not the rest of 7E2. */
    struct termios mode = {0};
    int fd = open(path_of(server), O_RDWR | O_NOCTTY);
    CHECK(tcgetattr(fd, &mode) == 0 && cfgetospeed(&mode) == B38400);
    CHECK((mode.c_cflag & CSTOPB) != 0 && (mode.c_iflag & INPCK) != 0);
    close(fd);

    scripted_override(server, "STR,23", "OK00,2");
    g_autoptr(Shelf) zeroed = shelf_connect(LIGHT, "kind: ca-410, " SHELF_LONG_TIMEOUT, server);
    CHECK(instrument_identify(zeroed->it, NULL));
    CHECK(strstr(scripted_heard(server), "ZRC") == NULL);
}

static void a_ca410_has_warnings_and_errors(void)
{
    static const char *const CASES[][2] = {
        {"ER22", "over its range"},
        {"ER10", "has not been zeroed"},
        {"OK01,P1,0,0.33,0.35,12.5,0,0", "another probe"},
        {"OK06,P1,0,0.33,0.35,12.5,0,0", "must be zeroed again"},
        {"OK00,P1,0,0.33,0.35,-99999999,0,0", "no luminance"},
        {"OK00,P1,1,6500,0.003,12.5,0,0", "not x, y and Lv"},
        {"OK00,P1 3130;3290;200.0", "3130;3290"},
        {"OK00,P1,0,0.33,0.35,nan,0,0", "nan"},
        {"", "not a reply"},
    };
    g_autoptr(Scripted) server = scripted_open_pty(&SCRIPT_CA410, "\r");
    g_autoptr(Shelf) shelf = shelf_connect(LIGHT, "kind: ca-410, " SHELF_SHORT_TIMEOUT, server);
    g_autoptr(GError) error = NULL;
    Light light = {0};
    scripted_override(server, "ZRC", "ER21");
    check_unreachable(shelf, FIXTURE_ERROR_FAILED, "cover the probe");
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        scripted_override(server, "MES,1", CASES[i][0]);
        scripted_heard(server);
        CHECK(!photometer_read(shelf->light, &light, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, CASES[i][1]);
        /* At first, after ER10, and after the drift. */
        CHECK_INT(strstr(scripted_heard(server), "ZRC") != NULL, i == 0 || i == 2 || i == 4);
    }

    scripted_override(server, "MES,1", NULL);
    scripted_plan(server, "MES,1", MISHAP_LATE);
    CHECK(!photometer_read(shelf->light, &light, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT, "MES,1");
    scripted_override(server, "MES,1", "OK68,P1,0,0.33,0.35,0.0002,0,0");
    CHECK(photometer_read(shelf->light, &light, NULL));
    CHECK(light.luminance_cd_m2 == 0.0002 && isnan(light.x));
}

SUITE_MAIN(TEST(tcp_recovers), TEST(serial_passes_over_late_replies),
           TEST(a_second_line_answers_nothing), TEST(the_wrong_model_gets_no_commands),
           TEST(a_refused_connection_is_explained), TEST(a_device_that_cannot_be_used_is_explained),
           TEST(usbtmc_sets_its_timeout_and_clears_after_one),
           TEST(the_vigil_is_kept_during_a_call_that_blocks), TEST(a_ca410_is_set_up_and_read),
           TEST(a_ca410_has_warnings_and_errors))
