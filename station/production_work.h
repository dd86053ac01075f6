/* A production run's way. Each call but production_work_readmit() is one transaction, and takes
 * numbers as typed. */
#pragma once

#include "db/production_rows.h"

gboolean production_work_open(Store *store, WorkOrder *order, GError **error);

WorkOrder *production_work_find(Store *store, const char *number, GError **error);

/* `units` gets its ProductionUnits. */
WorkOrder *production_work_load(Store *store, const char *number, GPtrArray **units,
                                GError **error);

/* Whether the order takes a run of this unit. Ask before the fixture is switched on. */
gboolean production_work_admit_run(Store *store, const char *number, const Product *product,
                                   const char *serial, gboolean simulated, GError **error);

/* For the transaction that stores a run, inside it. If another fixture has meanwhile used up the
 * serial's tests or filled the order, the record leaves its order, and `turned_away` says why. */
gboolean production_work_readmit(Store *store, Record *record, GError **turned_away,
                                 GError **error);

/* Allows one more test of a serial that has reached the retest limit. */
gboolean production_work_permit(Store *store, const char *number, const char *serial,
                                const Signature *signature, GError **error);
