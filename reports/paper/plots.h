/* The charts of the reports. */
#pragma once

#include "inspection/lot/lot.h"
#include "reports/document.h"

/* The OC curve of the major and the minor class's plan. */
void plots_add_oc_curves(Document *document, const Lot *lot);

/* For each quantity that has a limit, the records' readings in their order. */
void plots_add_readings(Document *document, const GPtrArray *records);

/* Adds nothing for a run without a Vop sweep. */
void plots_add_vop_curve(Document *document, const Record *record);

const char *plots_name_quantity(Phrasebook *book, const Measurement *measurement);
