/* What may happen next in a reliability test. */
#pragma once

#include "inspection/reliability/trial_standing.h"

/* Refuses an event that the test does not allow as it stands. A run that has no uuid yet is only
 * being asked about, before the runs that were killed have been settled. */
gboolean trial_rules_admit(const TrialStanding *standing, const TrialEvent *event, GError **error);
