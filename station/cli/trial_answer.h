/* How the reliability commands answer. */
#pragma once

#include "inspection/reliability/trial_standing.h"
#include "station/cli/cli.h"

/* With the JSON of the test that the first operand names, or else with a line on where it stands.
 */
ExitStatus trial_answer(Cli *cli, Store *store, GError **error);
/* That line. */
void trial_answer_tell(const Cli *cli, const TrialStanding *standing);
