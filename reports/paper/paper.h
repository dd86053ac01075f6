/* The documents that are printed, and what they are made from. */
#pragma once

#include "inspection/lot/lot_standing.h"
#include "inspection/reliability/trial_standing.h"
#include "reports/document.h"
#include "reports/paper/album.h"
#include "reports/serial_history.h"

/* All of it is borrowed. */
typedef struct {
    const char *company; /* these three are optional */
    const char *station;
    Picture *logo;
    const char *written_at;
    const char *hash;
    Album *album;
    const LotStanding *standing;  /* of a lot that was loaded with its steps */
    const SerialHistory *history; /* instead, for a unit's report */
    const TrialStanding *trial;   /* or for a reliability report */
    guint cartons;                /* for labels */
} Dossier;

/* Fills a document in the language of its phrasebook. Its blocks, rows and marks must not depend on
 * that language, so that two can be paired. */
typedef void Filler(Document *document, const Dossier *dossier);

Filler paper_lot_report, paper_certificate, paper_unit_report, paper_pick_list,
    paper_findings_sheet, paper_labels, paper_reliability_report;

/* The part of that report which the terminal shows too. */
void paper_reliability_summary(Document *document, const TrialStanding *standing);

Document *paper_compose(Filler *fill, const Dossier *dossier, Edition language);

/* Refuses a lot whose disposition in force is not a release. */
gboolean paper_check_certificate(const Lot *lot, GError **error);

/* For the fillers. */
void paper_set_titles(Document *document, const char *title, const Lot *lot);
void paper_set_footer(Document *document, const Dossier *dossier);
/* The product, the lot and its customer, as two columns of facts for the caller to go on with. */
Block *paper_add_identity(Document *document, const Lot *lot);
void paper_add_signatures(Document *document, const Lot *lot);
