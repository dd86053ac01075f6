#include "station/sequence/glass.h"
#include "station/sequence/steps.h"

#include <math.h>

/* A response time runs from the command until this much of the change has happened. */
#define RESPONSE_SHARE 0.9
/* The end levels get up to this many settling times, since a slow glass is what is being looked
 * for. */
#define RESPONSE_PATIENCE 8
/* Less of a change than this, of the brighter level, is too little to time. */
#define LEAST_SWING 0.02
/* A level has settled once it moves less than this share of its change in a quarter of the
 * settling time. */
#define SETTLED_SHARE 0.002
#define NO_CHANGE "the glass does not change when its dots are selected"

static const Quantity CONTRAST = {"contrast", "", 2, FAILURE_CONTRAST};
static const Quantity RISE = {"rise_time", "ms", 0, FAILURE_RESPONSE};
static const Quantity FALL = {"fall_time", "ms", 0, FAILURE_RESPONSE};

gboolean step_contrast(Run *run, GError **error)
{
    if (run->fixture->photometer == NULL)
        return run_lacks(run, "photometer");
    double contrast;
    return glass_show(run, PATTERN_ALL_ON, NULL, error) &&
           glass_read_contrast(run, &contrast, NULL, error) &&
           run_measure(run, &CONTRAST, contrast, run->product->optics.contrast, error);
}

static guint patience_ms(const Run *run)
{
    return run->product->optics.settle_ms * RESPONSE_PATIENCE;
}

/* Follows the glass from the level `from` until it stands still. */
static gboolean read_end_level(Run *run, double from, double *cd_m2, GError **error)
{
    guint quarter_ms = MAX(run->product->optics.settle_ms / 4, 1);
    *cd_m2 = from;
    for (guint waited_ms = 0; waited_ms < patience_ms(run); waited_ms += quarter_ms) {
        double earlier = *cd_m2;
        if (!run_wait_ms(run, quarter_ms, error) || !glass_read_luminance(run, cd_m2, error))
            return FALSE;
        gboolean has_moved = fabs(*cd_m2 - from) > MAX(*cd_m2, from) * LEAST_SWING;
        if (has_moved && fabs(*cd_m2 - earlier) < fabs(*cd_m2 - from) * SETTLED_SHARE)
            break;
    }
    return TRUE;
}

static gboolean read_end_levels(Run *run, GlassLevels *levels, GError **error)
{
    double first;
    return glass_show(run, PATTERN_ALL_ON, NULL, error) &&
           run_wait_ms(run, run->product->optics.settle_ms, error) &&
           glass_read_luminance(run, &first, error) &&
           controller_blank(run->controller, TRUE, error) &&
           read_end_level(run, first, &levels->off_cd_m2, error) &&
           controller_blank(run->controller, FALSE, error) &&
           read_end_level(run, levels->off_cd_m2, &levels->on_cd_m2, error);
}

/* Times the change between two settled levels. One that never gets there counts as taking the
 * whole patience, which is beyond any limit that the settling time was chosen for. */
static gboolean time_edge(Run *run, gboolean blank, GlassLevels levels, double *ms, GError **error)
{
    double from = blank ? levels.on_cd_m2 : levels.off_cd_m2;
    double to = blank ? levels.off_cd_m2 : levels.on_cd_m2;
    Clock *clock = run->fixture->clock;
    if (!controller_blank(run->controller, blank, error))
        return FALSE;
    guint64 start_ns = clock_now_ns(clock);

    double share = 0;
    *ms = 0;
    while (share < RESPONSE_SHARE && *ms < patience_ms(run)) {
        double earlier_ms = *ms;
        double earlier_share = share;
        double cd_m2;
        if (!run_wait_ms(run, 0, error) || !glass_read_luminance(run, &cd_m2, error))
            return FALSE;
        *ms = (double)(clock_now_ns(clock) - start_ns) / NS_PER_MS;
        share = (cd_m2 - from) / (to - from);
        if (share >= RESPONSE_SHARE)
            *ms -= (*ms - earlier_ms) * (share - RESPONSE_SHARE) / (share - earlier_share);
    }
    return TRUE;
}

gboolean step_response(Run *run, GError **error)
{
    const Photometer *photometer = run->fixture->photometer;
    if (photometer == NULL)
        return run_lacks(run, "photometer");
    if (photometer->reading_us > SEQUENCE_RESPONSE_READING_US)
        return run_lacks(run, "photometer fast enough for response times");

    GlassLevels levels;
    if (!read_end_levels(run, &levels, error))
        return FALSE;
    Limit rise_limit = product_limit_at(run->product->optics.rise_ms, run->celsius);
    Limit fall_limit = product_limit_at(run->product->optics.fall_ms, run->celsius);
    if (fabs(levels.on_cd_m2 - levels.off_cd_m2) <=
        MAX(levels.on_cd_m2, levels.off_cd_m2) * LEAST_SWING) {
        if (limit_is_bounded(rise_limit) || limit_is_bounded(fall_limit))
            run_fail(run, FAILURE_RESPONSE, NO_CHANGE);
        else
            run_flag(run, NO_CHANGE);
        return TRUE;
    }

    double fall_ms;
    double rise_ms;
    return time_edge(run, TRUE, levels, &fall_ms, error) &&
           read_end_level(run, levels.on_cd_m2, &levels.off_cd_m2, error) &&
           time_edge(run, FALSE, levels, &rise_ms, error) &&
           run_measure(run, &RISE, rise_ms, rise_limit, error) &&
           run_measure(run, &FALL, fall_ms, fall_limit, error);
}
