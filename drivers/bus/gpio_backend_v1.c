#include "drivers/bus/gpio_backend.h"

#if LCDQC_GPIOD_MAJOR == 1

struct GpioRequest {
    GpioSettings settings;
    struct gpiod_line_bulk lines;
};

const char *gpio_library_version(void)
{
    return gpiod_version_string();
}

gboolean gpio_backend_chip_info(GpioHandle *chip, GpioChipInfo *info)
{
    gpio_backend_copy_name(info->label, gpiod_chip_label(chip));
    gpio_backend_copy_name(info->name, gpiod_chip_name(chip));
    info->n_lines = gpiod_chip_num_lines(chip);
    return TRUE;
}

gboolean gpio_backend_line_info(GpioHandle *chip, guint offset, GpioLineInfo *info)
{
    struct gpiod_line *line = gpiod_chip_get_line(chip, offset);
    if (line == NULL)
        return FALSE;
    gpio_backend_copy_name(info->name, gpiod_line_name(line));
    gpio_backend_copy_name(info->user, gpiod_line_consumer(line));
    info->used = gpiod_line_is_used(line);
    return TRUE;
}

static int direction_for(gboolean output)
{
    return output ? GPIOD_LINE_REQUEST_DIRECTION_OUTPUT : GPIOD_LINE_REQUEST_DIRECTION_INPUT;
}

static int flags_for(const GpioSettings *settings, gboolean output)
{
    static const int bias_flags[] = {
        [GPIO_BIAS_NONE] = GPIOD_LINE_REQUEST_FLAG_BIAS_DISABLE,
        [GPIO_BIAS_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
        [GPIO_BIAS_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
    };
    /* The kernel refuses an open-drain input. */
    int drive = output && settings->open_drain ? GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN : 0;
    return bias_flags[settings->bias] | drive;
}

static void spread(const GpioRequest *request, guint32 levels, int *values)
{
    for (guint i = 0; i < request->settings.n; i++)
        values[i] = (int)(levels >> i & 1);
}

GpioRequest *gpio_backend_request(GpioHandle *chip, const char *user, const GpioSettings *settings,
                                  gboolean output, guint32 levels)
{
    g_autofree GpioRequest *request = g_new0(GpioRequest, 1);
    const struct gpiod_line_request_config config = {user, direction_for(output),
                                                     flags_for(settings, output)};
    int values[GPIO_MAX_LINES];
    request->settings = *settings;
    spread(request, levels, values);
    if (gpiod_chip_get_lines(chip, request->settings.offsets, settings->n, &request->lines) < 0 ||
        gpiod_line_request_bulk(&request->lines, &config, values) < 0)
        return NULL;
    return g_steal_pointer(&request);
}

void gpio_backend_free(GpioRequest *request)
{
    gpiod_line_release_bulk(&request->lines);
    g_free(request);
}

gboolean gpio_backend_turn(GpioRequest *request, gboolean output, guint32 levels)
{
    int values[GPIO_MAX_LINES];
    spread(request, levels, values);
    return gpiod_line_set_config_bulk(&request->lines, direction_for(output),
                                      flags_for(&request->settings, output), values) == 0;
}

gboolean gpio_backend_set(GpioRequest *request, guint32 levels)
{
    int values[GPIO_MAX_LINES];
    spread(request, levels, values);
    return gpiod_line_set_value_bulk(&request->lines, values) == 0;
}

gboolean gpio_backend_get(GpioRequest *request, guint32 *levels)
{
    int values[GPIO_MAX_LINES];
    if (gpiod_line_get_value_bulk(&request->lines, values) < 0)
        return FALSE;
    *levels = 0;
    for (guint i = 0; i < request->settings.n; i++)
        *levels |= (guint32)(values[i] != 0) << i;
    return TRUE;
}

#endif
