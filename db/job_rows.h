/* Each slot's job, kept so that a restart goes on where the shift was. */
#pragma once

#include "db/store.h"
#include "inspection/job.h"

gboolean job_rows_save(Store *store, const char *slot, const Job *job, GError **error);
/* `job` is NULL for a slot that has never had one. */
gboolean job_rows_load(Store *store, const char *slot, Job **job, GError **error);
