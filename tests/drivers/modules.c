#include "tests/drivers/modules.h"

#include <math.h>

/* In the order cycle, pulse, set-up, hold, data set-up, data hold, access, read cycle, read pulse.
 * Each is exactly its datasheet's limit, so a bus has no margin to hide behind. */
static const BusTiming timings[] = {
    [CHIP_ST7066U] = {1200, 140, 0, 10, 40, 10, 100, 1200, 140},
    [CHIP_NT7066U] = {500, 230, 40, 10, 60, 0, 120, 500, 230},
    [CHIP_T6963C] = {0, 80, 100, 10, 80, 40, 150, 0, 80},
    [CHIP_RA6963] = {0, 80, 100, 10, 80, 40, 150, 0, 80},
    [CHIP_UC1604C] = {70, 20, 5, 10, 20, 10, 80, 190, 80},
};

static SimModule panel(ModuleConfig config, double vop_volts)
{
    config.timing = timings[config.chip];
    return (SimModule){
        .config = config,
        .vdd_min_volts = 4.5,
        .vdd_max_volts = 5.0,
        .idd_amps = 0.0005,
        .negative = config.columns == 0,
        .vop_volts = vop_volts,
        .contrast = 6,
        .rise_ms = 80,
        .fall_ms = 100,
        .backlight = SIM_BACKLIGHT_LED,
        .led = {NULL, TRUE, 0.060, 3.1, 10e-6, 0.080, 0.198, 5},
        .light = {1600, 0.29, 0.30, NAN},
        .uniformity = 0.85,
        .transmittance = 0.25,
    };
}

static SimModule text(Chip chip, guint columns, guint rows, guint bus_bits)
{
    return panel((ModuleConfig){chip, columns * 5, rows * 8, columns, rows, .bus_bits = bus_bits},
                 4.4);
}

static SimModule gfc2002p(guint bus_bits)
{
    static const SimKey ring[] = {{"S1", {0, 3}}, {"S2", {0, 1}}, {"S3", {1, 2}}, {"S4", {2, 3}}};
    SimModule module = text(CHIP_ST7066U, 20, 2, bus_bits);
    module.n_scan_lines = module.n_keys = G_N_ELEMENTS(ring);
    memcpy(module.keys, ring, sizeof ring);
    module.n_indicators = 2;
    module.indicators[0] = (SimLed){"D1", TRUE, 0.020, 2.1, 0, 0.030, 0.078, 5};
    module.indicators[1] = (SimLed){.name = "D3"};
    return module;
}

static SimModule graphic(Chip chip, guint width, guint height, guint font_width, guint ram_bytes)
{
    ModuleConfig config = {chip, width, height, .font_width = font_width, .ram_bytes = ram_bytes};
    return panel(config, 13.6);
}

static SimModule pg24064(guint font_width)
{
    SimModule module = graphic(CHIP_T6963C, 240, 64, font_width, 0);
    module.vop_max_volts = 20;
    module.backlight = SIM_BACKLIGHT_CCFL;
    module.lamp_watts = 1.25;
    module.light = (Light){450, 0.32, 0.38, NAN};
    return module;
}

static SimModule serial(guint width, guint height, guint bias)
{
    SimModule module = panel((ModuleConfig){CHIP_UC1604C, width, height, .bias = bias}, 10.0);
    module.vdd_min_volts = 2.4;
    module.vdd_max_volts = 4.0;
    module.vop_max_volts = 13.2;
    return module;
}

SimModule modules_get(ModuleId id)
{
    switch (id) {
    case GFC2002B:
        return text(CHIP_NT7066U, 20, 2, 8);
    case GFC2002P:
        return gfc2002p(8);
    case GFE128128A:
        return graphic(CHIP_RA6963, 128, 128, 8, 0);
    case GFG192065A:
        return serial(192, 65, 9);
    case PG24064:
        return pg24064(6);
    case GFC2002B_4_BIT:
        return text(CHIP_NT7066U, 20, 2, 4);
    case GFC2002P_4_BIT:
        return gfc2002p(4);
    case GFE128128A_6X8:
        return graphic(CHIP_RA6963, 128, 128, 6, 32768);
    case PG24064_8X8:
        return pg24064(8);
    case TEXT_16X1:
        return text(CHIP_ST7066U, 16, 1, 8);
    case TEXT_16X1_4_BIT:
        return text(CHIP_NT7066U, 16, 1, 4);
    case TEXT_20X4:
        return text(CHIP_ST7066U, 20, 4, 4);
    case TEXT_40X2:
        return text(CHIP_NT7066U, 40, 2, 8);
    case T6963C_128X64_4K:
        return graphic(CHIP_T6963C, 128, 64, 8, 4096);
    case UC1604C_128X64:
        return serial(128, 64, 8);
    case N_MODULES:
        break;
    }
    g_assert_not_reached();
}
