#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "reports/record_json.h"
#include "station/admission.h"
#include "station/cli/commands.h"
#include "station/cli/interrupt.h"
#include "station/cli/run_output.h"
#include "station/cli/run_session.h"
#include "station/lot_work.h"
#include "station/production_work.h"

typedef struct {
    char *product;
    char *serial;
    char *lot;
    char *work_order;
    char *sequence;
    SlotOptions slot;
    gboolean unattended;
} RunOptions;

static void run_options_clear(RunOptions *options)
{
    g_free(options->product);
    g_free(options->serial);
    g_free(options->lot);
    g_free(options->work_order);
    g_free(options->sequence);
    slot_options_clear(&options->slot);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RunOptions, run_options_clear)

static gboolean parse_options(Cli *cli, RunOptions *options, GError **error)
{
    const GOptionEntry entries[] = {
        CLI_VALUE("product", &options->product, "PRODUCT",
                  "A product's name, or its file; by default the lot's"),
        CLI_VALUE("serial", &options->serial, "SERIAL", "The unit"),
        CLI_VALUE("lot", &options->lot, "LOT", "The lot that the unit was drawn from"),
        CLI_VALUE("work-order", &options->work_order, "ORDER",
                  "Or the production run that it is of"),
        CLI_VALUE("sequence", &options->sequence, "NAME",
                  "module (the default), or backlight for a bare one"),
        RUN_SESSION_OPTIONS(options->slot, options->unattended),
        G_OPTION_ENTRY_NULL,
    };
    g_autofree char *faults = sim_fixture_fault_help();
    g_autofree char *more_help = g_strconcat("Faults:\n", faults, NULL);
    return cli_parse(cli, entries, more_help, error) &&
           (options->lot != NULL || cli_need(cli, "--product", options->product, error)) &&
           cli_need(cli, "--serial", options->serial, error) &&
           (options->lot == NULL || options->work_order == NULL ||
            input_refuse(error, "a run is for a lot or for a work order, not for both"));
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
        return kind == SEQUENCE_MODULE || (options->lot == NULL && options->work_order == NULL) ||
               input_refuse(error, "a %s takes whole modules only, not a run of the %s sequence",
                            options->lot != NULL ? "lot" : "work order", options->sequence);
    }
    return input_refuse(error, "%s has no sequence \"%s\"", request->product->name,
                        options->sequence);
}

/* One version of the product judges all of a lot's units: the one that it was opened with. */
static Product *choose_product(Product *named, const Lot *lot, GError **error)
{
    if (lot == NULL)
        return named;
    if (named == NULL)
        return lot->product;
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

/* The verdict is given only once it is on the disk. */
static ExitStatus store_and_answer(Cli *cli, Store *store, const RunSession *session,
                                   const char *lot_number, Record *record, GError **error)
{
    g_autoptr(GError) turned_away = NULL;
    if (!run_session_store(session, lot_number, record, &turned_away, error))
        return EXIT_BY_ERROR;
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
        cli_warn("the run is stored, but counts nowhere: %s", turned_away->message);
        return EXIT_UNDECIDED;
    }
    if (record->verdict == VERDICT_PASS)
        return EXIT_DONE;
    return record->verdict == VERDICT_FAIL ? EXIT_FAILED : EXIT_UNDECIDED;
}

static ExitStatus test_unit(Cli *cli, const RunOptions *options, GError **error)
{
    g_autoptr(Interrupt) interrupt = interrupt_catch();
    g_autofree char *serial = identifier_parse("serial", options->serial, error);
    g_autoptr(Product) named = NULL;
    if (serial == NULL || (options->product != NULL &&
                           (named = cli_load_product(cli, options->product, error)) == NULL))
        return EXIT_BY_ERROR;
    g_autoptr(Station) station = cli_open_station(cli, error);
    if (station == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Lot) lot = NULL;
    if (options->lot != NULL &&
        (lot = lot_work_load_for_run(station->store, options->lot, serial, error)) == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(WorkOrder) order = NULL;
    if (options->work_order != NULL &&
        (order = production_work_find(station->store, options->work_order, error)) == NULL)
        return EXIT_BY_ERROR;

    RunRequest request = {
        .product = choose_product(named, lot, error),
        .serial = serial,
        .sequence = SEQUENCE_MODULE,
        .sampled = lot != NULL,
        .work_order = order != NULL ? order->number : NULL,
        .customer = lot != NULL ? lot->customer : NULL,
        .cancellable = interrupt_cancellable(interrupt),
        .step_done = cli->json ? NULL : run_output_step,
        .step_done_data = cli,
    };
    if (request.product == NULL || !choose_sequence(options, &request, error))
        return EXIT_BY_ERROR;
    g_autoptr(RunSession) session =
        run_session_new(cli, station, &options->slot, options->unattended, &request, error);
    g_autofree char *flag = NULL;
    if (session == NULL ||
        !admission_check(station, &request, lot, request.fixture->simulated, &flag, error))
        return EXIT_BY_ERROR;
    request.mes_flag = flag;
    if (flag != NULL)
        cli_warn("%s", flag);

    const char *lot_number = lot != NULL ? lot->number : NULL;
    g_autoptr(Record) record = run_session_test(session, lot_number, error);
    if (record == NULL)
        return EXIT_BY_ERROR;
    ExitStatus status = store_and_answer(cli, station->store, session, lot_number, record, error);
    return run_session_finish(session, status == EXIT_DONE, status);
}

ExitStatus command_run(Cli *cli, GError **error)
{
    g_auto(RunOptions) options = {0};
    if (!parse_options(cli, &options, error))
        return EXIT_BY_ERROR;
    ExitStatus status = test_unit(cli, &options, error);
    return run_session_leave(cli, &options.slot, status, *error);
}
