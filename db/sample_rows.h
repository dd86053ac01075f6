/* The register of samples, and the runs of its golden units. */
#pragma once

#include "db/store.h"
#include "inspection/samples/shift_check.h"

/* Stores the sample as it now is. `action` is for the audit trail. Call inside a write
 * transaction. */
gboolean sample_rows_insert(Store *store, const Sample *sample, const char *action,
                            const Signature *signature, GError **error);

/* Each Sample as it now is, by product and ID. */
GPtrArray *sample_rows_load(Store *store, GError **error);

/* Fills in the check's runs, as far back as it needs them. */
gboolean sample_rows_load_check_runs(Store *store, ShiftCheck *check, gint64 now_unix,
                                     GError **error);
