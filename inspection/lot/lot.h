/* A lot: what it was opened with, the records taken into it, its closing, and its events. */
#pragma once

#include "inspection/lot/lot_event.h"
#include "inspection/lot/lot_terms.h"
#include "inspection/record.h"
#include "sampling/decision.h"

/* Texts that were not given are NULL. */
typedef struct {
    gint64 id; /* 0 until stored */
    char *number;
    Product *product; /* as it was at the opening; this version judges every unit of the lot */
    guint size;
    gboolean simulated;
    char *customer;
    char *customer_source;
    char *work_order;
    char *date_code;
    char *resubmits;      /* the number of the rejected lot that this one was */
    char *resubmitted_as; /* and the other way round */
    char *opened_at;
    char *opened_by;

    /* Classes from lot_worst_class() on have a plan, and a sentence on its severity. */
    GStrv critical_items;
    gboolean common_letter;
    Plan plans[DEFECT_CLASS_COUNT];
    char *severity_reasons[DEFECT_CLASS_COUNT];

    guint64 seed;
    GPtrArray *serials; /* of all its units, if it is drawn by serial; otherwise empty */

    GPtrArray *records;   /* Record, in the order stored, voided ones included */
    GPtrArray *events;    /* LotEvent, in the order stored */
    RoomRange room;       /* over the events and the fixture's sensors */
    GPtrArray *returns;   /* strings: its units that a rejected lot held, with no link to that */
    GPtrArray *odd_dates; /* strings */
    GPtrArray *under_way; /* serials whose run on a real fixture has begun, and is not stored */

    Decision closed_as; /* DECISION_OPEN until it is closed */
    Tally closing_tallies[DEFECT_CLASS_COUNT];
    char *closed_at;
    char *closed_by;
    char *closing_hash; /* the audit trail's, which covers all that the decision rests on */
} Lot;

/* A lot with nothing in it, for a loader to fill. */
Lot *lot_new_empty(Product *product);

/* A lot opened now by the user who is logged in. `severities` has one for each class, or is NULL
 * for normal inspection. Refuses a number or size that cannot be. */
Lot *lot_begin(Product *product, const char *number, guint size, const LotTerms *terms,
               const Severity *severities, GError **error);
void lot_free(Lot *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lot, lot_free)

DefectClass lot_worst_class(const Lot *lot);

/* The plans of the major and minor class, looked up for the terms that `plans` already holds. */
gboolean lot_look_up_plans(Plan plans[DEFECT_CLASS_COUNT], gboolean common_letter, GError **error);

/* The most units that its plans can ask for. */
guint lot_sample_size(const Lot *lot);

/* The first `n` units to pull, as guint indexes from 0 into the packing or the list of serials.
 * `n` is at most the lot's size. */
GArray *lot_draw(const Lot *lot, guint n);

gboolean lot_is_closed(const Lot *lot);
gboolean lot_is_paused(const Lot *lot);

/* The event that voided the record, or NULL. */
const LotEvent *lot_find_void(const Lot *lot, const Record *record);
/* The disposition in force, or NULL. */
const LotEvent *lot_disposition(const Lot *lot);
