/* What the commands and the daemon do with a destination. */
#pragma once

#include "reports/json_value.h"
#include "reports/mes/courier.h"
#include "station/station.h"

/* Neither uses the station's store, so any thread may call them. */
Courier *mes_work_new_courier(const Station *station, const Destination *destination,
                              GError **error);
/* Sends a test message, and stores nothing. */
gboolean mes_work_check(const Station *station, const Destination *destination,
                        GCancellable *cancellable, GError **error);

/* Appends the next messages, with the bodies that would be sent. It stores nothing. */
gboolean mes_work_preview(Station *station, const Destination *destination, guint most,
                          json_t *messages, GError **error);

/* Drops the progress of a destination that station.yaml does not name. `typed` is its name or its
 * URL. Returns its name. */
char *mes_work_forget(Station *station, const char *typed, GError **error);
