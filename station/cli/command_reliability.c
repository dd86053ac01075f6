/* Opening a reliability test, and its log. */
#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "station/cli/commands.h"
#include "station/cli/run_output.h"
#include "station/cli/signing_options.h"
#include "station/cli/trial_answer.h"
#include "station/fixture/recovery.h"
#include "station/trial_work.h"

#define NOTE_OPTION(variable) \
    CLI_VALUE("note", variable, "TEXT", "Such as the chamber, its readings, or what happened")

ExitStatus command_reliability_open(Cli *cli, GError **error)
{
    g_autofree char *name = NULL;
    g_autofree char *condition = NULL;
    g_auto(GStrv) serials = NULL;
    gboolean simulated = FALSE;
    const GOptionEntry options[] = {
        CLI_VALUE("product", &name, "PRODUCT", "A product's name, or its file"),
        CLI_VALUE("condition", &condition, "NAME|N",
                  "One of the product's; without it, they are listed"),
        CLI_VALUES("serial", &serials, "SERIAL", "A unit to enrol; give it once for each"),
        CLI_FLAG("simulated", &simulated, "For the simulator's runs, and marked as such"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "--product", name, error))
        return EXIT_BY_ERROR;
    g_autofree char *number = identifier_parse("test's number", cli->operands[0], error);
    g_autoptr(Product) product = number != NULL ? cli_load_product(cli, name, error) : NULL;
    g_autoptr(Trial) trial = product != NULL ? trial_new(product, number, condition, error) : NULL;
    if (trial == NULL)
        return EXIT_BY_ERROR;
    trial->simulated = simulated;
    if (!trial_work_open(station->store, trial, (const char *const *)serials, error))
        return EXIT_BY_ERROR;
    return trial_answer(cli, station->store, error);
}

/* The second operand, if the command has one, is the unit. */
static ExitStatus log_event(Cli *cli, Station *station, TrialEvent *event, GError **error)
{
    const char *serial = cli->operands[1];
    if (serial != NULL && (event->serial = identifier_parse("serial", serial, error)) == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(GPtrArray) killed = record_array_new();
    gboolean settled = recovery_store_killed_simulations(station, killed, error);
    run_output_killed(killed);
    if (!settled || !trial_work_add(station->store, cli->operands[0], event, error))
        return EXIT_BY_ERROR;
    return trial_answer(cli, station->store, error);
}

static gboolean take_note(TrialEvent *event, const char *note, GError **error)
{
    return note == NULL || signature_make(&event->signature, NULL, note, error);
}

ExitStatus command_reliability_enrol(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_autoptr(TrialEvent) event = trial_event_new(TRIAL_ENROL);
    return station != NULL ? log_event(cli, station, event, error) : EXIT_BY_ERROR;
}

ExitStatus command_reliability_in(Cli *cli, GError **error)
{
    g_autofree char *note = NULL;
    const GOptionEntry options[] = {NOTE_OPTION(&note), G_OPTION_ENTRY_NULL};
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(TrialEvent) event = trial_event_new(TRIAL_IN);
    if (station == NULL || !take_note(event, note, error))
        return EXIT_BY_ERROR;
    return log_event(cli, station, event, error);
}

ExitStatus command_reliability_out(Cli *cli, GError **error)
{
    g_autofree char *cycles = NULL;
    g_autofree char *lost = NULL;
    g_autofree char *note = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("cycles", &cycles, "N", "Thermal shock: the cycles that this stay completed"),
        CLI_VALUE("lost", &lost, "HOURS", "For which the units were not at the condition"),
        NOTE_OPTION(&note),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(Trial) trial =
        station != NULL ? trial_work_load(station->store, cli->operands[0], error) : NULL;
    g_autoptr(TrialEvent) event = trial_event_new(TRIAL_OUT);
    if (trial == NULL || !trial_work_parse_out(trial, cycles, lost, event, error) ||
        !take_note(event, note, error))
        return EXIT_BY_ERROR;
    return log_event(cli, station, event, error);
}

static ExitStatus log_signed(Cli *cli, TrialEventKind kind, GError **error)
{
    g_auto(SigningOptions) signing = {0};
    const GOptionEntry options[] = {SIGNING_OPTIONS(signing), G_OPTION_ENTRY_NULL};
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(TrialEvent) event = trial_event_new(kind);
    if (station == NULL || !signing_options_sign(cli, &signing, &event->signature, error))
        return EXIT_BY_ERROR;
    return log_event(cli, station, event, error);
}

ExitStatus command_reliability_drop(Cli *cli, GError **error)
{
    return log_signed(cli, TRIAL_DROP, error);
}

ExitStatus command_reliability_vouch(Cli *cli, GError **error)
{
    return log_signed(cli, TRIAL_VOUCH, error);
}

ExitStatus command_reliability_abandon(Cli *cli, GError **error)
{
    return log_signed(cli, TRIAL_ABANDON, error);
}

static gboolean name_run(const Trial *trial, guint record_id, TrialEvent *event, GError **error)
{
    for (guint i = 0; i < trial->events->len; i++) {
        const Record *record = ((const TrialEvent *)trial->events->pdata[i])->record;
        if (record != NULL && record->id == record_id) {
            event->serial = g_strdup(record->serial);
            event->run_uuid = g_strdup(record->uuid);
            return TRUE;
        }
    }
    return input_refuse(error, "record %u is not of test %s", record_id, trial->number);
}

ExitStatus command_reliability_void(Cli *cli, GError **error)
{
    g_autofree char *record = NULL;
    g_auto(SigningOptions) signing = {0};
    const GOptionEntry options[] = {
        CLI_VALUE("record", &record, "N", "The run whose result is to be taken out"),
        SIGNING_OPTIONS(signing),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(Trial) trial =
        station != NULL ? trial_work_load(station->store, cli->operands[0], error) : NULL;
    g_autoptr(TrialEvent) event = trial_event_new(TRIAL_VOID);
    guint record_id;
    if (trial == NULL || !cli_need(cli, "--record", record, error) ||
        !cli_parse_count("--record", record, &record_id, error) ||
        !name_run(trial, record_id, event, error) ||
        !signing_options_sign(cli, &signing, &event->signature, error))
        return EXIT_BY_ERROR;
    return log_event(cli, station, event, error);
}
