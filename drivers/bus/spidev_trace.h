/* A trace of a bus whose edges the kernel makes, out of sight. */
#pragma once

#include "drivers/bus/bus.h"
#include "drivers/bus/trace.h"

/* Passes each call on to `bus`, which it takes over, and then draws the edges that the call stands
 * for at `config->timing`. `clock` and `trace` must outlive it. */
Bus *spidev_trace_new(Bus *bus, const ModuleConfig *config, Clock *clock, Trace *trace);
