#include "drivers/bus/gpio_backend.h"

#if LCDQC_GPIOD_MAJOR >= 2

typedef struct gpiod_line_settings LineSettings;
typedef struct gpiod_line_config LineConfig;
typedef struct gpiod_request_config RequestConfig;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LineSettings, gpiod_line_settings_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LineConfig, gpiod_line_config_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RequestConfig, gpiod_request_config_free)

struct GpioRequest {
    GpioSettings settings;
    struct gpiod_line_request *lines;
};

const char *gpio_library_version(void)
{
    return gpiod_api_version();
}

gboolean gpio_backend_chip_info(GpioHandle *chip, GpioChipInfo *info)
{
    struct gpiod_chip_info *found = gpiod_chip_get_info(chip);
    if (found == NULL)
        return FALSE;
    gpio_backend_copy_name(info->label, gpiod_chip_info_get_label(found));
    gpio_backend_copy_name(info->name, gpiod_chip_info_get_name(found));
    info->n_lines = (guint)gpiod_chip_info_get_num_lines(found);
    gpiod_chip_info_free(found);
    return TRUE;
}

gboolean gpio_backend_line_info(GpioHandle *chip, guint offset, GpioLineInfo *info)
{
    struct gpiod_line_info *found = gpiod_chip_get_line_info(chip, offset);
    if (found == NULL)
        return FALSE;
    gpio_backend_copy_name(info->name, gpiod_line_info_get_name(found));
    gpio_backend_copy_name(info->user, gpiod_line_info_get_consumer(found));
    info->used = gpiod_line_info_is_used(found);
    gpiod_line_info_free(found);
    return TRUE;
}

static void spread(const GpioSettings *settings, guint32 levels, enum gpiod_line_value *values)
{
    for (guint i = 0; i < settings->n; i++)
        values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

/* Reconfiguring needs the request's offsets in the request's order, and drives the outputs to the
 * config's values. So each config is made afresh, from the same settings and today's levels. */
static LineConfig *config_for(const GpioSettings *settings, gboolean output, guint32 levels)
{
    static const enum gpiod_line_bias biases[] = {
        [GPIO_BIAS_AS_IS] = GPIOD_LINE_BIAS_AS_IS,
        [GPIO_BIAS_NONE] = GPIOD_LINE_BIAS_DISABLED,
        [GPIO_BIAS_PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
        [GPIO_BIAS_PULL_DOWN] = GPIOD_LINE_BIAS_PULL_DOWN,
    };
    g_autoptr(LineSettings) line = gpiod_line_settings_new();
    g_autoptr(LineConfig) config = gpiod_line_config_new();
    if (line == NULL || config == NULL)
        return NULL;
    gpiod_line_settings_set_direction(line, output ? GPIOD_LINE_DIRECTION_OUTPUT
                                                   : GPIOD_LINE_DIRECTION_INPUT);
    gpiod_line_settings_set_bias(line, biases[settings->bias]);
    /* The kernel refuses an open-drain input. */
    if (output && settings->open_drain)
        gpiod_line_settings_set_drive(line, GPIOD_LINE_DRIVE_OPEN_DRAIN);

    enum gpiod_line_value values[GPIO_MAX_LINES];
    spread(settings, levels, values);
    if (gpiod_line_config_add_line_settings(config, settings->offsets, settings->n, line) < 0 ||
        (output && gpiod_line_config_set_output_values(config, values, settings->n) < 0))
        return NULL;
    return g_steal_pointer(&config);
}

GpioRequest *gpio_backend_request(GpioHandle *chip, const char *user, const GpioSettings *settings,
                                  gboolean output, guint32 levels)
{
    g_autoptr(LineConfig) config = config_for(settings, output, levels);
    g_autoptr(RequestConfig) naming = gpiod_request_config_new();
    if (config == NULL || naming == NULL)
        return NULL;
    gpiod_request_config_set_consumer(naming, user);
    const GpioRequest request = {*settings, gpiod_chip_request_lines(chip, naming, config)};
    return request.lines != NULL ? g_memdup2(&request, sizeof request) : NULL;
}

void gpio_backend_free(GpioRequest *request)
{
    gpiod_line_request_release(request->lines);
    g_free(request);
}

gboolean gpio_backend_turn(GpioRequest *request, gboolean output, guint32 levels)
{
    g_autoptr(LineConfig) config = config_for(&request->settings, output, levels);
    return config != NULL && gpiod_line_request_reconfigure_lines(request->lines, config) == 0;
}

gboolean gpio_backend_set(GpioRequest *request, guint32 levels)
{
    enum gpiod_line_value values[GPIO_MAX_LINES];
    spread(&request->settings, levels, values);
    return gpiod_line_request_set_values(request->lines, values) == 0;
}

gboolean gpio_backend_get(GpioRequest *request, guint32 *levels)
{
    enum gpiod_line_value values[GPIO_MAX_LINES];
    if (gpiod_line_request_get_values(request->lines, values) < 0)
        return FALSE;
    *levels = 0;
    for (guint i = 0; i < request->settings.n; i++)
        *levels |= (guint32)(values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
    return TRUE;
}

#endif
