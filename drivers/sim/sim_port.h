/* A chip's side of its bus: who drives the data lines, when each line last moved, and whether that
 * kept the datasheet. Every edge of a run passes through here, which is why it is all inline. */
#pragma once

#include "drivers/sim/sim_log.h"

/* A time from which the unsigned distance to any other is longer than every limit. */
#define SIM_LONG_AGO (G_GUINT64_CONSTANT(1) << 63)

typedef struct {
    guint cycle_ns;
    guint pulse_ns;
    guint rest_ns; /* between two pulses */
} SimStrobeLimits;

/* From a chip's datasheet. What it does not limit is 0. */
typedef struct {
    SimStrobeLimits write;
    SimStrobeLimits read;
    guint setup_ns;
    guint hold_ns;
    guint data_setup_ns;
    guint data_hold_ns;
    guint access_ns;
    guint float_ns; /* how long the chip may go on driving after a read */
} SimTiming;

typedef struct {
    guint8 low;
    guint8 high;
} SimStuckBits;

typedef enum {
    SIM_STROBE_NONE,
    SIM_STROBE_WRITE,
    SIM_STROBE_READ,
} SimStrobe;

typedef struct {
    SimLog *log;
    SimTiming limits;
    SimStuckBits stuck;
    guint64 slack_ns; /* by how much the time between two recorded edges may read short */

    SimStrobe strobe;
    gboolean host_drives;
    gboolean chip_drives;
    guint8 input;
    guint8 output;

    guint64 address_ns;
    guint64 address_taken_ns;
    guint64 input_ns;
    guint64 input_taken_ns;
    guint64 output_ns;
    guint64 floated_ns;
    guint64 strobe_began_ns;
    guint64 strobe_ended_ns;
} SimPort;

typedef enum {
    SIM_CYCLE_NOTHING,
    SIM_CYCLE_WRITE_ENDED,
    SIM_CYCLE_READ_BEGAN,
    SIM_CYCLE_READ_ENDED,
} SimCycleEvent;

/* Forgets every edge so far, and stops driving. */
void sim_port_reset(SimPort *port);
void sim_port_report_short_time(const SimPort *port, guint64 now_ns, guint64 took_ns,
                                guint64 min_ns, const char *rule);
void sim_port_report_contention(const SimPort *port, guint64 now_ns);

static inline guint8 sim_stuck_bits_apply(SimStuckBits stuck, guint8 byte)
{
    return (guint8)((byte & ~stuck.low) | stuck.high);
}

/* Whether `min_ns` have passed since `since_ns`. If not, that is a breach of `rule`. */
static inline gboolean sim_port_require(const SimPort *port, guint64 now_ns, guint64 since_ns,
                                        guint64 min_ns, const char *rule)
{
    if (G_LIKELY(now_ns - since_ns + port->slack_ns >= min_ns))
        return TRUE;
    sim_port_report_short_time(port, now_ns, now_ns - since_ns, min_ns, rule);
    return FALSE;
}

/* The host drives the data lines, or lets them fall to their pull-downs. */
static inline void sim_port_set_input(SimPort *port, guint64 now_ns, gboolean driven, guint8 levels)
{
    if (driven && (port->chip_drives || now_ns - port->floated_ns < port->limits.float_ns))
        sim_port_report_contention(port, now_ns);
    if (driven == port->host_drives && levels == port->input)
        return;
    sim_port_require(port, now_ns, port->input_taken_ns, port->limits.data_hold_ns,
                     "data hold time");
    port->host_drives = driven;
    port->input = driven ? levels : 0;
    port->input_ns = now_ns;
}

/* The data lines as an analyser sees them, which does not tell who drives them. */
static inline void sim_port_see_input(SimPort *port, guint64 now_ns, guint8 levels)
{
    if (levels == port->input)
        return;
    sim_port_require(port, now_ns, port->input_taken_ns, port->limits.data_hold_ns,
                     "data hold time");
    port->input = levels;
    port->input_ns = now_ns;
}

static inline guint8 sim_port_take_input(SimPort *port, guint64 now_ns)
{
    sim_port_require(port, now_ns, port->input_ns, port->limits.data_setup_ns, "data set-up time");
    port->input_taken_ns = now_ns;
    return sim_stuck_bits_apply(port->stuck, port->input);
}

static inline void sim_port_set_output(SimPort *port, guint64 now_ns, guint8 levels)
{
    if (port->host_drives)
        sim_port_report_contention(port, now_ns);
    port->chip_drives = TRUE;
    port->output = levels;
    port->output_ns = now_ns;
}

static inline void sim_port_float(SimPort *port, guint64 now_ns)
{
    if (port->chip_drives)
        port->floated_ns = now_ns;
    port->chip_drives = FALSE;
}

/* What the host sees on the data lines. */
static inline guint8 sim_port_sample(const SimPort *port, guint64 now_ns)
{
    gboolean valid = port->chip_drives && sim_port_require(port, now_ns, port->output_ns,
                                                           port->limits.access_ns, "access time");
    return sim_stuck_bits_apply(port->stuck, valid ? port->output : port->input);
}

static inline void sim_port_move_address(SimPort *port, guint64 now_ns)
{
    sim_port_require(port, now_ns, port->address_taken_ns, port->limits.hold_ns,
                     "address hold time");
    port->address_ns = now_ns;
}

static inline void sim_port_begin_strobe(SimPort *port, guint64 now_ns, SimStrobe strobe)
{
    gboolean read = strobe == SIM_STROBE_READ;
    const SimStrobeLimits *limits = read ? &port->limits.read : &port->limits.write;
    sim_port_require(port, now_ns, port->address_ns, port->limits.setup_ns, "address set-up time");
    sim_port_require(port, now_ns, port->strobe_began_ns, limits->cycle_ns,
                     read ? "read cycle time" : "write cycle time");
    sim_port_require(port, now_ns, port->strobe_ended_ns, limits->rest_ns,
                     read ? "time before a read pulse" : "time before a write pulse");
    port->strobe = strobe;
    port->strobe_began_ns = now_ns;
}

static inline void sim_port_end_strobe(SimPort *port, guint64 now_ns)
{
    gboolean read = port->strobe == SIM_STROBE_READ;
    const SimStrobeLimits *limits = read ? &port->limits.read : &port->limits.write;
    sim_port_require(port, now_ns, port->strobe_began_ns, limits->pulse_ns,
                     read ? "read pulse width" : "write pulse width");
    port->strobe = SIM_STROBE_NONE;
    port->strobe_ended_ns = now_ns;
}

/* Follows a parallel bus through one change of its control lines. An address that moves together
 * with the strobe has had no set-up or hold time. */
static inline SimCycleEvent sim_port_follow_cycle(SimPort *port, guint64 now_ns, SimStrobe strobe,
                                                  gboolean address_moved)
{
    SimStrobe before = port->strobe;
    if (before != SIM_STROBE_NONE)
        port->address_taken_ns = now_ns;
    if (address_moved)
        sim_port_move_address(port, now_ns);
    if (strobe == before)
        return SIM_CYCLE_NOTHING;
    if (before == SIM_STROBE_NONE) {
        sim_port_begin_strobe(port, now_ns, strobe);
        return strobe == SIM_STROBE_READ ? SIM_CYCLE_READ_BEGAN : SIM_CYCLE_NOTHING;
    }
    sim_port_end_strobe(port, now_ns);
    sim_port_float(port, now_ns);
    return before == SIM_STROBE_READ ? SIM_CYCLE_READ_ENDED : SIM_CYCLE_WRITE_ENDED;
}
