/* Seeing and signing for the switching state. Each call but the first is one transaction. */
#pragma once

#include "db/switching_rows.h"
#include "station/station.h"

/* Inside the caller's transaction. */
SwitchingHistory *switching_work_find(Store *store, const Product *product, const LotTerms *terms,
                                      SwitchingReach reach, GError **error);

/* `customer` (optional) is as typed. */
SwitchingHistory *switching_work_load(Station *station, const Product *product,
                                      const char *customer, GError **error);

typedef struct {
    SwitchingEventKind kind;
    DefectClass defect_class;      /* DEFECT_CLASS_NONE: each class that it applies to */
    gboolean limit_number_checked; /* the signer has looked Table VIII up in the standard */
    Signature signature;
} SwitchingAction;

/* NULL gives DEFECT_CLASS_NONE. */
gboolean switching_work_parse_class(const char *name, DefectClass *defect_class, GError **error);

/* Refuses an action that applies to no class. Returns the state after it. */
SwitchingHistory *switching_work_sign(Station *station, const Product *product,
                                      const char *customer, const SwitchingAction *action,
                                      GError **error);
