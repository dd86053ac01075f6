/* How far a run has come, for the screen. */
#pragma once

#include "reports/json_value.h"
#include "station/sequence/sequence.h"

typedef struct {
    GStrv plan;
    json_t *pending;  /* the plan's steps */
    json_t *finished; /* the record's steps but for the last, which no longer change */
    guint extent[4];  /* of the record when it was last described */
} Progress;

static inline void progress_clear(Progress *progress)
{
    g_strfreev(progress->plan);
    json_decref(progress->pending);
    json_decref(progress->finished);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Progress, progress_clear)

/* The record's `steps`, with those still to come, and its `findings` and `rulings`. NULL if it has
 * not grown since the last call. */
json_t *progress_describe(Progress *progress, const Record *record);
