/* Runs another program for its output, with no shell and no input. */
#pragma once

#include "drivers/instruments/instrument.h"

#define PROGRAM_MAX_OUTPUT 65536

/* Its standard output if it exits with 0, or else NULL and a FIXTURE_ERROR that names `owner`. One
 * that outlasts its timeout or prints too much is killed, together with its children. */
char *program_run(const Instrument *owner, const char *const *argv, GError **error);
