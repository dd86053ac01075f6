/* The outbox: an entry for each unit result, lot decision, disposition and void. A trigger adds it
 * in the transaction that stores its subject. */
#pragma once

#include "db/store.h"

typedef enum {
    MESSAGE_UNIT,
    MESSAGE_DECISION,
    MESSAGE_DISPOSITION,
    MESSAGE_VOID,
    MESSAGE_STORED_KINDS,
    MESSAGE_TEST = MESSAGE_STORED_KINDS, /* only checks a destination */
} MessageKind;

const char *message_kind_name(MessageKind kind);

/* What a lot was opened with. */
typedef struct {
    char *number; /* NULL for no lot */
    guint size;
    guint first_sample; /* the units that its first stage asks for */
    char *customer;     /* these three are optional */
    char *work_order;
    char *date_code;
} LotHeading;

typedef struct {
    gint64 id; /* its audit entry's, so it rises, but with gaps */
    char *uuid;
    MessageKind kind;
    gboolean simulated;
    char *at;
    char *audit_hash;
    gint64 record_id; /* for a unit */
    guint n_events;   /* how many events its lot had by then, for the other kinds */
    LotHeading lot;
} OutboxEntry;

void outbox_entry_clear(OutboxEntry *entry);

gboolean outbox_rows_load(Store *store, gint64 id, OutboxEntry *entry, GError **error);

/* 0 for an empty outbox. */
gboolean outbox_rows_last_id(Store *store, gint64 *id, GError **error);

/* The UUID that tells this station from all others. It comes from the first message, so that no
 * restore changes it for a message that it brings back. All zeros until there is one. */
char *outbox_rows_station_id(Store *store, GError **error);
