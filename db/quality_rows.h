/* The records behind the quality pages, a row at a time. Call these inside a transaction. What a
 * visitor is handed lasts only for the call.
 *
 * A unit is a product's serial within one lot, or outside any. A test is a run that passed or
 * failed. The fixture and the bench each have a first and a last test of a unit: neither is a
 * retest of the other. */
#pragma once

#include "db/quality_filter.h"
#include "inspection/record.h"

typedef struct {
    gint64 record_id;
    const char *serial;
    const char *finished_at;
} RunLabel;

#define RUN_LABEL_CHUNK 16384

/* A copy that lasts as long as `texts`. */
RunLabel run_label_copy(const RunLabel *label, GStringChunk *texts);

typedef struct {
    RunLabel label;
    Verdict verdict;
    /* These only for a test. They look at all of the unit's tests, whatever the filter. */
    gboolean is_first;
    Verdict last;
    gint64 unit_id; /* shared by its tests; 0 if it has no other record */
} QualityRun;

typedef void (*RunVisitor)(const QualityRun *run, gpointer data);
/* Oldest first. */
gboolean quality_rows_runs(Store *store, const QualityFilter *filter, RunVisitor visit,
                           gpointer data, GError **error);

typedef struct {
    void (*run)(const RunLabel *run, gpointer data);
    void (*reading)(const Measurement *reading, gpointer data); /* of the latest run */
    gpointer data;
} ReadingVisitor;

/* Those of the `newest` first tests on a fixture, oldest first. `name` is optional. */
gboolean quality_rows_readings(Store *store, const QualityFilter *filter, guint newest,
                               const char *name, const ReadingVisitor *visitor, GError **error);

/* The same for the units that have lately passed in the filter's slot, under the latest version of
 * its product. Here no slot means the command line, and the period and operator are ignored. */
gboolean quality_rows_latest_readings(Store *store, const QualityFilter *filter, guint newest,
                                      const ReadingVisitor *visitor, GError **error);

/* Once for each unit and item, however often it was found. The store owns the table. */
typedef void (*DefectVisitor)(const DefectTable *table, const DefectItem *item,
                              DefectClass defect_class, gpointer data);
gboolean quality_rows_defects(Store *store, const QualityFilter *filter, DefectVisitor visit,
                              gpointer data, GError **error);

typedef struct {
    const char *unit_and_item; /* the same text for a finding that a retest has entered again */
    Decimal x_mm;              /* DECIMAL_NONE without a place */
    Decimal y_mm;
    gboolean is_defect; /* its item failed the unit */
} FindingPlace;

typedef void (*PlaceVisitor)(const FindingPlace *place, gpointer data);
gboolean quality_rows_places(Store *store, const QualityFilter *filter, PlaceVisitor visit,
                             gpointer data, GError **error);

/* What there is to filter by. Products are those with records of that kind, latest first. */
GStrv quality_rows_products(Store *store, gboolean simulated, GError **error);
GStrv quality_rows_slots(Store *store, GError **error);
GStrv quality_rows_operators(Store *store, GError **error);

/* The version of that name that was stored last, which the store owns. `product` is NULL if there
 * is none. */
gboolean quality_rows_find_product(Store *store, const char *name, Product **product,
                                   GError **error);
