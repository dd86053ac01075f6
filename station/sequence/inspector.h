/* The eyes and hands at the fixture: an operator, or the simulator's stand-in for one. Each call
 * blocks until it has been answered; G_IO_ERROR_CANCELLED aborts the run. */
#pragma once

#include "drivers/controllers/controller.h"
#include "inspection/record.h"

typedef struct Inspector Inspector;

/* Something to look at. With neither a pattern nor a page, it is the unlit module. */
typedef struct {
    const char *title;
    const char *name; /* "appearance", "characters", or the pattern's */
    guint number;     /* from 1, among the step's sights */
    guint of;
    const Bitmap *pattern;
    const CharacterPage *page;
} Sight;

typedef struct {
    const char *name;
    double x; /* across the active area from the top left, 0 to 1 */
    double y;
} ProbeSpot;

typedef enum {
    VOP_CHOICE_HIGHER,
    VOP_CHOICE_LOWER,
    VOP_CHOICE_BEST,
    VOP_CHOICE_NONE, /* no step looks better than the others */
} VopChoice;

/* `findings` holds what the run has found so far, and takes admitted Findings. */
typedef struct {
    gboolean (*examine)(Inspector *inspector, const Sight *sight, GPtrArray *findings,
                        GError **error);
    gboolean (*sees_indicator)(Inspector *inspector, guint indicator, gboolean *lit,
                               GError **error);
    /* Returns once the key is held down, or has been let go. */
    gboolean (*move_key)(Inspector *inspector, guint key, gboolean down, GError **error);
    gboolean (*aim_probe)(Inspector *inspector, const ProbeSpot *spot, GError **error);
    /* Judges the glass at one step of the sweep, counted from 0. */
    gboolean (*choose_vop)(Inspector *inspector, guint step, guint n_steps, VopChoice *choice,
                           GError **error);
    /* Optional. `again` is set after a miscount. */
    gboolean (*count_dots)(Inspector *inspector, gboolean again, guint *count, GError **error);
    void (*free)(Inspector *inspector);
} InspectorOps;

struct Inspector {
    const InspectorOps *ops;
};

static inline void inspector_free(Inspector *inspector)
{
    inspector->ops->free(inspector);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Inspector, inspector_free)

static inline gboolean sight_is_unlit(const Sight *sight)
{
    return sight->pattern == NULL && sight->page == NULL;
}
