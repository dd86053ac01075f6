/* What one outbox entry has to tell, as it stood when it was stored: what happened to its lot
 * later is left out. Every format is written from this. */
#pragma once

#include "db/outbox_rows.h"
#include "inspection/lot/lot_standing.h"

/* The station. It must outlive its messages. */
typedef struct {
    const char *name;    /* optional */
    const char *company; /* optional */
} Sender;

typedef struct {
    const Sender *sender;
    char *station_id;
    OutboxEntry entry;
    const Product *product;      /* NULL in a test */
    const Record *record;        /* of a unit, or the one that is voided */
    const LotStanding *standing; /* of a decision, a disposition or a void */
    const LotEvent *event;       /* of a disposition or a void */

    GPtrArray *owned_records;
    Lot *owned_lot;
} Message;

/* Call inside a transaction. */
Message *message_load(Store *store, const Sender *sender, gint64 id, GError **error);
/* One that tells nothing, and has a new UUID. */
Message *message_new_test(Store *store, const Sender *sender, GError **error);
void message_free(Message *message);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Message, message_free)
