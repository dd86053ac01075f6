/* How far each destination has got. */
#pragma once

#include "db/delivery_rows.h"
#include "reports/document.h"
#include "reports/json_value.h"
#include "reports/mes/destination.h"

typedef enum {
    PLACE_NAMED,   /* in station.yaml */
    PLACE_URL,     /* known from a --url, and sent to only by hand */
    PLACE_REMOVED, /* no longer in station.yaml, and left out of the totals */
} Place;

typedef struct {
    const char *name;
    const char *format;
    char *address; /* NULL for one that was removed */
    Place place;
    const DestinationRow *row; /* all zero if the store does not know it yet */
    Backlog backlog;
    guint64 passed_over;
} DestinationStatus;

typedef struct {
    GPtrArray *destinations; /* DestinationStatus */
    /* A message counts once for each destination. With none, all that is real is pending. */
    Backlog total;
    guint64 sent;
    const DestinationRow *last_error; /* of the one that had the latest, or NULL */

    GPtrArray *rows;
} MesStatus;

typedef struct {
    gboolean others;    /* all others that the store knows, too */
    gboolean simulated; /* whether those count what is simulated, even if they do not ask for it */
    gboolean passed_over; /* whether to count what a destination has not asked for as backlog */
} MesScope;

/* Of these destinations, which must outlive it. */
MesStatus *mes_status_load(Store *store, const GPtrArray *destinations, MesScope scope,
                           GError **error);
void mes_status_free(MesStatus *status);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MesStatus, mes_status_free)

/* Of the oldest that is pending; 0 for none. */
gint64 mes_status_age_s(const Backlog *backlog);

json_t *mes_status_json(const MesStatus *status);
Document *mes_status_sheet(const MesStatus *status);
