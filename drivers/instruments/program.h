/* Runs another program for its output, with no shell and no input. */
#pragma once

#include "drivers/errors.h"

#define PROGRAM_MAX_OUTPUT 65536

/* Its standard output if it exits with 0, or else NULL and a FIXTURE_ERROR led by `label`. One
 * that takes too long or prints too much is killed, together with its children. */
char *program_run(const char *label, const char *const *argv, guint timeout_ms, GError **error);
