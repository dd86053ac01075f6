/* The lots behind the quality pages. Call these inside a transaction. What a visitor is handed
 * lasts only for the call. */
#pragma once

#include "db/quality_filter.h"
#include "inspection/defect_class.h"
#include "sampling/switching.h"

typedef struct {
    const char *number;
    const char *product;
    const char *customer; /* optional */
    const char *customer_key;
    const char *closed_at;
    gboolean resubmitted;
    gboolean accepted;
    Severity major;
    Severity minor;
} ClosedLot;

/* Those closed in the period, in the order of closing. With a slot or an operator, those that hold
 * a record of theirs. */
typedef void (*ClosedLotVisitor)(const ClosedLot *lot, gpointer data);
gboolean quality_lot_rows_closed(Store *store, const QualityFilter *filter, ClosedLotVisitor visit,
                                 gpointer data, GError **error);

/* A lot that was opened under another severity than the one before it, or a signed action. */
typedef struct {
    const char *at;
    const char *product;
    const char *customer; /* optional */
    const char *defect_class;
    const char *lot; /* these three are NULL for an action */
    const char *from;
    const char *to;
    const char *action; /* and these two for a lot */
    const char *signed_by;
    const char *reason; /* optional */
} SwitchingStep;

/* The `most` latest, newest first. Switching goes by product and customer, so the filter's slot
 * and operator are ignored. */
typedef void (*SwitchingStepVisitor)(const SwitchingStep *step, gpointer data);
gboolean quality_lot_rows_switching(Store *store, const QualityFilter *filter, guint most,
                                    SwitchingStepVisitor visit, gpointer data, GError **error);
