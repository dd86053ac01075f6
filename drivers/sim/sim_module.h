/* The module that sits in the simulated fixture: a good one, until a fault is injected. */
#pragma once

#include "drivers/fixture.h"
#include "drivers/module_config.h"

#define SIM_MAX_KEYS 16

/* A rating of 0 is one that the datasheet does not give. */
typedef struct {
    const char *name; /* of an indicator */
    gboolean has_pin; /* an indicator without one is lit whenever VDD is up */
    double rated_amps;
    double vf_volts; /* at the rated current */
    double leakage_amps;
    double max_amps;
    double max_watts;
    double max_reverse_volts;
} SimLed;

typedef struct {
    const char *name;
    guint lines[2];
} SimKey;

typedef enum {
    SIM_BACKLIGHT_NONE,
    SIM_BACKLIGHT_LED,
    SIM_BACKLIGHT_CCFL,
} SimBacklightKind;

/* The strings are borrowed, and must outlive the fixture. */
typedef struct {
    ModuleConfig config;     /* the chip and geometry. The models keep timing limits of their own */
    gboolean bare_backlight; /* the backlight alone: no glass, no controller */

    double vdd_min_volts;
    double vdd_max_volts; /* absolute maximum */
    double idd_amps;

    gboolean negative;
    double vop_volts;     /* where the contrast peaks */
    double vop_max_volts; /* absolute maximum */
    double contrast;      /* at that peak */
    double rise_ms;       /* from the command to 90 % of the change in luminance */
    double fall_ms;

    SimBacklightKind backlight;
    SimLed led;
    double lamp_watts;
    Light light;          /* at the centre of the bare backlight, at the rated current */
    double uniformity;    /* dimmest spot over brightest, 0 to 1 */
    double transmittance; /* of a bright dot at the best Vop */

    guint n_scan_lines;
    guint n_keys;
    SimKey keys[SIM_MAX_KEYS];
    guint n_indicators;
    SimLed indicators[FIXTURE_MAX_INDICATORS];
} SimModule;
