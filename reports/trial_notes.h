/* What the reader of a reliability test must know beside its figures, as arrays of sentences. */
#pragma once

#include "inspection/reliability/trial_standing.h"

/* Doubts about the clock and the instruments, and whatever a supervisor signed for. */
GPtrArray *trial_notes_warnings(const TrialStanding *standing);
GPtrArray *trial_notes_unchecked(const TrialStanding *standing);
