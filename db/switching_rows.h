/* The switching state, derived from the stored lots and actions. Call inside a transaction. */
#pragma once

#include "db/store.h"
#include "inspection/signature.h"
#include "inspection/switching_history.h"

/* `customer` may be NULL. Simulated lots and resubmissions are left out. */
SwitchingHistory *switching_rows_load(Store *store, const char *product, const char *customer,
                                      GError **error);

gboolean switching_rows_insert_action(Store *store, const SwitchingHistory *history,
                                      DefectClass defect_class, SwitchingEventKind action,
                                      const Signature *signature, GError **error);
