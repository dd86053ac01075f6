/* What a quality page is asked for, on the command line or through the API. */
#pragma once

#include "db/quality_filter.h"

#define QUALITY_USUAL_NEWEST 10000
#define QUALITY_USUAL_SUBGROUP 5

/* As typed. Each text is optional. */
typedef struct {
    char *product;
    char *from;
    char *to;
    char *slot;
    char *operator_name;
    char *sequence;
    char *measurement;
    char *subgroup;
    char *newest;
    gboolean simulated;
} QualityOptions;

void quality_options_clear(QualityOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(QualityOptions, quality_options_clear)

typedef struct {
    Store *store;
    const char *data_dir;
    QualityFilter filter;
    Product *product; /* the filter's, in its latest stored version if it has one */
    char *measurement;
    guint subgroup; /* 0: the page's usual size */
    guint newest;   /* tests whose readings are taken */
} QualityRequest;

/* Fills in a request that has its store and data folder. */
gboolean quality_request_read(QualityRequest *request, const QualityOptions *options,
                              GError **error);
void quality_request_clear(QualityRequest *request);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(QualityRequest, quality_request_clear)

/* For the pages that would mean nothing across products. */
gboolean quality_request_need_product(const QualityRequest *request, GError **error);
