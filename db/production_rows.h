/* Work orders, and their units' runs. Call these inside a transaction. */
#pragma once

#include "db/store.h"
#include "inspection/production.h"
#include "inspection/signature.h"

/* Sets the order's id. A number used before is an INPUT_ERROR. */
gboolean production_rows_insert_order(Store *store, WorkOrder *order, GError **error);

/* An unknown number is an INPUT_ERROR. */
WorkOrder *production_rows_load_order(Store *store, const char *number, GError **error);
GStrv production_rows_numbers(Store *store, GError **error);

/* A ProductionUnit for each serial that has been run, by serial. */
GPtrArray *production_rows_load_units(Store *store, const WorkOrder *order, GError **error);
/* One serial's, run or not. */
ProductionUnit *production_rows_load_unit(Store *store, const WorkOrder *order, const char *serial,
                                          GError **error);
/* Whether as many serials as its quantity passed their last test. */
gboolean production_rows_is_fulfilled(Store *store, const WorkOrder *order, gboolean *fulfilled,
                                      GError **error);

gboolean production_rows_insert_permit(Store *store, const WorkOrder *order, const char *serial,
                                       const Signature *signature, GError **error);
/* Appends a sentence for each of the serial's permits, under any work order. */
gboolean production_rows_describe_permits(Store *store, const char *serial, GPtrArray *sentences,
                                          GError **error);
