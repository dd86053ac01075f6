#include "inspection/input_error.h"
#include "reports/record_json.h"
#include "station/cli/commands.h"
#include "station/cli/interrupt.h"
#include "station/cli/run_output.h"
#include "station/cli/terminal.h"
#include "station/sequence/patterns.h"

/* A module that was forgotten on the bench is not left driven overnight. */
#define DEFAULT_SECONDS 3600

typedef struct {
    char *product;
    char *pattern;
    char *seconds;
    char *vop;
    SlotOptions slot;
} PatternOptions;

static void pattern_options_clear(PatternOptions *options)
{
    g_free(options->product);
    g_free(options->pattern);
    g_free(options->seconds);
    g_free(options->vop);
    slot_options_clear(&options->slot);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PatternOptions, pattern_options_clear)

typedef struct {
    PatternHold hold;
    Terminal terminal;
    const Product *product;
    SimFixture *sim;
    guint seconds;
    gboolean timed; /* by --seconds, so that it also serves where there is no input */
    gboolean shown;
} Showing;

static char *list_patterns(void)
{
    GString *names = g_string_new(NULL);
    for (PatternKind kind = 0; kind < PATTERN_KIND_COUNT; kind++)
        g_string_append_printf(names, "%s%s", kind > 0 ? ", " : "", pattern_kind_name(kind));
    return g_string_free(names, FALSE);
}

static gboolean parse_options(Cli *cli, PatternOptions *options, GError **error)
{
    const GOptionEntry entries[] = {
        CLI_VALUE("product", &options->product, "PRODUCT", "A product's name, or its file"),
        CLI_VALUE("pattern", &options->pattern, "NAME", "The picture; checkerboard unless given"),
        CLI_VALUE("seconds", &options->seconds, "N", "How long at most; an hour unless given"),
        CLI_VALUE("vop", &options->vop, "VOLTS", "The drive voltage; the typical one unless given"),
        CLI_VALUE("fixture", &options->slot.fixture, "sim|FILE",
                  "The simulator, or a fixture file"),
        CLI_VALUE("trace", &options->slot.trace, "FILE.vcd", "Record the bus, for PulseView"),
        CLI_VALUES("fault", &options->slot.faults, "FAULT", "Give the simulated module a fault"),
        G_OPTION_ENTRY_NULL,
    };
    g_autofree char *names = list_patterns();
    g_autofree char *more_help = g_strconcat("Patterns: ", names, NULL);
    return cli_parse(cli, entries, more_help, error) &&
           cli_need(cli, "--product", options->product, error);
}

static gboolean choose_pattern(const char *name, PatternKind *pattern, GError **error)
{
    for (PatternKind kind = 0; kind < PATTERN_KIND_COUNT; kind++) {
        if (g_str_equal(name, pattern_kind_name(kind))) {
            *pattern = kind;
            return TRUE;
        }
    }
    g_autofree char *names = list_patterns();
    return input_refuse(error, "there is no pattern \"%s\": name one of %s", name, names);
}

static gboolean choose_vop(const char *text, const Product *product, double *volts, GError **error)
{
    Decimal value;
    if (!decimal_parse(text, &value, NULL) || value <= 0 || value > product->optics.vop_max_v)
        return input_refuse(error, "--vop must be above 0 and at most %s V, not \"%s\"",
                            decimal_text(product->optics.vop_max_v).text, text);
    *volts = decimal_to_double(value);
    return TRUE;
}

static gboolean read_options(const PatternOptions *options, Showing *showing, GError **error)
{
    PatternHold *hold = &showing->hold;
    return (options->pattern == NULL || choose_pattern(options->pattern, &hold->pattern, error)) &&
           (options->vop == NULL ||
            choose_vop(options->vop, showing->product, &hold->vop_volts, error)) &&
           (options->seconds == NULL ||
            cli_parse_count("--seconds", options->seconds, &showing->seconds, error));
}

static gboolean show(gpointer data, GError **error)
{
    Showing *showing = data;
    const Terminal *terminal = &showing->terminal;
    showing->shown = TRUE;
    if (showing->sim != NULL) {
        g_autoptr(Bitmap) dots = sim_fixture_look(showing->sim);
        terminal_draw_glass(terminal, dots, &showing->product->glass);
    }
    cli_tell(terminal->cli, "The %sglass should show %s. Enter ends it.\n",
             showing->sim != NULL ? "SIMULATED " : "", pattern_describe(showing->hold.pattern));
    return terminal_pause(terminal, showing->seconds, !showing->timed, error);
}

static void answer_json(Cli *cli, const Showing *showing, const Record *record)
{
    g_autoptr(json_t) whole = record_json(record);
    // clang-format off
    cli_answer_json(cli, json_pack("{s:s, s:b, s:s, s:s, s:b, s:O}",
                                   "fixture", record->source,
                                   "simulated", record->simulated,
                                   "product", record->product->name,
                                   "pattern", pattern_kind_name(showing->hold.pattern),
                                   "shown", showing->shown,
                                   "steps", json_object_get(whole, "steps")));
    // clang-format on
}

/* A backlight that the fixture lacks does not spoil a pattern that was shown. */
static ExitStatus status_of(const Showing *showing, const Record *record)
{
    if (record->verdict == VERDICT_FAIL)
        return EXIT_FAILED;
    return showing->shown && record->verdict != VERDICT_ERROR ? EXIT_DONE : EXIT_UNDECIDED;
}

ExitStatus command_fixture_pattern(Cli *cli, GError **error)
{
    g_autoptr(Interrupt) interrupt = interrupt_catch();
    g_auto(PatternOptions) options = {0};
    g_autoptr(Product) product =
        parse_options(cli, &options, error) ? cli_load_product(cli, options.product, error) : NULL;
    Showing showing = {
        .hold = {.pattern = PATTERN_CHECKERBOARD, .wait = show, .data = &showing},
        .terminal = {.cli = cli, .cancellable = interrupt_cancellable(interrupt)},
        .product = product,
        .seconds = DEFAULT_SECONDS,
        .timed = options.seconds != NULL,
    };
    if (product == NULL || !read_options(&options, &showing, error))
        return EXIT_BY_ERROR;

    RunRequest request = {
        .product = product,
        .serial = "pattern",
        .cancellable = showing.terminal.cancellable,
        .step_done = cli->json ? NULL : run_output_step,
        .step_done_data = cli,
    };
    g_autoptr(Station) station = cli_open_station(cli, error);
    g_autoptr(Slot) slot =
        station != NULL ? slot_new(station, &options.slot, NULL, &request, error) : NULL;
    if (slot == NULL)
        return EXIT_BY_ERROR;
    showing.sim = slot_sim(slot);
    showing.terminal.fixture = request.fixture;

    g_autoptr(GPtrArray) killed = record_array_new();
    gboolean taken = slot_take(slot, station, killed, error);
    run_output_killed(killed);
    g_autoptr(Record) record = taken ? slot_hold_pattern(slot, &showing.hold, error) : NULL;
    gboolean sound = run_output_slot_troubles(slot);
    if (record == NULL)
        return EXIT_BY_ERROR;
    if (cli->json)
        answer_json(cli, &showing, record);
    return sound ? status_of(&showing, record) : EXIT_UNDECIDED;
}
