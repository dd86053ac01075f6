#pragma once

#include "station/cli/cli.h"

/* Finds the command that the arguments name, runs it, and reports its error if it has one. */
ExitStatus dispatch(int argc, char **argv);
