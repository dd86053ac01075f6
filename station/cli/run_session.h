/* A run at the terminal: its fixture, whoever inspects, and what the operator is told. */
#pragma once

#include "station/cli/cli.h"
#include "station/fixture/slot.h"

#define RUN_SESSION_FIXTURE_OPTION(slot) \
    CLI_VALUE("fixture", &(slot).fixture, "sim|FILE", "The simulator, or a fixture file")
#define RUN_SESSION_FAULT_OPTION(slot) \
    CLI_VALUES("fault", &(slot).faults, "FAULT", "Give the simulated module a fault")
#define RUN_SESSION_OPTIONS(slot, unattended)                                                \
    RUN_SESSION_FIXTURE_OPTION(slot),                                                        \
        CLI_VALUE("trace", &(slot).trace, "FILE.vcd", "Record the bus, for PulseView"),      \
        CLI_FLAG("unattended", &(unattended), "Ask nobody"), RUN_SESSION_FAULT_OPTION(slot), \
        CLI_VALUES("without", &(slot).without, "ROLE",                                       \
                   "Take an instrument, such as the photometer, from the simulator")

typedef struct RunSession RunSession;

/* Chooses the fixture, enters it in `request`, and touches no device. The arguments must outlive
 * the session. */
RunSession *run_session_new(Cli *cli, Station *station, const SlotOptions *options,
                            gboolean unattended, RunRequest *request, GError **error);
void run_session_free(RunSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RunSession, run_session_free)

/* For a command to end with. If it has refused its unit, this puts the last one's lamp out. The
 * session, if there was one, must be freed first. Returns `status`. */
ExitStatus run_session_leave(const Cli *cli, const SlotOptions *options, ExitStatus status,
                             const GError *error);

/* Asks the register of samples, takes the fixture, waits for its start button, and tests the unit.
 * Returns the record to be stored, or NULL if the unit was not started. */
Record *run_session_test(RunSession *session, const char *lot_number, GError **error);

/* As lot_work_store_run(). */
gboolean run_session_store(const RunSession *session, const char *lot_number, Record *record,
                           GError **turned_away, GError **error);

/* Call it once the record is stored, or has failed to be. Lights a lamp, and returns the command's
 * status. */
ExitStatus run_session_finish(RunSession *session, gboolean passed, ExitStatus status);
