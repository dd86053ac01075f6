/* What an export takes. Call these inside one transaction. */
#pragma once

#include "db/store.h"
#include "inspection/record.h"

/* One lot, or else a span of time. NULL leaves a term out. */
typedef struct {
    const char *lot;
    const char *from; /* timestamps; `until` itself is outside */
    const char *until;
    const char *product;
    gboolean simulated; /* instead of what is real. A lot is taken whichever it is */
} ExportScope;

/* The numbers of the lots that were opened, inspected or closed in the span, oldest first. */
GStrv export_rows_lots(Store *store, const ExportScope *scope, GError **error);

typedef struct {
    const Record *record; /* with its steps */
    const char *lot;      /* optional */
    gboolean voided;
} PlacedRecord;

typedef void (*PlacedRecordVisitor)(const PlacedRecord *placed, gpointer data);

/* Visits the records oldest first, with one in memory at a time. */
gboolean export_rows_records(Store *store, const ExportScope *scope, PlacedRecordVisitor visit,
                             gpointer data, GError **error);
