#include "reports/record_json.h"
#include "reports/sample_sheet.h"
#include "station/cli/commands.h"
#include "station/cli/interrupt.h"
#include "station/cli/run_output.h"
#include "station/cli/run_session.h"
#include "station/sample_work.h"

static ExitStatus status_of(CheckState state)
{
    if (state == CHECK_DUE)
        return EXIT_UNDECIDED;
    return state == CHECK_PASSED ? EXIT_DONE : EXIT_FAILED;
}

/* The status tells whether this unit did as it must. The check may need the other one yet. */
static ExitStatus answer_run(Cli *cli, const ShiftCheck *check, const Record *record)
{
    if (cli->json) {
        json_t *object = record_json(record);
        json_object_set_new(object, "shift_check", sample_sheet_check_json(check));
        cli_answer_json(cli, object);
    } else {
        run_output_verdict(cli, record, NULL);
        cli_tell(cli, "\n");
        g_autoptr(Document) sheet = sample_sheet_check(check);
        cli_answer_document(sheet);
    }
    const CheckRun *run = shift_check_find_run(check, record);
    return run != NULL ? status_of(check_run_outcome(run)) : EXIT_UNDECIDED;
}

ExitStatus command_shift_check_run(Cli *cli, GError **error)
{
    g_autoptr(Interrupt) interrupt = interrupt_catch();
    g_autofree char *name = NULL;
    g_auto(SlotOptions) slot = {0};
    gboolean unattended = FALSE;
    const GOptionEntry options[] = {
        CLI_VALUE("product", &name, "FILE", "The product's file, if the station does not know it"),
        RUN_SESSION_OPTIONS(slot, unattended),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(Sample) sample =
        station != NULL ? sample_work_find(station->store, cli->operands[0], error) : NULL;
    g_autoptr(Product) product =
        sample != NULL ? cli_load_product(cli, name != NULL ? name : sample->product, error) : NULL;
    if (product == NULL)
        return run_session_leave(cli, &slot, EXIT_BY_ERROR, *error);

    RunRequest request = {
        .product = product,
        .serial = sample->id,
        .purpose = RECORD_PURPOSE_SHIFT_CHECK,
        .cancellable = interrupt_cancellable(interrupt),
        .step_done = cli->json ? NULL : run_output_step,
        .step_done_data = cli,
    };
    g_autoptr(RunSession) session =
        run_session_new(cli, station, &slot, unattended, &request, error);
    g_autoptr(Record) record = session != NULL ? run_session_test(session, NULL, error) : NULL;
    if (record == NULL) {
        g_clear_pointer(&session, run_session_free);
        return run_session_leave(cli, &slot, EXIT_BY_ERROR, *error);
    }
    g_autoptr(ShiftCheck) check = run_session_store(session, NULL, record, NULL, error)
                                      ? sample_work_shift_check(station, &request, error)
                                      : NULL;
    if (check == NULL)
        return run_session_finish(session, FALSE, EXIT_BY_ERROR);
    /* The lamps show the unit's own verdict, so that they are checked too. */
    return run_session_finish(session, record->verdict == VERDICT_PASS,
                              answer_run(cli, check, record));
}

ExitStatus command_shift_check_show(Cli *cli, GError **error)
{
    g_autofree char *name = NULL;
    g_auto(SlotOptions) choice = {0};
    const GOptionEntry options[] = {
        CLI_VALUE("product", &name, "PRODUCT", "A product's name, or its file"),
        RUN_SESSION_FIXTURE_OPTION(choice),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "--product", name, error))
        return EXIT_BY_ERROR;
    g_autoptr(Product) product = cli_load_product(cli, name, error);
    RunRequest request = {.product = product, .serial = RECORD_PURPOSE_SHIFT_CHECK};
    g_autoptr(Slot) slot =
        product != NULL ? slot_new(station, &choice, NULL, &request, error) : NULL;
    g_autoptr(ShiftCheck) check =
        slot != NULL ? sample_work_shift_check(station, &request, error) : NULL;
    if (check == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = sample_sheet_check(check);
    cli_answer(cli, sample_sheet_check_json(check), sheet);
    return status_of(check->state);
}
