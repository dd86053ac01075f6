/* One measurement's readings against their limits. */
#pragma once

#include "reports/quality/page.h"
#include "reports/quality/series.h"
#include "reports/statistics/capability.h"
#include "reports/statistics/histogram.h"

typedef struct {
    const Series *series;
    Summary summary;
    Limit limit; /* the tightest that any reading had, so that a change never flatters an index */
    gboolean limits_varied;
    guint outside;   /* their own limits */
    gboolean coarse; /* they vary by less than their last digit */
    Capability capability;
    Histogram histogram;
} Study;

Study study_of(const Series *series);

json_t *study_json(const Study *study);

/* A table for study_add_row(), which puts what must be known about the indices into `notes`. */
Block *study_add_table(Document *document);
void study_add_row(Block *table, GPtrArray *notes, const Study *study);
void study_add_histogram(Document *document, const Study *study);
