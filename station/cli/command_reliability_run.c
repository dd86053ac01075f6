/* The runs of a reliability test: before the chamber, in it, and after. */
#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/reliability/aspect.h"
#include "inspection/reliability/trial_rules.h"
#include "reports/record_json.h"
#include "reports/trial_json.h"
#include "station/cli/commands.h"
#include "station/cli/interrupt.h"
#include "station/cli/run_output.h"
#include "station/cli/run_session.h"
#include "station/cli/trial_answer.h"
#include "station/trial_work.h"

typedef struct {
    Cli *cli;
    TrialEventKind kind;
    Interrupt *interrupt;
    SlotOptions slot;
    gboolean unattended;

    Station *station;
    Trial *trial;
    char *serial;
    char *uuid; /* once the run has begun */

    PatternCycle cycle; /* of a drive */
    gint64 earlier_s;
    gint64 saved_s;
} TrialRun;

static void trial_run_clear(TrialRun *run)
{
    g_free(run->uuid);
    g_free(run->serial);
    g_clear_pointer(&run->trial, trial_free);
    g_clear_pointer(&run->station, station_close);
    slot_options_clear(&run->slot);
    interrupt_free(run->interrupt);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrialRun, trial_run_clear)

/* Asks the rules now, so that a run that is refused powers nothing. */
static gboolean prepare(TrialRun *run, const GOptionEntry *options, GError **error)
{
    Cli *cli = run->cli;
    if ((run->station = cli_start(cli, options, error)) == NULL ||
        (run->trial = trial_work_load(run->station->store, cli->operands[0], error)) == NULL ||
        (run->serial = identifier_parse("serial", cli->operands[1], error)) == NULL)
        return FALSE;
    g_autoptr(TrialStanding) standing = trial_work_standing(run->trial);
    if (!trial_rules_admit(standing, &(TrialEvent){.kind = run->kind, .serial = run->serial},
                           error))
        return FALSE;
    run->earlier_s = trial_standing_find(standing, run->serial)->driven_s;
    return TRUE;
}

static gboolean log_event(const TrialRun *run, TrialEventKind kind, gint64 seconds, GError **error)
{
    g_autoptr(TrialEvent) event = g_new(TrialEvent, 1);
    *event = (TrialEvent){kind, g_strdup(run->serial), g_strdup(run->uuid), .seconds = seconds};
    return trial_work_add(run->station->store, run->trial->number, event, error);
}

static gboolean begin(const Record *record, gpointer data, GError **error)
{
    TrialRun *run = data;
    run->uuid = g_strdup(record->uuid);
    return log_event(run, run->kind, 0, error);
}

static gboolean save_driven(gpointer data, GError **error)
{
    TrialRun *run = data;
    gint64 driven_s = run->cycle.driven_us / G_USEC_PER_SEC;
    if (driven_s == run->saved_s)
        return TRUE;
    if (!log_event(run, TRIAL_DRIVEN, driven_s - run->saved_s, error))
        return FALSE;
    run->saved_s = driven_s;
    if (!run->cli->json)
        cli_tell(run->cli, "%-18s%s of %s\n", "driven",
                 duration_text(run->earlier_s + driven_s).text,
                 duration_text(trial_required_seconds(run->trial->condition)).text);
    return TRUE;
}

static gboolean check_simulated(const Trial *trial, const Fixture *fixture, GError **error)
{
    if (trial->simulated == fixture->simulated)
        return TRUE;
    if (trial->simulated)
        return input_refuse(error, "test %s is simulated, and takes no run on a real fixture",
                            trial->number);
    return input_refuse(error,
                        "test %s is real, and takes no simulated run: the simulator's runs go only "
                        "into a test opened with --simulated",
                        trial->number);
}

static ExitStatus status_of(const TrialRun *run, const Record *record)
{
    if (record->verdict == VERDICT_FAIL)
        return EXIT_FAILED;
    gboolean done = run->kind == TRIAL_DRIVE
                        ? record->verdict == VERDICT_INCOMPLETE &&
                              run->saved_s * G_USEC_PER_SEC >= run->cycle.wanted_us
                        : record->verdict == VERDICT_PASS && aspects_are_checked(record);
    return done ? EXIT_DONE : EXIT_UNDECIDED;
}

static ExitStatus answer(const TrialRun *run, const Record *record, GError **error)
{
    Cli *cli = run->cli;
    g_autoptr(Trial) trial = trial_work_load(run->station->store, run->trial->number, error);
    if (trial == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(TrialStanding) standing = trial_work_standing(trial);
    if (cli->json) {
        json_t *object = record_json(record);
        json_object_set_new(object, "reliability", trial_json(standing));
        cli_answer_json(cli, object);
    } else {
        if (run->kind != TRIAL_DRIVE || record->verdict == VERDICT_FAIL)
            run_output_verdict(cli, record, NULL);
        trial_answer_tell(cli, standing);
    }
    for (Aspect aspect = 0; record->verdict == VERDICT_PASS && aspect < ASPECT_COUNT; aspect++) {
        if (aspect_verdict(aspect, record) == ASPECT_UNCHECKED)
            cli_warn("the %s was not checked, so with this run the test cannot pass",
                     aspect_name(aspect));
    }
    return status_of(run, record);
}

static ExitStatus perform(TrialRun *run, GError **error)
{
    RunRequest request = {
        .product = run->trial->product,
        .serial = run->serial,
        .sampled = TRUE,
        .purpose = RECORD_PURPOSE_RELIABILITY,
        .cycle = run->kind == TRIAL_DRIVE ? &run->cycle : NULL,
        .cancellable = interrupt_cancellable(run->interrupt),
        .step_done = run->cli->json ? NULL : run_output_step,
        .step_done_data = run->cli,
        .doorkeeper = {begin, run},
    };
    g_autoptr(RunSession) session =
        run_session_new(run->cli, run->station, &run->slot, run->unattended, &request, error);
    if (session == NULL || !check_simulated(run->trial, request.fixture, error))
        return EXIT_BY_ERROR;
    g_autoptr(Record) record = run_session_test(session, NULL, error);
    if (record == NULL)
        return EXIT_BY_ERROR;

    g_autoptr(GError) unsaved = NULL;
    if (!save_driven(run, &unsaved))
        cli_warn("the last of the time driven does not count: %s", unsaved->message);
    ExitStatus status = run_session_store(session, NULL, record, NULL, error)
                            ? answer(run, record, error)
                            : EXIT_BY_ERROR;
    return run_session_finish(session, status == EXIT_DONE, status);
}

static ExitStatus test_unit(Cli *cli, TrialEventKind kind, GError **error)
{
    g_auto(TrialRun) run = {cli, kind, .interrupt = interrupt_catch()};
    const GOptionEntry options[] = {RUN_SESSION_OPTIONS(run.slot, run.unattended),
                                    G_OPTION_ENTRY_NULL};
    ExitStatus status = prepare(&run, options, error) ? perform(&run, error) : EXIT_BY_ERROR;
    return run_session_leave(cli, &run.slot, status, *error);
}

ExitStatus command_reliability_baseline(Cli *cli, GError **error)
{
    return test_unit(cli, TRIAL_BASELINE, error);
}

ExitStatus command_reliability_final(Cli *cli, GError **error)
{
    return test_unit(cli, TRIAL_FINAL, error);
}

ExitStatus command_reliability_drive(Cli *cli, GError **error)
{
    g_auto(TrialRun) run = {cli, TRIAL_DRIVE, interrupt_catch(), .unattended = TRUE};
    g_autofree char *typed = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("hours", &typed, "HOURS", "How long at most; otherwise until its time is done"),
        RUN_SESSION_FIXTURE_OPTION(run.slot),
        RUN_SESSION_FAULT_OPTION(run.slot),
        G_OPTION_ENTRY_NULL,
    };
    if (!prepare(&run, options, error))
        return run_session_leave(cli, &run.slot, EXIT_BY_ERROR, *error);
    const ReliabilityTest *condition = run.trial->condition;
    gint64 wanted_s = trial_required_seconds(condition) - run.earlier_s;
    Decimal hours;
    if (typed != NULL && (!decimal_parse(typed, &hours, NULL) || hours <= 0)) {
        input_refuse(error, "--hours must be a number above 0, not \"%s\"", typed);
        return EXIT_BY_ERROR;
    }
    if (typed != NULL && decimal_to_double(hours) * 3600 < (double)wanted_s)
        wanted_s = hours_to_seconds(hours);
    run.cycle = (PatternCycle){
        .celsius = condition->celsius,
        .wanted_us = wanted_s * G_USEC_PER_SEC,
        .save = save_driven,
        .data = &run,
    };
    return perform(&run, error);
}
