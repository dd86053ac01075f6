/* A run at the terminal: its fixture, whoever inspects, and what the operator is told. */
#pragma once

#include "station/cli/cli.h"
#include "station/fixture/slot.h"

typedef struct RunSession RunSession;

/* Chooses the fixture, enters it in `request`, and touches no device. The arguments must outlive
 * the session. */
RunSession *run_session_new(Cli *cli, Station *station, const SlotOptions *options,
                            gboolean unattended, RunRequest *request, GError **error);
void run_session_free(RunSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RunSession, run_session_free)

/* Takes the fixture, waits for its start button, and tests the unit. Returns the record to be
 * stored, or NULL if the unit was not started. */
Record *run_session_test(RunSession *session, const char *lot_number, GError **error);

/* Call it once the record is stored, or has failed to be. Lights the lamp that `status` calls for,
 * and returns the command's status. */
ExitStatus run_session_finish(RunSession *session, ExitStatus status);
