/* The switching state, derived from the stored lots and actions. Call inside a transaction. */
#pragma once

#include "db/store.h"
#include "inspection/lot/lot_terms.h"
#include "inspection/lot/switching_history.h"
#include "inspection/signature.h"

typedef enum {
    SWITCHING_REACH_WHOLE,
    /* Only the events that switching_condense() last kept, and those since. */
    SWITCHING_REACH_GIST,
    /* The same, and it notes the new gist. That needs a write transaction. */
    SWITCHING_REACH_GIST_AND_NOTE,
} SwitchingReach;

/* For the customer of `terms`, under any of its names. Simulated lots and resubmissions are left
 * out. */
SwitchingHistory *switching_rows_load(Store *store, const char *product, const LotTerms *terms,
                                      SwitchingReach reach, GError **error);

/* Adds a sentence to `problems` for each gist that the whole history does not bear out. */
gboolean switching_rows_check_gists(Store *store, GPtrArray *problems, GError **error);
/* The same for each lot that the list of unclosed lots has wrong. */
gboolean switching_rows_check_unclosed(Store *store, GPtrArray *problems, GError **error);

/* The lots that will count in that history once they are closed, and have enough failed runs to
 * have reached a rejection number. */
GStrv switching_rows_open_lots(Store *store, const char *product, const LotTerms *terms,
                               GError **error);

gboolean switching_rows_insert_action(Store *store, const SwitchingHistory *history,
                                      DefectClass defect_class, SwitchingEventKind action,
                                      const Signature *signature, GError **error);
