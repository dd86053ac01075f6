/* Opening a reliability test, and logging what happens in it. */
#pragma once

#include "db/store.h"
#include "inspection/reliability/trial_standing.h"

/* Stores a new test with its first units (optional), or nothing. */
gboolean trial_work_open(Store *store, Trial *trial, const char *const *serials, GError **error);

Trial *trial_work_load(Store *store, const char *number, GError **error);

/* Where it stands at this moment. */
TrialStanding *trial_work_standing(const Trial *trial);

/* Stores the event if the rules allow it, and sets its moment. Without a signature, it is given
 * the one of routine work. */
gboolean trial_work_add(Store *store, const char *number, TrialEvent *event, GError **error);

/* Fills in an event of coming out from what was typed, of which each is optional. A test with
 * cycles needs their number. */
gboolean trial_work_parse_out(const Trial *trial, const char *cycles, const char *lost_hours,
                              TrialEvent *event, GError **error);
