/* A lot: what it was opened with, the records taken into it, and its closing. */
#pragma once

#include "inspection/record.h"
#include "sampling/decision.h"

typedef struct {
    gint64 id; /* 0 until stored */
    char *number;
    Product *product; /* as it was at the opening; this version judges every unit of the lot */
    guint size;
    char *customer; /* NULL when none was given */
    gboolean simulated;
    Plan plans[DEFECT_CLASS_COUNT];
    char *opened_at;
    char *opened_by;

    GPtrArray *records; /* Record, in the order stored */

    Decision closed_as; /* DECISION_OPEN until it is closed */
    char *closed_at;
    char *closed_by;
} Lot;

/* A lot with nothing in it, for a loader to fill. */
Lot *lot_new_empty(Product *product);

/* A lot opened now by the user who is logged in, under normal inspection at the product's level
 * and AQLs. Refuses a number, size or customer that cannot be. */
Lot *lot_begin(Product *product, const char *number, guint size, const char *customer,
               gboolean simulated, GError **error);
void lot_free(Lot *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lot, lot_free)

gboolean lot_is_closed(const Lot *lot);

/* The units to draw: the largest of the classes' samples. */
guint lot_sample_size(const Lot *lot);

/* The classes whose sample holds the unit drawn at `position`, counted from 1. */
DefectClasses lot_classes_holding(const Lot *lot, guint position);
