#include "station/cli/run_session.h"

#include "station/cli/run_output.h"
#include "station/cli/terminal_inspector.h"
#include "station/fixture/recovery.h"
#include "station/lot_work.h"
#include "station/sample_work.h"
#include "station/sequence/sim_inspector.h"

#include <unistd.h>

struct RunSession {
    Terminal terminal;
    Typist typist;
    Station *station;
    RunRequest *request;
    Waivers *waivers;
    Slot *slot;
    gboolean unattended;
    gboolean has_operator;
};

RunSession *run_session_new(Cli *cli, Station *station, const SlotOptions *options,
                            gboolean unattended, RunRequest *request, GError **error)
{
    g_autoptr(RunSession) session = g_new(RunSession, 1);
    *session = (RunSession){
        .terminal = {.cli = cli, .cancellable = request->cancellable},
        .typist = terminal_as_typist(&session->terminal),
        .station = station,
        .request = request,
        .unattended = unattended,
        .has_operator = !unattended && isatty(STDIN_FILENO),
    };
    const Typist *typist = session->has_operator ? &session->typist : NULL;
    session->slot = slot_new(station, options, typist, request, error);
    session->terminal.fixture = request->fixture;
    return session->slot != NULL ? g_steal_pointer(&session) : NULL;
}

void run_session_free(RunSession *session)
{
    g_clear_pointer(&session->request->inspector, inspector_free);
    g_clear_pointer(&session->slot, slot_free);
    g_clear_pointer(&session->waivers, waivers_free);
    g_free(session);
}

ExitStatus run_session_leave(const Cli *cli, const SlotOptions *options, ExitStatus status,
                             const GError *error)
{
    if (error == NULL || !station_error_is_refusal(error))
        return status;
    g_autoptr(Station) station = cli_new_station(cli);
    /* A refusal makes no data folder, and where there is none no unit has been run. */
    g_autofree char *settings = g_build_filename(station->data_dir, STATION_SETTINGS, NULL);
    if (!g_file_test(settings, G_FILE_TEST_IS_REGULAR) || !station_read_settings(station, NULL))
        return status;
    g_autofree char *path = slot_choose_path(station, options->fixture);
    if (path != NULL && g_file_test(path, G_FILE_TEST_IS_REGULAR))
        recovery_put_lamps_out(station, path);
    return status;
}

static Inspector *find_inspector(const RunSession *session)
{
    SimFixture *sim = slot_sim(session->slot);
    const Product *product = session->request->product;
    if (session->has_operator)
        return terminal_inspector_new(session->terminal, product, session->waivers, sim);
    if (session->unattended)
        return sim != NULL ? sim_inspector_new(sim, product) : NULL;
    cli_warn("there is no terminal to ask at, so the visual steps stay unchecked%s",
             sim != NULL ? "; --unattended uses the simulated inspector" : "");
    return NULL;
}

static void announce(const RunSession *session)
{
    const Cli *cli = session->terminal.cli;
    const RunRequest *request = session->request;
    if (cli->json && session->unattended)
        return;
    if (request->fixture->simulated)
        cli_tell(cli, "%s %s, on the SIMULATED fixture\n", request->product->name, request->serial);
    else
        cli_tell(cli, "%s %s, on fixture %s\n", request->product->name, request->serial,
                 request->fixture->name);
}

static gboolean await_start(RunSession *session, GError **error)
{
    if (!session->has_operator || !slot_awaits_start(session->slot))
        return TRUE;
    cli_tell(session->terminal.cli, "Seat the module, then press the start button.\n");
    g_autoptr(GError) cause = NULL;
    if (slot_await_start(session->slot, &cause))
        return TRUE;
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "%s was not started: %s",
                session->request->serial,
                g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CANCELLED) ? "aborted"
                                                                         : cause->message);
    return FALSE;
}

static gboolean consult_register(RunSession *session, GError **error)
{
    const RunRequest *request = session->request;
    g_autoptr(GError) warning = NULL;
    if (!sample_work_admit_run(session->station, request, &warning, error))
        return FALSE;
    if (warning != NULL)
        cli_warn("%s", warning->message);
    session->waivers =
        sample_work_waivers(session->station, request->product, request->customer, error);
    return session->waivers != NULL;
}

Record *run_session_test(RunSession *session, const char *lot_number, GError **error)
{
    if (!consult_register(session, error))
        return NULL;
    g_autoptr(GPtrArray) killed = record_array_new();
    gboolean taken = slot_take(session->slot, session->station, killed, error);
    run_output_killed(killed);
    if (!taken)
        return NULL;
    session->request->inspector = find_inspector(session);
    announce(session);
    Record *record =
        await_start(session, error) ? slot_run(session->slot, lot_number, error) : NULL;
    if (record != NULL)
        run_output_instruments(session->terminal.cli, record);
    return record;
}

gboolean run_session_store(const RunSession *session, const char *lot_number, Record *record,
                           GError **turned_away, GError **error)
{
    if (lot_work_store_run(session->station->store, lot_number, record, turned_away, error))
        return TRUE;
    g_prefix_error(error,
                   "the run of %s could not be stored, so it has no verdict: ", record->serial);
    return FALSE;
}

ExitStatus run_session_finish(RunSession *session, gboolean passed, ExitStatus status)
{
    g_autoptr(GError) unlit = NULL;
    if (!slot_light_lamp(session->slot, passed, &unlit))
        cli_warn("the lamps do not show this verdict: %s", unlit->message);
    return run_output_slot_troubles(session->slot) || status != EXIT_DONE ? status : EXIT_UNDECIDED;
}
