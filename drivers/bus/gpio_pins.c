#include "drivers/bus/gpio_pins.h"

/* Each is a request of its own, so that no call moves a line that it is not meant for. One whose
 * lines are not wired does nothing. */
typedef struct {
    Pins pins;
    Gpio *enable;
    Gpio *data_enable;
    Gpio *direction;
    Gpio *control;
    Gpio *data;
    Gpio *miso; /* NULL where the data lines are read */
    guint levels;
    gboolean enabled;
    gboolean driving;
} GpioPins;

/* Goes on past a failure, since each step takes a signal off the module by itself. */
static gboolean switch_off(GpioPins *self, GError **error)
{
    self->enabled = self->driving = FALSE;
    gboolean off = gpio_drive(self->data_enable, 0, error);
    off &= gpio_drive(self->enable, 0, off ? error : NULL);
    gboolean released = gpio_release(self->data, off ? error : NULL);
    /* Against lines that are still outputs, the shifter must not be turned round. */
    off = released && gpio_drive(self->direction, 0, off ? error : NULL) && off;
    return gpio_release(self->control, off ? error : NULL) && off;
}

static gboolean gpio_pins_enable(Pins *pins, gboolean on, GError **error)
{
    GpioPins *self = (GpioPins *)pins;
    if (!on)
        return switch_off(self, error);
    self->enabled = gpio_drive(self->control, self->levels, error) &&
                    gpio_drive(self->enable, 1, error) && gpio_drive(self->data_enable, 1, error);
    return self->enabled;
}

static gboolean gpio_pins_set_control(Pins *pins, guint levels, GError **error)
{
    GpioPins *self = (GpioPins *)pins;
    self->levels = levels;
    return !self->enabled || gpio_drive(self->control, levels, error);
}

/* The shifter lets go of the host's lines before they become outputs. */
static gboolean gpio_pins_drive_data(Pins *pins, guint8 levels, GError **error)
{
    GpioPins *self = (GpioPins *)pins;
    if (!self->enabled)
        return TRUE;
    if (self->driving)
        return gpio_drive(self->data, levels, error);
    self->driving = TRUE;
    return gpio_drive(self->data_enable, 0, error) && gpio_drive(self->direction, 1, error) &&
           gpio_drive(self->data, levels, error) && gpio_drive(self->data_enable, 1, error);
}

/* The host's lines become inputs before the shifter drives them. */
static gboolean gpio_pins_release_data(Pins *pins, GError **error)
{
    GpioPins *self = (GpioPins *)pins;
    if (!self->driving)
        return TRUE;
    self->driving =
        !(gpio_drive(self->data_enable, 0, error) && gpio_release(self->data, error) &&
          gpio_drive(self->direction, 0, error) && gpio_drive(self->data_enable, 1, error));
    return !self->driving;
}

static gboolean gpio_pins_sample_data(Pins *pins, guint8 *levels, GError **error)
{
    GpioPins *self = (GpioPins *)pins;
    guint32 values;
    if (!gpio_read(self->miso != NULL ? self->miso : self->data, &values, error))
        return FALSE;
    *levels = (guint8)values;
    return TRUE;
}

static gboolean take_output(Gpio **gpio, const char *role, const GpioLine *line, GError **error)
{
    *gpio = gpio_new_outputs(role, line, 1, 0, error);
    return *gpio != NULL;
}

/* Some pins start with a pull-up, which would feed an unpowered module and make an empty socket
 * answer. */
static gboolean take_inputs(Gpio **gpio, const char *role, const GpioLine *lines, guint n,
                            GError **error)
{
    g_autofree GpioLine *pulled = g_memdup2(lines, n * sizeof *lines);
    for (guint i = 0; i < n; i++) {
        if (pulled[i].bias == GPIO_BIAS_AS_IS)
            pulled[i].bias = pulled[i].active_low ? GPIO_BIAS_PULL_UP : GPIO_BIAS_PULL_DOWN;
    }
    *gpio = gpio_new_inputs(role, pulled, n, error);
    return *gpio != NULL;
}

/* In the order of switch_off(), as a killed process may have left them driven. */
static gboolean take_lines(GpioPins *self, const Wiring *wiring, GError **error)
{
    return take_output(&self->data_enable, "data enable", &wiring->data_enable, error) &&
           take_output(&self->enable, "bus enable", &wiring->enable, error) &&
           take_inputs(&self->data, "data", wiring->data, G_N_ELEMENTS(wiring->data), error) &&
           (!gpio_line_is_wired(&wiring->miso) ||
            take_inputs(&self->miso, "MISO", &wiring->miso, 1, error)) &&
           take_output(&self->direction, "direction", &wiring->direction, error) &&
           take_inputs(&self->control, "control", wiring->control, WIRE_N_CONTROL, error);
}

static void free_lines(GpioPins *self)
{
    gpio_free(self->control);
    gpio_free(self->data);
    gpio_free(self->miso);
    gpio_free(self->direction);
    gpio_free(self->enable);
    gpio_free(self->data_enable);
    g_free(self);
}

Pins *gpio_pins_new(const Wiring *wiring, GError **error)
{
    static const PinsOps ops = {
        .enable = gpio_pins_enable,
        .set_control = gpio_pins_set_control,
        .drive_data = gpio_pins_drive_data,
        .release_data = gpio_pins_release_data,
        .sample_data = gpio_pins_sample_data,
    };
    GpioPins *self = g_new0(GpioPins, 1);
    self->pins.ops = &ops;
    if (take_lines(self, wiring, error))
        return &self->pins;
    free_lines(self);
    return NULL;
}

void gpio_pins_free(Pins *pins)
{
    switch_off((GpioPins *)pins, NULL);
    free_lines((GpioPins *)pins);
}
