/* The daemon's own reasons for turning a request down. As with an INPUT_ERROR, nothing has
 * changed. */
#pragma once

#include <glib.h>

#define REFUSAL refusal_quark()
GQuark refusal_quark(void);

typedef enum {
    REFUSAL_MALFORMED,
    REFUSAL_STRANGER,
    REFUSAL_BAD_SECRET,
    REFUSAL_FORBIDDEN,
    REFUSAL_BAD_SIGNATURE,
    REFUSAL_FOREIGN, /* sent by another site's page */
    REFUSAL_NOT_FOUND,
    REFUSAL_METHOD,
    REFUSAL_STALE, /* about a prompt or unit that is gone */
    REFUSAL_BUSY,
    REFUSAL_UNDECIDED,
    REFUSAL_TOO_LARGE,
    REFUSAL_MEDIA_TYPE,
    REFUSAL_SLOWED,
    REFUSAL_CROWDED,
    REFUSAL_COUNT,
} Refusal;

/* Sets `error` and returns FALSE. */
gboolean refusal_set(GError **error, Refusal refusal, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Gives an INPUT_ERROR another meaning, and leaves any other as it is. Returns FALSE. */
gboolean refusal_recast(GError **error, Refusal refusal);
