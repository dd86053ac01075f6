/* The switching state, derived from the stored lots and actions. Call inside a transaction. */
#pragma once

#include "db/store.h"
#include "inspection/lot_terms.h"
#include "inspection/signature.h"
#include "inspection/switching_history.h"

/* For the customer of `terms`, under any of its names. Simulated lots and resubmissions are left
 * out. */
SwitchingHistory *switching_rows_load(Store *store, const char *product, const LotTerms *terms,
                                      GError **error);

/* The lots with a failed unit that will count in that history once they are closed. */
GStrv switching_rows_open_lots(Store *store, const char *product, const LotTerms *terms,
                               GError **error);

gboolean switching_rows_insert_action(Store *store, const SwitchingHistory *history,
                                      DefectClass defect_class, SwitchingEventKind action,
                                      const Signature *signature, GError **error);
