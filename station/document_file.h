/* A printed document as it was asked for, from the store to its bytes. */
#pragma once

#include "reports/language/phrasebook.h"
#include "sampling/decision.h"
#include "station/station.h"

typedef enum {
    PAPER_LOT_REPORT,
    PAPER_CERTIFICATE,
    PAPER_PICK_LIST,
    PAPER_FINDINGS_SHEET,
    PAPER_LABELS,
    PAPER_UNIT_REPORT,
    PAPER_RELIABILITY_REPORT,
    PAPER_COUNT,
} Paper;

/* Such as "pick-list". */
const char *paper_name(Paper paper);
gboolean paper_parse(const char *name, Paper *paper);

typedef struct {
    Paper paper;
    const char *subject; /* the number of a lot or a reliability test, or a unit's serial */
    gboolean is_pdf;     /* or else HTML */
    Edition language;
    guint cartons; /* for labels; 0 leaves it to the product's packing */
} DocumentRequest;

/* Takes each of these as typed. A NULL leaves the request as it is. */
gboolean document_request_parse(DocumentRequest *request, const char *format, const char *language,
                                const char *cartons, GError **error);

typedef struct {
    GBytes *bytes;
    char *subject; /* as it is stored */
    char *hash;
    gboolean simulated;
    gboolean draft;
    Decision decision; /* of a lot */
} DocumentFile;

void document_file_clear(DocumentFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DocumentFile, document_file_clear)

gboolean document_file_make(const Station *station, const DocumentRequest *request,
                            DocumentFile *file, GError **error);
