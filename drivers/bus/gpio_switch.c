#include "drivers/bus/gpio_switch.h"

#define POLL_MS 2U

struct GpioOutput {
    Gpio *gpio;
    gboolean on;
};

struct GpioInput {
    Gpio *gpio;
    Clock *clock;
    gboolean active; /* as last polled */
    guint steady_ms; /* for how long it has been polled so */
    gboolean armed;  /* it has been steadily inactive since the last press */
};

GpioOutput *gpio_output_new(const char *role, const GpioLine *line, GError **error)
{
    const GpioOutput output = {.gpio = gpio_new_outputs(role, line, 1, 0, error)};
    return output.gpio != NULL ? g_memdup2(&output, sizeof output) : NULL;
}

void gpio_output_free(GpioOutput *output)
{
    if (output == NULL)
        return;
    gpio_output_set(output, FALSE, NULL);
    gpio_free(output->gpio);
    g_free(output);
}

gboolean gpio_output_set(GpioOutput *output, gboolean on, GError **error)
{
    output->on = on;
    return gpio_drive(output->gpio, on ? 1 : 0, error);
}

gboolean gpio_output_toggle(GpioOutput *output, GError **error)
{
    return gpio_output_set(output, !output->on, error);
}

GpioInput *gpio_input_new(const char *role, const GpioLine *line, Clock *clock, GError **error)
{
    const GpioInput input = {.gpio = gpio_new_inputs(role, line, 1, error), .clock = clock};
    return input.gpio != NULL ? g_memdup2(&input, sizeof input) : NULL;
}

void gpio_input_free(GpioInput *input)
{
    if (input == NULL)
        return;
    gpio_free(input->gpio);
    g_free(input);
}

gboolean gpio_input_read(GpioInput *input, gboolean *active, GError **error)
{
    guint32 values;
    if (!gpio_read(input->gpio, &values, error))
        return FALSE;
    *active = values != 0;
    return TRUE;
}

/* Takes in one poll, and tells whether it completes a press. */
static gboolean follow(GpioInput *input, gboolean active, guint debounce_ms)
{
    input->steady_ms = active == input->active ? MIN(input->steady_ms + POLL_MS, debounce_ms) : 0;
    input->active = active;
    if (input->steady_ms < debounce_ms)
        return FALSE;
    gboolean pressed = active && input->armed;
    input->armed = !active;
    return pressed;
}

gboolean gpio_input_await_press(GpioInput *input, guint debounce_ms, guint timeout_ms,
                                GCancellable *cancellable, GError **error)
{
    guint64 deadline_ns = clock_now_ns(input->clock) + timeout_ms * NS_PER_MS;
    do {
        gboolean active;
        if (!clock_wait_ms(input->clock, POLL_MS, cancellable, error) ||
            !gpio_input_read(input, &active, error))
            return FALSE;
        if (follow(input, active, debounce_ms))
            return TRUE;
    } while (clock_now_ns(input->clock) < deadline_ns);
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT, "it was not pressed within %u ms",
                timeout_ms);
    return FALSE;
}
