/* Looking things up in what is stored. */
#include "db/search_rows.h"
#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"
#include "inspection/timestamp.h"
#include "reports/lot_json.h"
#include "reports/serial_history.h"
#include "station/http/api.h"
#include "station/lot_work.h"

#define LOTS_A_PAGE 30
#define RECORDS_A_PAGE 50

typedef struct {
    char *text;
    Span span;
    Search search;
} Terms;

static void terms_clear(Terms *terms)
{
    g_free(terms->text);
    span_clear(&terms->span);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Terms, terms_clear)

/* It asks for one more than a page, which tells whether there is a next. */
static gboolean read_terms(const Exchange *exchange, guint page, Terms *terms, GError **error)
{
    g_autofree char *typed = exchange_query(exchange, "q");
    g_autofree char *before = exchange_query(exchange, "before");
    g_autofree char *from = exchange_query(exchange, "from");
    g_autofree char *to = exchange_query(exchange, "to");
    gint64 before_id = 0;
    if (before != NULL && !g_ascii_string_to_signed(before, 10, 1, G_MAXINT64, &before_id, NULL))
        return input_refuse(error, "\"before\" is the \"next\" of the page before");
    if (!timestamp_parse_span(from, to, &terms->span, error))
        return FALSE;
    terms->text = typed != NULL ? typed_text_fold(typed) : NULL;
    terms->search = (Search){terms->text, terms->span.from, terms->span.until, before_id, page + 1};
    return TRUE;
}

static gboolean read_state(const Exchange *exchange, LotState *state, GError **error)
{
    g_autofree char *name = exchange_query(exchange, "state");
    *state = LOT_STATE_ANY;
    if (g_strcmp0(name, "open") == 0)
        *state = LOT_STATE_OPEN;
    else if (g_strcmp0(name, "unsigned") == 0)
        *state = LOT_STATE_UNSIGNED;
    else if (name != NULL)
        return input_refuse(error, "\"state\" is open or unsigned");
    return TRUE;
}

static gboolean reply_with_page(Exchange *exchange, const char *key, json_t *list, gint64 next)
{
    return exchange_reply(exchange, json_pack("{s:O, s:o?}", key, list, "next",
                                              next > 0 ? json_integer(next) : NULL));
}

gboolean api_lots_find(Exchange *exchange, GError **error)
{
    Store *store = exchange->station->store;
    g_auto(Terms) terms = {0};
    LotState state;
    if (!read_terms(exchange, LOTS_A_PAGE, &terms, error) || !read_state(exchange, &state, error))
        return FALSE;
    g_auto(GStrv) numbers = search_rows_lots(store, &terms.search, state, error);
    if (numbers == NULL)
        return FALSE;

    g_autoptr(json_t) lots = json_array();
    gint64 next = 0;
    for (guint i = 0; numbers[i] != NULL && i < LOTS_A_PAGE; i++) {
        g_autoptr(Lot) lot = lot_work_load(store, numbers[i], DETAIL_VERDICTS, error);
        if (lot == NULL)
            return FALSE;
        g_autoptr(LotStanding) standing = lot_standing_new(lot);
        json_array_append_new(lots, lot_json_brief(standing));
        next = numbers[i + 1] != NULL ? lot->id : 0;
    }
    return reply_with_page(exchange, "lots", lots, next);
}

static void add_record(const RecordBrief *record, gpointer list)
{
    // clang-format off
    json_array_append_new(list, json_pack("{s:I, s:s, s:s, s:s, s:b, s:s?, s:s?, s:s?, s:s, s:s,"
                                          " s:b}",
                                          "id", (json_int_t)record->id,
                                          "serial", record->serial,
                                          "product", record->product,
                                          "verdict", verdict_name(record->verdict),
                                          "simulated", record->simulated,
                                          "lot", record->lot,
                                          "work_order", record->work_order,
                                          "purpose", record->purpose,
                                          "operator", record->operator_name,
                                          "finished_at", record->finished_at,
                                          "void", record->voided));
    // clang-format on
}

gboolean api_records_find(Exchange *exchange, GError **error)
{
    g_auto(Terms) terms = {0};
    g_autoptr(json_t) records = json_array();
    if (!read_terms(exchange, RECORDS_A_PAGE, &terms, error) ||
        !search_rows_records(exchange->station->store, &terms.search, add_record, records, error))
        return FALSE;
    gboolean more = json_array_remove(records, RECORDS_A_PAGE) == 0;
    const json_t *last = json_object_get(json_array_get(records, RECORDS_A_PAGE - 1), "id");
    return reply_with_page(exchange, "records", records, more ? json_integer_value(last) : 0);
}

gboolean api_history(Exchange *exchange, GError **error)
{
    g_autofree char *typed = exchange_query(exchange, "serial");
    g_autofree char *serial = identifier_parse("serial", typed != NULL ? typed : "", error);
    g_autoptr(SerialHistory) history =
        serial != NULL ? serial_history_load(exchange->station->store, serial, error) : NULL;
    return history != NULL && exchange_reply(exchange, serial_history_json(history));
}
