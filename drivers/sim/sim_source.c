#include "drivers/sim/sim_private.h"

#include <math.h>

#define SHORT_OHMS 0.05

static gboolean sim_source_set(Source *base, SourceLevel level, G_GNUC_UNUSED GError **error)
{
    SimSource *source = (SimSource *)base;
    source->setting = level;
    source->load->review(source);
    return TRUE;
}

static gboolean sim_source_enable(Source *base, gboolean on, GError **error)
{
    SimSource *source = (SimSource *)base;
    if (source->sticks_on && source->on && !on)
        return sim_instruments_time_out(source->sim, base->identity, error);
    source->on = on != FALSE;
    source->load->review(source);
    return TRUE;
}

static gboolean sim_source_measure(Source *base, SourceLevel *level, G_GNUC_UNUSED GError **error)
{
    SimSource *source = (SimSource *)base;
    clock_delay_ns(&source->sim->clock, SIM_READING_NS);
    *level = source->load->settle(source);
    return TRUE;
}

void sim_source_init(SimSource *source, SimFixture *sim, const SimLoad *load, const char *identity)
{
    static const SourceOps ops = {sim_source_set, sim_source_enable, sim_source_measure};
    *source = (SimSource){.source = {.ops = &ops, .identity = identity}, .sim = sim, .load = load};
}

SourceLevel sim_source_into_sink(const SimSource *source, double amps)
{
    SourceLevel setting = source->setting;
    if (!source->on || setting.volts == 0)
        return (SourceLevel){0, 0};
    if (source->wiring == SIM_WIRING_OPEN)
        return (SourceLevel){setting.volts, 0};
    if (source->wiring == SIM_WIRING_SHORT)
        amps = fabs(setting.volts) / SHORT_OHMS;
    if (amps <= setting.amps)
        return (SourceLevel){setting.volts, copysign(amps, setting.volts)};
    return (SourceLevel){setting.volts * setting.amps / amps,
                         copysign(setting.amps, setting.volts)};
}

void sim_source_run_timer(SimSource *source, gboolean running)
{
    if (running && !source->timing)
        source->timing_since_ns = source->sim->now_ns;
    source->timing = running;
}

guint64 sim_source_timer_ns(const SimSource *source)
{
    return source->timing ? source->sim->now_ns - source->timing_since_ns : 0;
}

void sim_source_check_rating(const SimSource *source, const char *rule, double value, double max,
                             const char *unit)
{
    if (sim_exceeds(value, max))
        sim_log_breach_with(source->sim->log, source->sim->now_ns, rule, "%g %s, over %g %s", value,
                            unit, max, unit);
}
