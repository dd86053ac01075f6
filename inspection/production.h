/* A production run: every unit of a work order is tested, with no sampling. */
#pragma once

#include "inspection/record.h"

#define WORK_ORDER_USUAL_RETESTS 2
#define WORK_ORDER_MOST_RETESTS 1000

typedef struct {
    gint64 id; /* 0 until stored */
    char *number;
    char *product_name;
    guint quantity; /* of good units; 0: not stated */
    guint retests;  /* allowed for each serial */
    gboolean simulated;
} WorkOrder;

void work_order_free(WorkOrder *order);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WorkOrder, work_order_free)

/* One serial's runs under a work order. Only a pass or a fail is a test: a run that ended in an
 * error, an abort or with steps unchecked uses up no retest, and is in no yield. */
typedef struct {
    char *serial;
    guint tests;
    guint permits; /* tests that a supervisor has allowed beyond the limit */
    Verdict first; /* these two only if there are tests */
    Verdict last;
} ProductionUnit;

ProductionUnit *production_unit_new(const char *serial);
void production_unit_free(ProductionUnit *unit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ProductionUnit, production_unit_free)

/* Call it for each run, oldest first. */
void production_unit_add(ProductionUnit *unit, Verdict verdict);

/* Whether its next test needs a supervisor. */
gboolean production_unit_is_at_limit(const ProductionUnit *unit, const WorkOrder *order);

typedef struct {
    guint tested;
    guint passed_first;
    guint passed_finally;
    guint undecided; /* run, but never to a verdict */
    guint retests;
} Yield;

Yield production_yield(const GPtrArray *units);
