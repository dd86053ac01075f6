/* Where a lot stands, as the command line shows it. The printed documents share its parts. */
#pragma once

#include "inspection/lot/lot_standing.h"
#include "reports/document.h"

/* The decision, the plan and the counts, with the units that failed. */
Document *lot_report_summary(const LotStanding *standing);

/* With the disposition and the holds. */
void lot_report_add_decision(Document *document, const LotStanding *standing);
/* The standard, and each class's plan and counts. */
void lot_report_add_sampling(Document *document, const LotStanding *standing);
/* What is missing, warnings, failed units and events. */
void lot_report_add_remarks(Document *document, const LotStanding *standing);
void lot_report_add_draw(Phrasebook *book, Block *facts, const Lot *lot);
