/* The findings that are being entered during one look at a unit. They are judged as they will be
 * once stored: with those of earlier looks, and with what the lot knows of the unit. */
#pragma once

#include "reports/json_value.h"
#include "station/daemon/unit.h"

#define SHEET_MAX_FINDINGS 200

/* A finding as far as it has been typed. */
typedef struct {
    Finding *finding;
    const char *field; /* that has the problem */
    GError *problem;   /* NULL while it has none */
} Draft;

/* An empty array of Draft, which owns what they hold. */
GArray *sheet_drafts_new(void);

typedef struct Sheet Sheet;

/* `findings` are the run's so far. Nothing else may touch them until sheet_finish(). */
Sheet *sheet_new(const Unit *unit, GPtrArray *findings);
/* Appends the sheet's own findings to the run's, brings their gaps up to date, and frees it. */
void sheet_finish(Sheet *sheet);

/* All of the drafts take the place of its own findings, or none does. */
gboolean sheet_replace(Sheet *sheet, GArray *drafts, GError **error);
json_t *sheet_preview(const Sheet *sheet, GArray *drafts);

/* The run's findings as they now stand, with its own. */
GPtrArray *sheet_copy_findings(const Sheet *sheet);

json_t *sheet_own_json(const Sheet *sheet);
json_t *sheet_earlier_json(const Sheet *sheet);
json_t *sheet_rulings_json(const Sheet *sheet);
