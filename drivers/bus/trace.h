/* A recording of a module's bus as a VCD file, for PulseView and `sim replay`. It is written as it
 * goes. A failed write never fails a bus call, so that it cannot stop a power-down: trace_finish()
 * reports it. One thread at a time. */
#pragma once

#include "drivers/bus/pins.h"
#include "drivers/clock.h"
#include "drivers/module_config.h"

typedef struct Trace Trace;

/* Creates or empties the file. One that cannot be made is a FIXTURE_ERROR_REFUSED. Hand the trace
 * to wiring_open_bus() or sim_fixture_trace(), and free it after that bus or fixture. */
Trace *trace_new(const char *path, const ModuleConfig *config, GError **error);
void trace_free(Trace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trace, trace_free)

/* Closes the file, and fails if any of it could not be written. Later edges are dropped. */
gboolean trace_finish(Trace *trace, GError **error);

/* For the buses. Pins, owned by the trace, that record each call and pass it on to `pins`.
 * `origin` is a sentence for the file's comment that says where the edges come from. Once only. */
Pins *trace_attach(Trace *trace, Pins *pins, Clock *clock, const char *origin);
