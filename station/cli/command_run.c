#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "reports/record_json.h"
#include "station/cli/commands.h"
#include "station/cli/interrupt.h"
#include "station/cli/run_output.h"
#include "station/cli/terminal_inspector.h"
#include "station/lot_work.h"
#include "station/sequence/sequence.h"
#include "station/sequence/sim_inspector.h"
#include "station/setup/sim_setup.h"

#include <unistd.h>

typedef struct {
    char *product;
    char *serial;
    char *lot;
    char *fixture;
    char *sequence;
    GStrv faults;
    GStrv without;
    gboolean unattended;
} RunOptions;

static void run_options_clear(RunOptions *options)
{
    g_free(options->product);
    g_free(options->serial);
    g_free(options->lot);
    g_free(options->fixture);
    g_free(options->sequence);
    g_strfreev(options->faults);
    g_strfreev(options->without);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RunOptions, run_options_clear)

static gboolean parse_options(Cli *cli, RunOptions *options, GError **error)
{
    const GOptionEntry entries[] = {
        CLI_VALUE("product", &options->product, "PRODUCT", "A product's name, or its file"),
        CLI_VALUE("serial", &options->serial, "SERIAL", "The unit"),
        CLI_VALUE("lot", &options->lot, "LOT", "The lot that the unit was drawn from"),
        CLI_VALUE("fixture", &options->fixture, "sim", "The fixture"),
        CLI_VALUE("sequence", &options->sequence, "NAME",
                  "module (the default), or backlight for a bare one"),
        CLI_FLAG("unattended", &options->unattended, "Ask nobody"),
        CLI_VALUES("fault", &options->faults, "FAULT", "Give the simulated module a fault"),
        CLI_VALUES("without", &options->without, "ROLE",
                   "Take an instrument, such as the photometer, from the simulator"),
        G_OPTION_ENTRY_NULL,
    };
    g_autofree char *faults = sim_fixture_fault_help();
    g_autofree char *more_help = g_strconcat("Faults:\n", faults, NULL);
    return cli_parse(cli, entries, more_help, error) &&
           cli_need(cli, "--product", options->product, error) &&
           cli_need(cli, "--serial", options->serial, error);
}

static gboolean choose_sequence(const RunOptions *options, RunRequest *request, GError **error)
{
    if (options->sequence == NULL)
        return TRUE;
    for (SequenceKind kind = 0; kind < SEQUENCE_KIND_COUNT; kind++) {
        if (!g_str_equal(options->sequence, sequence_kind_name(kind)) ||
            request->product->sequences[kind]->len == 0)
            continue;
        request->sequence = kind;
        return kind == SEQUENCE_MODULE || !request->sampled ||
               input_refuse(error, "a lot takes whole modules only, not a run of the %s sequence",
                            options->sequence);
    }
    return input_refuse(error, "%s has no sequence \"%s\"", request->product->name,
                        options->sequence);
}

/* One version of the product judges all of a lot's units: the one that it was opened with. */
static Product *choose_product(Product *named, const Lot *lot, GError **error)
{
    if (lot == NULL)
        return named;
    if (!g_str_equal(named->name, lot->product->name)) {
        input_refuse(error, "lot %s is of %s, not of %s", lot->number, lot->product->name,
                     named->name);
        return NULL;
    }
    if (!g_str_equal(named->digest, lot->product->digest))
        cli_warn("the files of %s have changed since lot %s was opened; the lot keeps its own "
                 "version",
                 named->name, lot->number);
    return lot->product;
}

static SimFixture *open_fixture(const Station *station, const RunOptions *options,
                                const RunRequest *request, GError **error)
{
    const char *name = options->fixture != NULL ? options->fixture : station->fixture;
    if (name != NULL && !g_str_equal(name, "sim")) {
        input_refuse(
            error, "cannot use fixture %s: this release drives only the simulator, \"sim\"", name);
        return NULL;
    }
    SimFixture *sim = sim_setup_fixture(request->product, request->sequence, request->serial,
                                        (const char *const *)options->faults, error);
    for (char **role = options->without; sim != NULL && role != NULL && *role != NULL; role++) {
        if (!sim_setup_remove_instrument(sim, *role, error)) {
            fixture_free(sim_fixture_as_fixture(sim));
            return NULL;
        }
    }
    return sim;
}

static Inspector *find_inspector(const Cli *cli, const RunOptions *options,
                                 const RunRequest *request, SimFixture *sim)
{
    if (options->unattended)
        return sim_inspector_new(sim, request->product);
    if (isatty(STDIN_FILENO))
        return terminal_inspector_new((Terminal){cli, request->cancellable}, request->product, sim);
    cli_warn("there is no terminal to ask at, so the visual steps stay unchecked; "
             "--unattended uses the simulated inspector");
    return NULL;
}

/* The verdict is given only once it is on the disk. */
static ExitStatus store_and_answer(Cli *cli, Store *store, const char *lot_number, Record *record,
                                   GError **error)
{
    g_autoptr(GError) turned_away = NULL;
    if (!lot_work_store_run(store, lot_number, record, &turned_away, error)) {
        g_prefix_error(error,
                       "the run of %s could not be stored, so it has no verdict: ", record->serial);
        return EXIT_BY_ERROR;
    }
    if (turned_away != NULL)
        lot_number = NULL;

    if (cli->json) {
        json_t *object = record_json(record);
        json_object_set_new(object, "lot", json_value_text(lot_number));
        cli_answer_json(cli, object);
    } else {
        g_autoptr(Lot) lot =
            lot_number != NULL ? lot_work_load(store, lot_number, DETAIL_VERDICTS, NULL) : NULL;
        run_output_verdict(cli, record, lot);
    }
    if (turned_away != NULL) {
        cli_warn("the run is stored, but outside the lot: %s", turned_away->message);
        return EXIT_UNDECIDED;
    }
    if (record->verdict == VERDICT_PASS)
        return EXIT_DONE;
    return record->verdict == VERDICT_FAIL ? EXIT_FAILED : EXIT_UNDECIDED;
}

ExitStatus command_run(Cli *cli, GError **error)
{
    g_autoptr(Interrupt) interrupt = interrupt_catch();
    g_auto(RunOptions) options = {0};
    if (!parse_options(cli, &options, error))
        return EXIT_BY_ERROR;
    g_autofree char *serial = identifier_parse("serial", options.serial, error);
    g_autoptr(Product) named =
        serial != NULL ? cli_load_product(cli, options.product, error) : NULL;
    g_autoptr(Station) station = named != NULL ? cli_open_station(cli, error) : NULL;
    if (station == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Lot) lot = NULL;
    if (options.lot != NULL &&
        (lot = lot_work_load(station->store, options.lot, DETAIL_VERDICTS, error)) == NULL)
        return EXIT_BY_ERROR;

    RunRequest request = {
        .product = choose_product(named, lot, error),
        .serial = serial,
        .sequence = SEQUENCE_MODULE,
        .sampled = lot != NULL,
        .cancellable = interrupt_cancellable(interrupt),
        .step_done = cli->json ? NULL : run_output_step,
        .step_done_data = cli,
    };
    if (request.product == NULL || !choose_sequence(&options, &request, error))
        return EXIT_BY_ERROR;
    SimFixture *sim = open_fixture(station, &options, &request, error);
    if (sim == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Fixture) fixture = request.fixture = sim_fixture_as_fixture(sim);
    if (lot != NULL && !lot_work_admit_run(lot, serial, fixture->simulated, error))
        return EXIT_BY_ERROR;

    g_autoptr(Inspector) inspector = request.inspector =
        find_inspector(cli, &options, &request, sim);
    if (!cli->json || !options.unattended)
        cli_tell(cli, "%s %s, on the SIMULATED fixture\n", request.product->name, serial);
    g_autoptr(Record) record = sequence_run(&request);
    return store_and_answer(cli, station->store, lot != NULL ? lot->number : NULL, record, error);
}
