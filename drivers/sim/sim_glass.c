#include "drivers/sim/sim_glass.h"

#include <math.h>

#define HALF_HEIGHT_SHARE_OF_VOP 0.12
#define LEAST_DRIVE_VOLTS 0.01
#define SPOT_DOTS 8U /* each way */

struct SimGlass {
    const SimModule *module;
    const SimChip *chip;
    guint8 *open_rows;
    guint8 *open_columns;

    guint spot_x;
    guint spot_y;
    guint64 followed_ns;
    /* The share of the spot that is selected moves from one value to another. */
    double from;
    double to;
    guint64 since_ns;
};

SimGlass *sim_glass_new(const SimModule *module, const SimChip *chip)
{
    SimGlass *glass = g_new0(SimGlass, 1);
    glass->module = module;
    glass->chip = chip;
    glass->open_rows = g_malloc0(chip->config.height);
    glass->open_columns = g_malloc0(chip->config.width);
    return glass;
}

void sim_glass_free(SimGlass *glass)
{
    if (glass == NULL)
        return;
    g_free(glass->open_rows);
    g_free(glass->open_columns);
    g_free(glass);
}

void sim_glass_open_row(SimGlass *glass, guint y)
{
    glass->open_rows[y] = TRUE;
}

void sim_glass_open_column(SimGlass *glass, guint x)
{
    glass->open_columns[x] = TRUE;
}

static gboolean is_driven(const SimGlass *glass, double vop_volts)
{
    return glass->chip->display_on && vop_volts >= LEAST_DRIVE_VOLTS;
}

Bitmap *sim_glass_look(const SimGlass *glass, double vop_volts)
{
    guint width = glass->chip->config.width;
    Bitmap *seen = bitmap_new(width, glass->chip->config.height);
    if (!is_driven(glass, vop_volts))
        return seen;
    for (guint y = 0; y < seen->height; y++) {
        guint8 dots[SIM_CHIP_MAX_ROW];
        if (glass->open_rows[y])
            continue;
        sim_chip_draw_row(glass->chip, y, dots);
        memcpy(&seen->dots[(gsize)y * width], dots, width);
    }
    for (guint x = 0; x < width; x++) {
        for (guint y = 0; glass->open_columns[x] && y < seen->height; y++)
            bitmap_set(seen, x, y, FALSE);
    }
    return seen;
}

static double contrast_at(const SimModule *module, double vop_volts)
{
    double off = (vop_volts - module->vop_volts) / (HALF_HEIGHT_SHARE_OF_VOP * module->vop_volts);
    return 1 + (module->contrast - 1) * exp2(-off * off);
}

double sim_glass_contrast(const SimGlass *glass, double vop_volts)
{
    return is_driven(glass, vop_volts) ? contrast_at(glass->module, vop_volts) : 1;
}

static double selected_at_spot(const SimGlass *glass)
{
    guint width = MIN(SPOT_DOTS, glass->chip->config.width);
    guint selected = 0;
    for (guint y = 0; y < SPOT_DOTS; y++) {
        guint8 dots[SIM_CHIP_MAX_ROW];
        sim_chip_draw_row(glass->chip, glass->spot_y + y, dots);
        for (guint x = 0; x < width; x++)
            selected += dots[glass->spot_x + x];
    }
    return (double)selected / (width * SPOT_DOTS);
}

/* The change eases out along a parabola. Unlike an exponential it ends, at 1.46 times its 90 %
 * time, so a settled reading is exact. */
static double selected_at_time(const SimGlass *glass, guint64 now_ns)
{
    double to_90_ms = glass->to > glass->from ? glass->module->rise_ms : glass->module->fall_ms;
    double whole_ms = to_90_ms / (1 - sqrt(0.1));
    double elapsed_ms = (double)(now_ns - glass->since_ns) / (double)NS_PER_MS;
    if (elapsed_ms >= whole_ms)
        return glass->to;
    double left = 1 - elapsed_ms / whole_ms;
    return glass->to + (glass->from - glass->to) * left * left;
}

void sim_glass_follow(SimGlass *glass)
{
    guint64 changed_ns = glass->chip->changed_ns;
    if (changed_ns == glass->followed_ns)
        return;
    glass->followed_ns = changed_ns;
    double to = selected_at_spot(glass);
    if (to == glass->to)
        return;
    glass->from = selected_at_time(glass, changed_ns);
    glass->to = to;
    glass->since_ns = changed_ns;
}

static guint spot_origin(double position, guint dots)
{
    double last = dots - MIN(SPOT_DOTS, dots);
    return (guint)fmin(fmax(position * dots - SPOT_DOTS / 2.0, 0), last);
}

void sim_glass_aim(SimGlass *glass, double x, double y)
{
    sim_glass_follow(glass);
    glass->spot_x = spot_origin(x, glass->chip->config.width);
    glass->spot_y = spot_origin(y, glass->chip->config.height);
    /* Only the spot has a history, so dots that differ from it are taken to have settled. */
    double there = selected_at_spot(glass);
    if (there != glass->to)
        glass->from = glass->to = there;
}

double sim_glass_transmittance(SimGlass *glass, guint64 now_ns, double vop_volts)
{
    const SimModule *module = glass->module;
    sim_glass_follow(glass);
    double contrast = contrast_at(module, vop_volts);
    double at_rest = module->transmittance / (module->negative ? module->contrast : 1);
    double selected = module->negative ? at_rest * contrast : at_rest / contrast;
    return at_rest + (selected - at_rest) * selected_at_time(glass, now_ns);
}
