#include "db/export_rows.h"

#include "db/query.h"
#include "db/record_rows.h"

#define IN_SPAN(column) "(" column " >= ?1 AND " column " < ?2)"
#define OF_PRODUCT "(?3 IS NULL OR name = ?3 COLLATE NOCASE)"

static void bind_span(Query *query, const ExportScope *scope)
{
    query_bind_text(query, scope->from != NULL ? scope->from : "");
    query_bind_text(query, scope->until != NULL ? scope->until : "~");
    query_bind_text(query, scope->product);
    query_bind_int(query, scope->simulated);
}

GStrv export_rows_lots(Store *store, const ExportScope *scope, GError **error)
{
    if (scope->lot != NULL)
        return g_strdupv((char *[]){(char *)scope->lot, NULL});
    // clang-format off
    g_auto(Query) query = query_start(
        store,
        "SELECT number FROM lot JOIN product_version ON product_version.id = product_version_id "
        "WHERE " OF_PRODUCT " AND simulated = ?4 AND (" IN_SPAN("opened_at") " OR lot.id IN "
        "(SELECT lot_id FROM lot_closing WHERE " IN_SPAN("closed_at") " UNION "
        " SELECT lot_id FROM record WHERE " IN_SPAN("finished_at") ")) ORDER BY lot.id");
    // clang-format on
    bind_span(&query, scope);
    return query_finish_as_texts(&query, error);
}

#define SELECT_PLACES(way)                                                                    \
    "SELECT record.id, number, EXISTS (SELECT 1 FROM lot_event WHERE record_id = record.id) " \
    "FROM record " way                                                                        \
    " CROSS JOIN product_version ON product_version.id = record.product_version_id "          \
    "LEFT JOIN lot ON lot.id = lot_id "

#define EDGE_OF_SPAN(edge) \
    "(SELECT " edge "(id) FROM record INDEXED BY record_by_time WHERE " IN_SPAN("finished_at") ")"

gboolean export_rows_records(Store *store, const ExportScope *scope, PlacedRecordVisitor visit,
                             gpointer data, GError **error)
{
    static const char OF_LOT[] =
        SELECT_PLACES("") "WHERE lot_id = (SELECT id FROM lot WHERE number = ?) ORDER BY record.id";
    /* The span only tells between which ids to read, so nothing has to be sorted. */
    // clang-format off
    static const char OF_SPAN[] = SELECT_PLACES("NOT INDEXED")
        "WHERE record.id BETWEEN " EDGE_OF_SPAN("min") " AND " EDGE_OF_SPAN("max") " AND "
        OF_PRODUCT " AND record.simulated = ?4 AND " IN_SPAN("finished_at") " ORDER BY record.id";
    // clang-format on
    g_auto(Query) query = query_start(store, scope->lot != NULL ? OF_LOT : OF_SPAN);
    if (scope->lot != NULL)
        query_bind_text(&query, scope->lot);
    else
        bind_span(&query, scope);

    while (query_next(&query)) {
        g_autoptr(GPtrArray) loaded = record_array_new();
        if (!record_rows_load_one(store, query_take_int(&query), loaded, error))
            return FALSE;
        PlacedRecord placed = {.record = loaded->pdata[0], .lot = query_take_text(&query)};
        placed.voided = query_take_boolean(&query);
        visit(&placed, data);
    }
    return query_finish(&query, error);
}
