/* The printed documents, as downloads. */
#include "inspection/identifier.h"
#include "reports/lot_json.h"
#include "station/daemon/print_room.h"
#include "station/http/api.h"
#include "station/http/routes.h"
#include "station/lot_work.h"
#include "station/trial_work.h"

/* The subject goes into a header and a file name, so it is made safe for both. */
static void name_download(Exchange *exchange, const DocumentRequest *request, const char *extension)
{
    const char *paper = paper_name(request->paper);
    g_autofree char *subject = g_strdelimit(g_strdup(request->subject), "/\\:*?\"<>|", '_');
    g_autofree char *encoded = g_uri_escape_string(subject, NULL, FALSE);
    g_autofree char *shown = exchange_query(exchange, "inline");
    g_autofree char *value =
        g_strdup_printf("%s; filename=\"%s.%s\"; filename*=UTF-8''%s-%s.%s",
                        shown != NULL ? "inline" : "attachment", paper, extension,
                        request->paper == PAPER_LOT_REPORT ? "lot" : paper, encoded, extension);
    exchange_add_header(exchange, MHD_HTTP_HEADER_CONTENT_DISPOSITION, value);
}

static gboolean reply_with_document(Exchange *exchange, DocumentRequest request, GError **error)
{
    g_autofree char *format = exchange_query(exchange, "format");
    g_autofree char *language = exchange_query(exchange, "language");
    g_autofree char *cartons = exchange_query(exchange, "cartons");
    if (!document_request_parse(&request, format, language, cartons, error))
        return FALSE;
    g_autoptr(GBytes) bytes = print_room_make(exchange->station, &request, error);
    if (bytes == NULL)
        return FALSE;
    exchange_reply_bytes(exchange, bytes,
                         request.is_pdf ? "application/pdf" : "text/html; charset=utf-8");
    name_download(exchange, &request, request.is_pdf ? "pdf" : "html");
    /* A browser's own PDF viewer does not run in a sandbox. */
    exchange_add_header(exchange, "Content-Security-Policy",
                        request.is_pdf
                            ? "frame-ancestors 'none'"
                            : "default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
                              "frame-ancestors 'none'; sandbox allow-downloads allow-modals");
    return TRUE;
}

static Lot *find_lot(const Exchange *exchange, Detail detail, GError **error)
{
    Lot *lot = lot_work_load(exchange->station->store, exchange->subject, detail, error);
    refusal_recast(error, REFUSAL_NOT_FOUND);
    return lot;
}

gboolean api_lot_report(Exchange *exchange, GError **error)
{
    g_autofree char *format = exchange_query(exchange, "format");
    gboolean is_json = format != NULL && g_ascii_strcasecmp(format, "json") == 0;
    g_autoptr(Lot) lot = find_lot(exchange, is_json ? DETAIL_STEPS : DETAIL_VERDICTS, error);
    if (lot == NULL)
        return FALSE;
    DocumentRequest request = {PAPER_LOT_REPORT, .subject = lot->number};
    if (!is_json)
        return reply_with_document(exchange, request, error);
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    g_autoptr(json_t) report = lot_json_report(standing);
    exchange_reply_text(exchange, json_value_dump(report), "application/json");
    name_download(exchange, &request, "json");
    return TRUE;
}

/* The route's last word names the paper. */
gboolean api_lot_paper(Exchange *exchange, GError **error)
{
    g_autoptr(Lot) lot = find_lot(exchange, DETAIL_VERDICTS, error);
    if (lot == NULL)
        return FALSE;
    DocumentRequest request = {.subject = lot->number, .is_pdf = TRUE};
    paper_parse(strrchr(exchange->route->path, '/') + 1, &request.paper);
    return reply_with_document(exchange, request, error);
}

gboolean api_unit_report(Exchange *exchange, GError **error)
{
    g_autofree char *typed = exchange_query(exchange, "serial");
    g_autofree char *serial = identifier_parse("serial", typed != NULL ? typed : "", error);
    return serial != NULL &&
           reply_with_document(exchange,
                               (DocumentRequest){PAPER_UNIT_REPORT, serial, .is_pdf = TRUE}, error);
}

gboolean api_trial_report(Exchange *exchange, GError **error)
{
    g_autoptr(Trial) trial = trial_work_load(exchange->station->store, exchange->subject, error);
    if (trial == NULL)
        return refusal_recast(error, REFUSAL_NOT_FOUND);
    DocumentRequest request = {PAPER_RELIABILITY_REPORT, trial->number, .is_pdf = TRUE};
    return reply_with_document(exchange, request, error);
}
