/* Reliability tests in the store. Call these inside a transaction. */
#pragma once

#include "db/store.h"
#include "inspection/reliability/trial.h"

/* Stores it without its events, and sets its id. Refuses a number that is taken. */
gboolean trial_rows_insert(Store *store, Trial *trial, GError **error);
gboolean trial_rows_insert_event(Store *store, const Trial *trial, const TrialEvent *event,
                                 GError **error);

Trial *trial_rows_load(Store *store, const char *number, GError **error);

/* Newest first: of all tests, or of those that `serial` (optional) was ever enrolled in. */
GStrv trial_rows_numbers(Store *store, const char *serial, GError **error);
