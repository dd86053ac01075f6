#include "drivers/module_config.h"

#include "drivers/errors.h"

static gboolean check_size(const ModuleConfig *config, guint min, guint max_width, guint max_height,
                           GError **error)
{
    if (config->width >= min && config->width <= max_width && config->height >= min &&
        config->height <= max_height)
        return TRUE;
    return fixture_error_refuse(error, "the controller drives %u x %u to %u x %u dots, not %u x %u",
                                min, min, max_width, max_height, config->width, config->height);
}

static gboolean check_7066(const ModuleConfig *config, GError **error)
{
    guint columns = config->columns;
    guint rows = config->rows;
    if ((rows != 1 && rows != 2 && rows != 4) || columns < 1 || columns > 40 || columns * rows > 80)
        return fixture_error_refuse(error,
                                    "a 7066U drives 1, 2 or 4 rows of up to 40 characters, and 80 "
                                    "in all, not %u x %u",
                                    columns, rows);
    if (config->width != columns * 5 || config->height != rows * 8)
        return fixture_error_refuse(error, "%u x %u characters are not %u x %u dots", columns, rows,
                                    config->width, config->height);
    if (config->bus_bits != 4 && config->bus_bits != 8)
        return fixture_error_refuse(error, "a 7066U's bus has 4 or 8 bits, not %u",
                                    config->bus_bits);
    return TRUE;
}

static gboolean check_6963(const ModuleConfig *config, GError **error)
{
    guint ram_bytes = config->ram_bytes;
    if (config->font_width != 6 && config->font_width != 8)
        return fixture_error_refuse(error, "a 6963's font is 6 or 8 dots wide, not %u",
                                    config->font_width);
    if (ram_bytes > 65536 || (ram_bytes & (ram_bytes - 1)) != 0)
        return fixture_error_refuse(
            error, "a 6963's RAM is a power of two up to 65536 bytes, not %u", ram_bytes);
    return check_size(config, 8, 80 * config->font_width, 256, error);
}

static gboolean check_uc1604(const ModuleConfig *config, GError **error)
{
    if (config->bias < 6 || config->bias > 9)
        return fixture_error_refuse(error, "a UC1604C's bias is 1/6 to 1/9, not 1/%u",
                                    config->bias);
    return check_size(config, 8, 192, 65, error);
}

gboolean module_config_check(const ModuleConfig *config, GError **error)
{
    switch (config->chip) {
    case CHIP_ST7066U:
    case CHIP_NT7066U:
        return check_7066(config, error);
    case CHIP_T6963C:
    case CHIP_RA6963:
        return check_6963(config, error);
    case CHIP_UC1604C:
        return check_uc1604(config, error);
    }
    g_assert_not_reached();
}
