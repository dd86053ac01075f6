/* What `lcdqc run` prints for a person. */
#pragma once

#include "inspection/lot/lot.h"
#include "station/cli/cli.h"
#include "station/fixture/slot.h"

/* A step as it ends, with its readings. `cli` is the Cli. */
void run_output_step(const RecordStep *step, gpointer cli);

/* Each role's instrument and its calibration. Under --json, only those that are overdue. */
void run_output_instruments(const Cli *cli, const Record *record);

/* The verdict of a stored record, and where its lot (optional) now stands. */
void run_output_verdict(const Cli *cli, const Record *record, const Lot *lot);

/* Warns of each killed run that has now been stored. */
void run_output_killed(const GPtrArray *records);

/* Closes the slot's trace, and warns if that fails or the fixture is locked out. TRUE if neither.
 */
gboolean run_output_slot_troubles(Slot *slot);
