/* What `lcdqc run` prints for a person. */
#pragma once

#include "inspection/lot.h"
#include "station/cli/cli.h"

/* A step as it ends, with its readings. `cli` is the Cli. */
void run_output_step(const RecordStep *step, gpointer cli);

/* The verdict of a stored record, and where its lot (optional) now stands. */
void run_output_verdict(const Cli *cli, const Record *record, const Lot *lot);
