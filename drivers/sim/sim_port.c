#include "drivers/sim/sim_port.h"

void sim_port_reset(SimPort *port)
{
    *port = (SimPort){
        .log = port->log,
        .limits = port->limits,
        .stuck = port->stuck,
        .slack_ns = port->slack_ns,
        .address_ns = SIM_LONG_AGO,
        .address_taken_ns = SIM_LONG_AGO,
        .input_ns = SIM_LONG_AGO,
        .input_taken_ns = SIM_LONG_AGO,
        .floated_ns = SIM_LONG_AGO,
        .strobe_began_ns = SIM_LONG_AGO,
        .strobe_ended_ns = SIM_LONG_AGO,
    };
}

void sim_port_report_short_time(const SimPort *port, guint64 now_ns, guint64 took_ns,
                                guint64 min_ns, const char *rule)
{
    sim_log_breach_with(port->log, now_ns, rule,
                        "%" G_GUINT64_FORMAT " ns, under %" G_GUINT64_FORMAT " ns", took_ns,
                        min_ns);
}

void sim_port_report_contention(const SimPort *port, guint64 now_ns)
{
    sim_log_breach(port->log, now_ns, "bus contention: both sides drive the data lines");
}
