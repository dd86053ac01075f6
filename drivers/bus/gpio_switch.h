/* Single lines: an output for a power enable, a lamp or a heartbeat, and an input for a button or
 * a foot switch. One thread at a time for each object. */
#pragma once

#include "drivers/bus/gpio.h"
#include "drivers/clock.h"

typedef struct GpioOutput GpioOutput;

/* Off from its first instant. */
GpioOutput *gpio_output_new(const char *role, const GpioLine *line, GError **error);
/* Switches it off first. */
void gpio_output_free(GpioOutput *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GpioOutput, gpio_output_free)

gboolean gpio_output_set(GpioOutput *output, gboolean on, GError **error);
/* One edge of a heartbeat. */
gboolean gpio_output_toggle(GpioOutput *output, GError **error);

typedef struct GpioInput GpioInput;

/* `clock` must outlive it. */
GpioInput *gpio_input_new(const char *role, const GpioLine *line, Clock *clock, GError **error);
void gpio_input_free(GpioInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GpioInput, gpio_input_free)

/* The level at this instant. */
gboolean gpio_input_read(GpioInput *input, gboolean *active, GError **error);

/* Waits until the line has been inactive for `debounce_ms` and then active for as long, so that
 * neither a bounce nor a switch that is held down counts. No such press within `timeout_ms` is a
 * FIXTURE_ERROR_TIMEOUT, and a later call carries on from where this one stopped. */
gboolean gpio_input_await_press(GpioInput *input, guint debounce_ms, guint timeout_ms,
                                GCancellable *cancellable, GError **error);
