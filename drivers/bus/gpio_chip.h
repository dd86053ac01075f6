/* Finds a GPIO chip and its lines by the names that people give them, or says why not. */
#pragma once

#include "drivers/bus/gpio_backend.h"

typedef struct {
    GpioHandle *handle;
    GpioChipInfo info;
} GpioChip;

/* `wanted` is a label, a name or a path. */
GpioChip *gpio_chip_open(const char *wanted, GError **error);
void gpio_chip_free(GpioChip *chip);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GpioChip, gpio_chip_free)

/* `wanted` is a name or an offset. A line that is in use is an error that names its user. */
gboolean gpio_chip_find_free_line(const GpioChip *chip, const char *wanted, guint *offset,
                                  GError **error);

/* Explains the errno of a call on the chip that has just failed, and returns FALSE. */
gboolean gpio_chip_fail(const GpioChip *chip, GError **error);
