#include "drivers/sim/replay.h"
#include "tests/drivers/rig.h"

#include <sys/stat.h>

static char *scratch_path(void)
{
    return g_build_filename(suite_scratch_dir(), "bus.vcd", NULL);
}

/* A whole session, from power-on to power-off. Returns the picture that it showed. */
static Bitmap *run_traced(const SimModule *module, Trace *trace, guint hold_ms)
{
    g_autoptr(Rig) rig = rig_new_for(module, "");
    sim_fixture_trace(rig->sim, trace);
    controller_free(rig->controller);
    rig->controller = controller_new(&module->config, rig->fixture->bus, rig->fixture->clock);
    rig_start_driven(rig);
    Bitmap *picture = rig_show(rig, PICTURE_LOPSIDED);
    rig_wait_ms(rig, hold_ms);
    rig_finish(rig);
    return picture;
}

static Bitmap *record(const SimModule *module, const char *path, guint hold_ms)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Trace) trace = trace_new(path, &module->config, &error);
    REQUIRE_OK(trace);
    Bitmap *picture = run_traced(module, trace, hold_ms);
    REQUIRE_OK(trace_finish(trace, &error));
    return picture;
}

static void every_trace_replays_to_its_picture(void)
{
    g_autofree char *path = scratch_path();
    for (ModuleId id = 0; id < N_MODULES; id++) {
        g_autoptr(GError) error = NULL;
        const SimModule module = modules_get(id);
        const ReplayOptions options = {.from_power_on = id % 2 == 0};
        g_autoptr(Bitmap) picture = record(&module, path, 100);
        g_autoptr(GFile) file = g_file_new_for_path(path);
        g_autoptr(GInputStream) stream = G_INPUT_STREAM(g_file_read(file, NULL, NULL));
        g_autoptr(Replay) replay = replay_run(stream, path, &module.config, &options, &error);
        REQUIRE_OK(replay);
        CHECK_VIOLATION(replay->violations, NULL);
        CHECK(replay->glass != NULL && bitmap_equal(replay->glass, picture));
        CHECK(!replay->display_on);
        CHECK_INT(replay->notes->len, 0);
    }
}

static void idle_minutes_do_not_lengthen_a_trace(void)
{
    g_autofree char *path = scratch_path();
    const SimModule module = modules_get(GFC2002B);
    const guint holds_ms[] = {100, 600000};
    g_auto(GStrv) texts = g_new0(char *, 3);
    for (gsize i = 0; i < G_N_ELEMENTS(holds_ms); i++) {
        bitmap_free(record(&module, path, holds_ms[i]));
        REQUIRE(g_file_get_contents(path, &texts[i], NULL, NULL));
    }
    CHECK_STR(strrchr(texts[1], '#'), strrchr(texts[0], '#'));
    CHECK_CONTAINS(texts[1], "gaps of more than 50 ms are shortened");
    CHECK_CONTAINS(texts[1], "SIMULATED");
}

/* In hex, with a space after each byte. */
static GString *decode_with_sigrok(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *quoted = g_shell_quote(path);
    g_autofree char *command = g_strconcat(
        "sigrok-cli -I vcd -P spi:clk=SCK:mosi=SDA:cs=CS0 -A spi=mosi-data -i ", quoted, NULL);
    g_autofree char *output = NULL;
    REQUIRE_OK(g_spawn_command_line_sync(command, &output, NULL, NULL, &error));
    GString *bytes = g_string_new(output);
    g_string_replace(bytes, "spi-1: ", "", 0);
    g_string_replace(bytes, "\n", " ", 0);
    return bytes;
}

static void sigrok_reads_back_the_bytes_of_a_uc1604(void)
{
    g_autofree char *path = scratch_path();
    const SimModule module = modules_get(GFG192065A);
    g_autoptr(Bitmap) picture = record(&module, path, 100);
    g_autoptr(GString) bytes = decode_with_sigrok(path);

    /* Pump on, potentiometer, 1/9 bias, MY, wrap-around; then a status with MY and WA set. */
    CHECK(g_str_has_prefix(bytes->str, "2F 81 00 EB C4 89 FE 30 "));
    g_autoptr(GString) pages = g_string_new(NULL);
    for (guint top = 0; top < picture->height; top += 8) {
        g_string_append_printf(pages, "B%u 00 10 ", top / 8);
        for (guint x = 0; x < picture->width; x++) {
            guint byte = 0;
            for (guint y = top; y < MIN(top + 8, picture->height); y++)
                byte |= (guint)bitmap_get(picture, x, y) << (y - top);
            g_string_append_printf(pages, "%02X ", byte);
        }
    }
    g_string_append(pages, "A6 AF AE ");
    CHECK(g_str_has_suffix(bytes->str, pages->str));
}

static void a_full_disk_stops_no_power_down(void)
{
    g_autoptr(GError) error = NULL;
    const SimModule module = modules_get(PG24064);
    g_autoptr(Trace) trace = trace_new("/dev/full", &module.config, &error);
    REQUIRE_OK(trace);
    bitmap_free(run_traced(&module, trace, 100));
    CHECK(!trace_finish(trace, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "/dev/full is incomplete");
}

static void a_folder_or_a_pipe_is_refused(void)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_build_filename(suite_scratch_dir(), "pipe", NULL);
    const SimModule module = modules_get(PG24064);
    CHECK(trace_new(suite_scratch_dir(), &module.config, &error) == NULL);
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "cannot write the trace");
    REQUIRE(mkfifo(path, 0600) == 0);
    CHECK(trace_new(path, &module.config, &error) == NULL);
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "is a pipe");
}

SUITE_MAIN(TEST(every_trace_replays_to_its_picture), TEST(idle_minutes_do_not_lengthen_a_trace),
           TEST(sigrok_reads_back_the_bytes_of_a_uc1604), TEST(a_full_disk_stops_no_power_down),
           TEST(a_folder_or_a_pipe_is_refused))
