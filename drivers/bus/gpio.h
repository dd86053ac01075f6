/* GPIO lines through libgpiod, 1.6 or 2.x. One thread at a time for each object.
 *
 * A chip or line that does not exist is a FIXTURE_ERROR_REFUSED. One that is busy, forbidden or
 * lost is a FIXTURE_ERROR_FAILED. Each message names the cause and the likely cure. */
#pragma once

#include "drivers/errors.h"

#define GPIO_MAX_LINES 32U

typedef enum {
    GPIO_BIAS_AS_IS,
    GPIO_BIAS_NONE,
    GPIO_BIAS_PULL_UP,
    GPIO_BIAS_PULL_DOWN,
} GpioBias;

/* The strings need only last for the call that takes them. */
typedef struct {
    const char *chip; /* a label ("pinctrl-bcm2711"), a name ("gpiochip0") or a path */
    const char *line; /* a name ("GPIO17") or an offset ("17"); NULL where nothing is wired */
    gboolean active_low;
    GpioBias bias;
    gboolean open_drain; /* as an output */
} GpioLine;

static inline gboolean gpio_line_is_wired(const GpioLine *line)
{
    return line->line != NULL;
}

/* Whether the line exists and is free, without taking or moving it. `place` (optional) gets a
 * spelling that is the same however the line was named, such as "gpiochip0 line 17". */
gboolean gpio_line_check(const GpioLine *line, char **place, GError **error);

/* The version of libgpiod in use. */
const char *gpio_library_version(void);

/* Lines that are set or read together. In `values`, bit i is set when line i is active. Lines that
 * are not wired are passed over, and read as 0. */
typedef struct Gpio Gpio;

/* `role` says what they are for, as in "data" or "vdd". Other programs see "lcdqc ROLE" as the
 * lines' user. Outputs hold `values` from their first instant. */
Gpio *gpio_new_outputs(const char *role, const GpioLine *lines, guint n, guint32 values,
                       GError **error);
Gpio *gpio_new_inputs(const char *role, const GpioLine *lines, guint n, GError **error);

/* Moves no line. A Raspberry Pi keeps an output's last level, so make it a safe one first. */
void gpio_free(Gpio *gpio);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Gpio, gpio_free)

/* Makes the lines outputs, if they are not. The levels are at the pins when it returns. */
gboolean gpio_drive(Gpio *gpio, guint32 values, GError **error);
/* Makes the lines inputs, if they are not. */
gboolean gpio_release(Gpio *gpio, GError **error);
gboolean gpio_read(Gpio *gpio, guint32 *values, GError **error);
