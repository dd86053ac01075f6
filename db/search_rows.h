/* Finding lots and records, a page at a time and newest first. */
#pragma once

#include "db/store.h"
#include "inspection/record.h"

/* NULL and 0 leave a term out. */
typedef struct {
    const char *text;
    const char *from; /* timestamps; `until` itself is outside */
    const char *until;
    gint64 before_id;
    guint most;
} Search;

typedef enum {
    LOT_STATE_ANY,
    LOT_STATE_OPEN,
    LOT_STATE_UNSIGNED, /* closed, with no disposition */
} LotState;

/* The numbers of the lots whose number, customer, product or work order holds the text. */
GStrv search_rows_lots(Store *store, const Search *search, LotState state, GError **error);

/* The texts last until the visitor returns. */
typedef struct {
    gint64 id;
    const char *serial;
    const char *product;
    Verdict verdict;
    gboolean simulated;
    const char *lot;
    const char *work_order;
    const char *purpose;
    const char *operator_name;
    const char *finished_at;
    gboolean voided;
} RecordBrief;

typedef void (*RecordVisitor)(const RecordBrief *record, gpointer data);

/* Visits the records whose serial starts with the text. */
gboolean search_rows_records(Store *store, const Search *search, RecordVisitor visit, gpointer data,
                             GError **error);

/* The highest N among the serials that are `prefix` followed by digits N; 0 if there is none.
 * `prefix` ends in a hyphen. */
gboolean search_rows_last_number(Store *store, const char *prefix, guint *number, GError **error);
