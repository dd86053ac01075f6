/* The lot disposition. */
#pragma once

#include "inspection/lot_standing.h"
#include "reports/document.h"

/* Who issues a report. Either may be NULL. */
typedef struct {
    const char *company;
    const char *station;
} Issuer;

/* The decision, the plan and the counts, with the units that failed. */
Document *lot_report_summary(const LotStanding *standing);

/* The summary and the evidence behind it. The lot must have been loaded with its steps. */
Document *lot_report_full(const LotStanding *standing, const Issuer *issuer);
