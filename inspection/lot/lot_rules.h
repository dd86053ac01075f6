/* What a lot allows, as it stands. Each refusal is an INPUT_ERROR that says why. */
#pragma once

#include "inspection/lot/lot_standing.h"

/* Whether it takes results for these serials, which all differ. */
gboolean lot_rules_check_results(const LotStanding *standing, const char *const *serials,
                                 gsize n_serials, GError **error);

/* Whether the event may happen. For one that ships the lot, it fills in the released quantity. */
gboolean lot_rules_admit_event(const LotStanding *standing, LotEvent *event, GError **error);

/* Whether `lot` may be opened, on `terms`, as the resubmission of `rejected`. */
gboolean lot_rules_check_resubmission(const Lot *rejected, const Lot *lot, const LotTerms *terms,
                                      GError **error);
