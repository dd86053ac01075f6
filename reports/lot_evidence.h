/* The sections behind a lot report's first page. */
#pragma once

#include "inspection/lot/lot_standing.h"
#include "reports/document.h"

/* Each item of the defect table, with what was found under it. */
void lot_evidence_add_items(Document *document, const LotStanding *standing);

/* The range of each reading against its limit. */
void lot_evidence_add_measurements(Document *document, const LotStanding *standing);

/* Every record, in draw order. */
void lot_evidence_add_records(Document *document, const LotStanding *standing);
/* Four cells: where, when and by whom a record was made, and its verdict. */
void lot_evidence_add_provenance(Phrasebook *book, Row *row, const Record *record,
                                 gboolean is_void);
