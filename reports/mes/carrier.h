/* What takes a message's bytes to a destination. A carrier belongs to one thread, connects when it
 * first needs to, and keeps its connection between messages. */
#pragma once

#include "reports/mes/destination.h"
#include "reports/mes/mes_error.h"

#include <gio/gio.h>

typedef struct {
    gint64 id;
    const char *uuid;
    MessageKind kind; /* a MESSAGE_TEST checks the whole way, and leaves no result behind */
    GBytes *body;
} Parcel;

typedef struct {
    /* TRUE only when the destination has confirmed it, or already has it. Otherwise a MES_ERROR,
     * whose text holds no secret: see access_quote(). It returns within the destination's timeout,
     * and within a second of being cancelled. */
    gboolean (*send)(Carrier *carrier, const Parcel *parcel, GCancellable *cancellable,
                     GError **error);
    void (*free)(Carrier *carrier);
} CarrierOps;

struct Carrier {
    const CarrierOps *ops;
    const Destination *destination; /* borrowed */
    guint retry_after_s;            /* after a failure: how long it asked to be left alone, or 0 */
};

Carrier *carrier_new_http(const Destination *destination, GError **error);
Carrier *carrier_new_folder(const Destination *destination);
Carrier *carrier_new_cfx(const Destination *destination, GError **error);
Carrier *carrier_new_postgresql(const Destination *destination, GError **error);
