/* Taking an operator's findings at the terminal. */
#pragma once

#include "inspection/judge.h"
#include "inspection/samples/waivers.h"
#include "station/cli/terminal.h"

/* Asks for findings until the operator goes on, and appends them to `findings`. After each it
 * says whether it counts, and why. */
gboolean finding_entry_run(const Terminal *terminal, const Product *product, const Waivers *waivers,
                           GPtrArray *findings, GError **error);
