/* Plays a recording of a module's bus into the model of its controller. */
#pragma once

#include "drivers/bitmap.h"
#include "drivers/errors.h"
#include "drivers/module_config.h"

#include <gio/gio.h>

#define REPLAY_DDRAM_CELLS 20U

typedef struct {
    const char *const *map; /* see replay_probes_find() */
    guint sample_ns;        /* the analyser's sample period; 0 takes it from the file */
    guint until_ms;         /* 0 plays it all */
    gboolean from_power_on; /* time 0 is when VDD came up, rather than long after */
} ReplayOptions;

typedef struct {
    GPtrArray *ddram; /* of a character module: in hex, the first cells of each row */
    gboolean display_on;
    Bitmap *glass;         /* the last picture that it showed; NULL if it was never on */
    GPtrArray *violations; /* strings: the first few of each rule */
    guint64 n_violations;
    GPtrArray *notes; /* strings: what had to be assumed */
    guint64 sample_ns;
    guint bus_bits;
} Replay;

/* A file that cannot be played is a FIXTURE_ERROR_REFUSED that starts with `path`. */
Replay *replay_run(GInputStream *file, const char *path, const ModuleConfig *config,
                   const ReplayOptions *options, GError **error);
void replay_free(Replay *replay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Replay, replay_free)
