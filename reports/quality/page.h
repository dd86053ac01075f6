/* The quality pages. Each is made for programs and for people at once, from one view of the store.
 * docs/quality.md defines their figures. */
#pragma once

#include "reports/document.h"
#include "reports/json_value.h"
#include "reports/quality/request.h"

typedef struct {
    json_t *json;
    Document *document;
} QualityPage;

void quality_page_clear(QualityPage *page);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(QualityPage, quality_page_clear)

/* Adds one page's figures to both forms. */
typedef gboolean QualityFiller(const QualityRequest *request, QualityPage *page, GError **error);
QualityFiller quality_yield, quality_lots, quality_defects, quality_capability, quality_charts,
    quality_drift;

gboolean quality_page_make(QualityPage *page, QualityFiller *fill, const QualityRequest *request,
                           GError **error);

/* The rest is for the fillers. */

/* Adds the keys of `object`, which it takes over. */
void quality_page_add_json(QualityPage *page, json_t *object);

/* null for NaN. */
json_t *quality_json_real(double value);
/* null when `whole` is 0. */
json_t *quality_json_percent(guint part, guint whole);

/* A row of blocks for a terminal. A count above 0 always shows. */
char *quality_text_bar(guint count, guint largest);
