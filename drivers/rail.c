#include "drivers/rail.h"

#include "drivers/bus/gpio_switch.h"

#include <math.h>

/* For a relay to stop bouncing, and for a supply to come up before its load switch closes. */
#define SWITCH_SETTLE_MS 20
/* A fixed rail with only an ammeter counts as live while it draws more than this. */
#define FLOWING_AMPS 0.005

struct Rail {
    Source source;
    const RailConfig *config;
    Clock *clock;
    GpioOutput *line;
    const Rail *vdd;
    Contacts *lid;
    SourceLevel setting;
    gboolean on; /* or may be */
};

static gboolean supply_measures(const RailConfig *config)
{
    return config->supply != NULL && !config->supply->blind;
}

gboolean rail_config_reads_volts(const RailConfig *config)
{
    return config->voltmeter != NULL || supply_measures(config);
}

gboolean rail_config_reads_amps(const RailConfig *config)
{
    return config->ammeter != NULL || supply_measures(config);
}

SourceLevel rail_config_resolution(const RailConfig *config)
{
    SourceLevel step = supply_measures(config) ? config->supply->resolution : (SourceLevel){0};
    if (config->voltmeter != NULL)
        step.volts = config->voltmeter->resolution;
    if (config->ammeter != NULL)
        step.amps = config->ammeter->resolution;
    return step;
}

static gboolean set(Source *source, SourceLevel level, GError **error)
{
    Rail *rail = (Rail *)source;
    const RailConfig *config = rail->config;
    rail->setting = config->supply != NULL ? level : config->fixed;
    if (config->floating)
        level.volts = MAX(rail->vdd->setting.volts - level.volts, 0);
    return config->supply == NULL || source_set(config->supply, level, error);
}

static gboolean switch_line(Rail *rail, gboolean on, GError **error)
{
    const RailConfig *config = rail->config;
    if (!gpio_line_is_wired(&config->enable))
        return TRUE;
    if (rail->line == NULL)
        rail->line = gpio_output_new(config->role, &config->enable, error);
    return rail->line != NULL && gpio_output_set(rail->line, on, error);
}

static gboolean switch_supply(Rail *rail, gboolean on, GError **error)
{
    return rail->config->supply == NULL || source_enable(rail->config->supply, on, error);
}

static gboolean check_lid(Rail *rail, GError **error)
{
    gboolean shut = TRUE;
    if (rail->lid != NULL && !contacts_lid_shut(rail->lid, &shut, error))
        return FALSE;
    if (!shut)
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                    "the lid is open, and the lamp runs at high voltage: shut it and start again");
    return shut;
}

/* An LED is connected first, since an open current source rises to its voltage limit and would
 * then discharge into it. A voltage comes up first, so that the module sees one clean edge. */
static gboolean switch_on(Rail *rail, GError **error)
{
    const RailConfig *config = rail->config;
    gboolean line_first = config->use == SOURCE_USE_LED;
    if (!check_lid(rail, error))
        return FALSE;
    rail->on = TRUE;
    if (!(line_first ? switch_line : switch_supply)(rail, TRUE, error))
        return FALSE;
    if (config->supply != NULL && gpio_line_is_wired(&config->enable))
        clock_delay_ns(rail->clock, SWITCH_SETTLE_MS * NS_PER_MS);
    return check_lid(rail, error) && (line_first ? switch_supply : switch_line)(rail, TRUE, error);
}

static gboolean switch_off(Rail *rail, GError **error)
{
    gboolean line_off = switch_line(rail, FALSE, error);
    rail->on = !switch_supply(rail, FALSE, line_off ? error : NULL) || !line_off;
    return !rail->on;
}

static gboolean enable(Source *source, gboolean on, GError **error)
{
    return (on ? switch_on : switch_off)((Rail *)source, error);
}

static gboolean measure(Source *source, SourceLevel *level, GError **error)
{
    const Rail *rail = (Rail *)source;
    const RailConfig *config = rail->config;
    gboolean ask_supply = supply_measures(config) &&
                          (rail->on || !config->supply->blind_when_off) &&
                          (config->voltmeter == NULL || config->ammeter == NULL);
    *level = (SourceLevel){0};
    if ((ask_supply && !source_measure(config->supply, level, error)) ||
        (config->voltmeter != NULL && !meter_read(config->voltmeter, &level->volts, error)) ||
        (config->ammeter != NULL && !meter_read(config->ammeter, &level->amps, error)))
        return FALSE;
    if (!rail_config_reads_volts(config) && (rail->on || fabs(level->amps) > FLOWING_AMPS))
        level->volts = config->supply != NULL ? rail->setting.volts : config->fixed.volts;
    return TRUE;
}

Rail *rail_new(const RailConfig *config, Clock *clock)
{
    static const SourceOps OPS = {set, enable, measure};
    const Source *supply = config->supply;
    Rail *rail = g_new(Rail, 1);
    *rail = (Rail){.config = config, .clock = clock};
    rail->source = (Source){
        .ops = &OPS,
        .identity = config->role,
        .can_reverse = config->floating || (supply != NULL && supply->can_reverse),
        .blind = !rail_config_reads_volts(config) && !rail_config_reads_amps(config),
        .blind_when_off = supply != NULL && supply->blind_when_off && config->voltmeter == NULL,
        .resolution = rail_config_resolution(config),
        .pulse_us = supply != NULL ? supply->pulse_us : 0,
    };
    return rail;
}

void rail_free(Rail *rail)
{
    g_clear_pointer(&rail->line, gpio_output_free);
    g_free(rail);
}

Source *rail_as_source(Rail *rail)
{
    return &rail->source;
}

void rail_float_on(Rail *rail, const Rail *vdd)
{
    rail->vdd = vdd;
}

void rail_interlock(Rail *rail, Contacts *contacts)
{
    rail->lid = contacts;
}

gboolean rail_watch_lid(Rail *rail, GError **error)
{
    if (!rail->on || check_lid(rail, error))
        return TRUE;
    /* The power-down that follows reports a line that does not obey. */
    switch_line(rail, FALSE, NULL);
    return FALSE;
}
