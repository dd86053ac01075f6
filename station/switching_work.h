/* Seeing and signing for the switching state. Each call is one transaction. */
#pragma once

#include "inspection/product.h"
#include "inspection/signature.h"
#include "inspection/switching_history.h"
#include "station/station.h"

/* `customer` (optional) is as typed. */
SwitchingHistory *switching_work_load(Station *station, const Product *product,
                                      const char *customer, GError **error);

typedef struct {
    SwitchingEventKind kind;
    DefectClass defect_class;      /* DEFECT_CLASS_NONE: each class that it applies to */
    gboolean limit_number_checked; /* the signer has looked Table VIII up in the standard */
    Signature signature;
} SwitchingAction;

/* Refuses an action that applies to no class. Returns the state after it. */
SwitchingHistory *switching_work_sign(Station *station, const Product *product,
                                      const char *customer, const SwitchingAction *action,
                                      GError **error);
