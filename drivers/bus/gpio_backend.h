/* What differs between libgpiod 1.6 and 2.x. A call that fails returns FALSE or NULL, and leaves
 * the cause in errno. Levels are physical, with bit i for the request's line i. */
#pragma once

#include "drivers/bus/gpio.h"

#include <gpiod.h>

typedef struct gpiod_chip GpioHandle;

/* The kernel's limit, with the terminator. */
#define GPIO_NAME_SIZE 32

typedef struct {
    char label[GPIO_NAME_SIZE];
    char name[GPIO_NAME_SIZE];
    guint n_lines;
} GpioChipInfo;

typedef struct {
    char name[GPIO_NAME_SIZE];
    char user[GPIO_NAME_SIZE];
    gboolean used;
} GpioLineInfo;

gboolean gpio_backend_chip_info(GpioHandle *chip, GpioChipInfo *info);
gboolean gpio_backend_line_info(GpioHandle *chip, guint offset, GpioLineInfo *info);

/* Version 1 has one set of flags for a request, so its lines share their settings. */
typedef struct {
    guint offsets[GPIO_MAX_LINES];
    guint n;
    GpioBias bias;
    gboolean open_drain;
} GpioSettings;

/* Every call on a request acts on all of its lines: version 1 can do nothing else. */
typedef struct GpioRequest GpioRequest;

/* `chip` must outlive it. */
GpioRequest *gpio_backend_request(GpioHandle *chip, const char *user, const GpioSettings *settings,
                                  gboolean output, guint32 levels);
void gpio_backend_free(GpioRequest *request);

gboolean gpio_backend_turn(GpioRequest *request, gboolean output, guint32 levels);
gboolean gpio_backend_set(GpioRequest *request, guint32 levels);
gboolean gpio_backend_get(GpioRequest *request, guint32 *levels);

static inline void gpio_backend_copy_name(char *name, const char *text)
{
    g_strlcpy(name, text != NULL ? text : "", GPIO_NAME_SIZE);
}
