/* A simulated lot with a few faulty units in it, taken from opening to report. */
#pragma once

#include "inspection/lot/lot.h"
#include "station/station.h"

typedef void (*DemoProgress)(const Lot *lot, guint done, const Record *record, gpointer data);

typedef struct {
    Product *product;
    guint32 seed; /* picks the faults, and the units that have them */
    DemoProgress progress;
    gpointer progress_data;
} DemoRequest;

/* Paths, for the caller to free. */
typedef struct {
    char *html;
    char *pdf;
} DemoReports;

/* The lot is a carton, or 500 units where the product gives no packing. Returns it closed, with
 * its steps. Its reports are written into the data folder. */
Lot *demo_run_lot(Station *station, const DemoRequest *request, DemoReports *reports,
                  GError **error);
