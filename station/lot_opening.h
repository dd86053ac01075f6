/* Opening a lot: the customer's terms, the switching rules, and the draw. */
#pragma once

#include "inspection/lot/lot.h"
#include "station/station.h"

/* Texts are as typed, and all but the number are optional. */
typedef struct {
    const char *number;
    Product *product;
    guint size;
    gboolean simulated;
    const char *customer;
    const char *work_order;
    const char *date_code;
    const char *resubmits;
    const char *plan_type;
    const guint64 *seed;      /* NULL for a random one */
    const GPtrArray *serials; /* of all its units, to draw by serial */
    const RoomReading *room;
    const char *flag; /* for the audit trail: why the MES was not heard */
} LotRequest;

/* One transaction. Returns the lot as stored. */
Lot *lot_opening_open(Station *station, const LotRequest *request, GError **error);
