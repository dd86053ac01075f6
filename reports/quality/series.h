/* A product's readings, by measurement and in the order of their records. */
#pragma once

#include "db/quality_rows.h"

typedef struct {
    char *name;
    char *unit;
    guint places;   /* the most that any reading has */
    GArray *values; /* double */
    GArray *limits; /* Limit: those that judged each value */
    GArray *labels; /* RunLabel */
} Series;

static inline const double *series_values(const Series *series)
{
    return (const double *)(gpointer)series->values->data;
}

double series_resolution(const Series *series);

typedef struct {
    GPtrArray *series; /* Series, as the sequence takes them */
    guint n_tests;

    GHashTable *by_name;
    GStringChunk *texts;
    RunLabel latest;
} Readings;

Readings *readings_new(void);
void readings_free(Readings *readings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Readings, readings_free)

/* One that adds to them. */
ReadingVisitor readings_visitor(Readings *readings);
