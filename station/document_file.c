#include "station/document_file.h"

#include "db/audit_anchor.h"
#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/text/input_file.h"
#include "inspection/timestamp.h"
#include "reports/document_html.h"
#include "reports/document_pdf.h"
#include "reports/paper/paper.h"
#include "station/lot_work.h"
#include "station/trial_work.h"

#define MOST_CARTONS 2500U
#define MOST_LOGO_KIB (64 * 1024)

static const struct {
    const char *name;
    Filler *fill;
    Detail detail;
} PAPERS[PAPER_COUNT] = {
    [PAPER_LOT_REPORT] = {"report", paper_lot_report, DETAIL_STEPS},
    [PAPER_CERTIFICATE] = {"certificate", paper_certificate, DETAIL_STEPS},
    [PAPER_PICK_LIST] = {"pick-list", paper_pick_list, DETAIL_VERDICTS},
    [PAPER_FINDINGS_SHEET] = {"findings-sheet", paper_findings_sheet, DETAIL_VERDICTS},
    [PAPER_LABELS] = {"labels", paper_labels, DETAIL_VERDICTS},
    [PAPER_UNIT_REPORT] = {"unit-report", paper_unit_report, DETAIL_STEPS},
    [PAPER_RELIABILITY_REPORT] = {"reliability-report", paper_reliability_report, DETAIL_STEPS},
};

const char *paper_name(Paper paper)
{
    return PAPERS[paper].name;
}

gboolean paper_parse(const char *name, Paper *paper)
{
    for (*paper = 0; *paper < PAPER_COUNT; (*paper)++) {
        if (g_str_equal(name, paper_name(*paper)))
            return TRUE;
    }
    return FALSE;
}

gboolean document_request_parse(DocumentRequest *request, const char *format, const char *language,
                                const char *cartons, GError **error)
{
    if (format != NULL) {
        request->is_pdf = g_ascii_strcasecmp(format, "pdf") == 0;
        if (!request->is_pdf && g_ascii_strcasecmp(format, "html") != 0)
            return input_refuse(error, "the format is %s, not \"%s\"",
                                request->paper == PAPER_LOT_REPORT ? "pdf, html, xlsx, csv or json"
                                                                   : "pdf or html",
                                format);
    }
    guint64 count = request->cartons;
    if (cartons != NULL && !g_ascii_string_to_unsigned(cartons, 10, 1, MOST_CARTONS, &count, NULL))
        return input_refuse(error, "the cartons are a whole number from 1 to %u, not \"%s\"",
                            MOST_CARTONS, cartons);
    request->cartons = (guint)count;
    return language == NULL || edition_parse(language, &request->language, error);
}

void document_file_clear(DocumentFile *file)
{
    g_clear_pointer(&file->bytes, g_bytes_unref);
    g_free(file->subject);
    g_free(file->hash);
}

static Picture *load_logo(const Station *station, GError **error)
{
    g_autofree char *path = station_resolve_path(station, station->logo);
    g_autoptr(GError) cause = NULL;
    GString *file = input_file_read(path, MOST_LOGO_KIB, &cause);
    g_autoptr(GBytes) bytes = file != NULL ? g_string_free_to_bytes(file) : NULL;
    Picture *logo = bytes != NULL ? picture_new(bytes, &cause) : NULL;
    if (logo == NULL)
        input_refuse(error, STATION_SETTINGS ": the logo %s cannot be used: %s", station->logo,
                     cause->message);
    return logo;
}

/* `dossier` has its subject, and `file` its hash. */
static gboolean render(const Station *station, const DocumentRequest *request, Dossier dossier,
                       DocumentFile *file, GError **error)
{
    g_autoptr(Picture) logo = NULL;
    if (station->logo != NULL && request->paper != PAPER_LABELS &&
        (logo = load_logo(station, error)) == NULL)
        return FALSE;
    g_autoptr(Album) album = album_new(station->store);
    g_autofree char *now = timestamp_now();
    dossier.company = station->company;
    dossier.station = station->name;
    dossier.logo = logo;
    dossier.written_at = now;
    dossier.hash = file->hash;
    dossier.album = album;

    g_autoptr(Document) document =
        paper_compose(PAPERS[request->paper].fill, &dossier, request->language);
    file->simulated = document->simulated;
    file->draft = document->draft;
    if (request->is_pdf) {
        file->bytes = document_pdf_render(document, error);
    } else {
        char *html = document_html_render(document);
        file->bytes = g_bytes_new_take(html, strlen(html));
    }
    return file->bytes != NULL;
}

/* Both from one moment, so that the hash stands for exactly what is printed. */
static Lot *load_lot(Store *store, const DocumentRequest *request, char **hash, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    if (transaction == NULL)
        return NULL;
    g_autoptr(Lot) lot =
        lot_work_find(store, request->subject, PAPERS[request->paper].detail, error);
    if (lot == NULL || (*hash = audit_anchor_of_lot(store, lot->id, error)) == NULL)
        return NULL;
    return g_steal_pointer(&lot);
}

static guint count_cartons(const Lot *lot)
{
    guint per_carton = product_carton_size(lot->product);
    return per_carton > 0 ? (lot->size - 1) / per_carton + 1 : 1;
}

static gboolean make_for_lot(const Station *station, const DocumentRequest *request,
                             DocumentFile *file, GError **error)
{
    g_autoptr(Lot) lot = load_lot(station->store, request, &file->hash, error);
    if (lot == NULL ||
        (request->paper == PAPER_CERTIFICATE && !paper_check_certificate(lot, error)))
        return FALSE;
    guint cartons = request->cartons > 0 ? request->cartons : count_cartons(lot);
    if (request->paper == PAPER_LABELS && cartons > MOST_CARTONS)
        return input_refuse(error, "lot %s fills %u cartons, and labels are made for at most %u",
                            lot->number, cartons, MOST_CARTONS);
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    file->subject = g_strdup(lot->number);
    file->decision = standing->decision;
    return render(station, request, (Dossier){.standing = standing, .cartons = cartons}, file,
                  error);
}

static gboolean make_for_unit(const Station *station, const DocumentRequest *request,
                              DocumentFile *file, GError **error)
{
    file->subject = identifier_parse("serial", request->subject, error);
    g_autoptr(SerialHistory) history =
        file->subject != NULL ? serial_history_load(station->store, file->subject, error) : NULL;
    if (history == NULL)
        return FALSE;
    if (history->records->len == 0)
        return input_refuse(error, "this station has no record of %s", file->subject);
    file->hash = g_strdup(history->hash);
    return render(station, request, (Dossier){.history = history}, file, error);
}

static gboolean make_for_trial(const Station *station, const DocumentRequest *request,
                               DocumentFile *file, GError **error)
{
    g_autoptr(Trial) trial = trial_work_load(station->store, request->subject, error);
    if (trial == NULL)
        return FALSE;
    g_autoptr(TrialStanding) standing = trial_work_standing(trial);
    file->subject = g_strdup(trial->number);
    file->hash = g_strdup(trial->hash);
    return render(station, request, (Dossier){.trial = standing}, file, error);
}

gboolean document_file_make(const Station *station, const DocumentRequest *request,
                            DocumentFile *file, GError **error)
{
    if (request->paper == PAPER_RELIABILITY_REPORT)
        return make_for_trial(station, request, file, error);
    return request->paper == PAPER_UNIT_REPORT ? make_for_unit(station, request, file, error)
                                               : make_for_lot(station, request, file, error);
}
