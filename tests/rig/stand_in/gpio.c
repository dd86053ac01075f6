/* The ioctls of the GPIO character device: uAPI v1 for libgpiod 1.6, and v2 for libgpiod 2. */
#include "tests/rig/stand_in/stand_in.h"

#include <stdio.h>
#include <string.h>

#define EVERY_LINE UINT64_MAX

static const struct {
    uint64_t v2;
    uint32_t v1_request;
    uint32_t v1_info;
} FLAGS[] = {
    {GPIO_V2_LINE_FLAG_USED, 0, GPIOLINE_FLAG_KERNEL},
    {GPIO_V2_LINE_FLAG_INPUT, GPIOHANDLE_REQUEST_INPUT, 0},
    {GPIO_V2_LINE_FLAG_OUTPUT, GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT},
    {GPIO_V2_LINE_FLAG_ACTIVE_LOW, GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW},
    {GPIO_V2_LINE_FLAG_OPEN_DRAIN, GPIOHANDLE_REQUEST_OPEN_DRAIN, GPIOLINE_FLAG_OPEN_DRAIN},
    {GPIO_V2_LINE_FLAG_OPEN_SOURCE, GPIOHANDLE_REQUEST_OPEN_SOURCE, GPIOLINE_FLAG_OPEN_SOURCE},
    {GPIO_V2_LINE_FLAG_BIAS_PULL_UP, GPIOHANDLE_REQUEST_BIAS_PULL_UP, GPIOLINE_FLAG_BIAS_PULL_UP},
    {GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN, GPIOHANDLE_REQUEST_BIAS_PULL_DOWN,
     GPIOLINE_FLAG_BIAS_PULL_DOWN},
    {GPIO_V2_LINE_FLAG_BIAS_DISABLED, GPIOHANDLE_REQUEST_BIAS_DISABLE, GPIOLINE_FLAG_BIAS_DISABLE},
};
#define N_FLAGS (sizeof FLAGS / sizeof *FLAGS)

static uint64_t pack(const uint8_t values[GPIOHANDLES_MAX], unsigned n_lines)
{
    uint64_t bits = 0;
    for (unsigned i = 0; i < n_lines && i < GPIOHANDLES_MAX; i++)
        bits |= (uint64_t)(values[i] != 0) << i;
    return bits;
}

/* v1 has one set of flags for the whole request. */
static LineConfig config_v1(uint32_t v1_flags, uint64_t values)
{
    uint64_t flags = 0;
    for (size_t i = 0; i < N_FLAGS; i++)
        flags |= v1_flags & FLAGS[i].v1_request ? FLAGS[i].v2 : 0;
    LineConfig config = {.values = values};
    for (unsigned i = 0; i < GPIO_V2_LINES_MAX; i++)
        config.flags[i] = flags;
    return config;
}

/* The first attribute that covers a line wins. An output that none covers goes inactive. */
static LineConfig config_v2(const struct gpio_v2_line_config *given)
{
    LineConfig config = {0};
    for (unsigned i = 0; i < GPIO_V2_LINES_MAX; i++)
        config.flags[i] = given->flags;
    for (unsigned n = given->num_attrs; n-- > 0;) {
        const struct gpio_v2_line_attribute *attribute = &given->attrs[n].attr;
        uint64_t mask = given->attrs[n].mask;
        if (attribute->id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
            config.values = (config.values & ~mask) | (attribute->values & mask);
        for (; attribute->id == GPIO_V2_LINE_ATTR_ID_FLAGS && mask != 0; mask &= mask - 1)
            config.flags[__builtin_ctzll(mask)] = attribute->flags;
    }
    return config;
}

static int describe_chip(const Handle *chip, struct gpiochip_info *info)
{
    *info = (struct gpiochip_info){.lines = board->chips[chip->chip].n_lines};
    snprintf(info->name, sizeof info->name, "gpiochip%u", chip->chip);
    memcpy(info->label, board->chips[chip->chip].label, sizeof info->label);
    return 0;
}

static int describe_line_v1(const Handle *chip, struct gpioline_info *info)
{
    BoardPad pad = {0};
    int result = lines_describe(chip, info->line_offset, &pad);
    info->flags = 0;
    for (size_t i = 0; i < N_FLAGS; i++)
        info->flags |= pad.flags & FLAGS[i].v2 ? FLAGS[i].v1_info : 0;
    memcpy(info->name, pad.name, sizeof info->name);
    memcpy(info->consumer, pad.consumer, sizeof info->consumer);
    return result;
}

static int describe_line_v2(const Handle *chip, struct gpio_v2_line_info *info)
{
    BoardPad pad = {0};
    int result = lines_describe(chip, info->offset, &pad);
    *info = (struct gpio_v2_line_info){.offset = info->offset, .flags = pad.flags};
    memcpy(info->name, pad.name, sizeof info->name);
    memcpy(info->consumer, pad.consumer, sizeof info->consumer);
    return result;
}

static int request_v1(const Handle *chip, struct gpiohandle_request *asked)
{
    LineRequest request = {asked->lines, asked->lineoffsets, asked->consumer_label};
    LineConfig config = config_v1(asked->flags, pack(asked->default_values, asked->lines));
    asked->fd = lines_request(chip, HANDLE_LINES_V1, request, &config);
    return asked->fd < 0 ? asked->fd : 0;
}

static int request_v2(const Handle *chip, struct gpio_v2_line_request *asked)
{
    if (asked->config.num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX)
        return -EINVAL;
    LineRequest request = {asked->num_lines, asked->offsets, asked->consumer};
    LineConfig config = config_v2(&asked->config);
    asked->fd = lines_request(chip, HANDLE_LINES_V2, request, &config);
    return asked->fd < 0 ? asked->fd : 0;
}

static int chip_ioctl(const Handle *chip, unsigned request, void *argument)
{
    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL:
        return describe_chip(chip, argument);
    case GPIO_GET_LINEINFO_IOCTL:
        return describe_line_v1(chip, argument);
    case GPIO_V2_GET_LINEINFO_IOCTL:
        return describe_line_v2(chip, argument);
    case GPIO_GET_LINEHANDLE_IOCTL:
        return request_v1(chip, argument);
    case GPIO_V2_GET_LINE_IOCTL:
        return request_v2(chip, argument);
    default:
        return -EINVAL;
    }
}

/* Each call hits every line of the request, whichever the library was asked about. */
static int lines_ioctl_v1(const Handle *lines, unsigned request, void *argument)
{
    struct gpiohandle_data *data = argument;
    board->n_calls_v1++;
    if (request == GPIOHANDLE_SET_LINE_VALUES_IOCTL)
        return lines_set(lines, EVERY_LINE, pack(data->values, lines->n_lines));
    if (request == GPIOHANDLE_SET_CONFIG_IOCTL) {
        const struct gpiohandle_config *asked = argument;
        LineConfig config = config_v1(asked->flags, pack(asked->default_values, lines->n_lines));
        return lines_configure(lines, &config);
    }
    if (request != GPIOHANDLE_GET_LINE_VALUES_IOCTL)
        return -EINVAL;
    uint64_t values = lines_get(lines, EVERY_LINE);
    for (unsigned i = 0; i < GPIOHANDLES_MAX; i++)
        data->values[i] = values >> i & 1;
    return 0;
}

static int lines_ioctl_v2(const Handle *lines, unsigned request, void *argument)
{
    board->n_calls_v2++;
    if (request == GPIO_V2_LINE_SET_CONFIG_IOCTL) {
        const struct gpio_v2_line_config *asked = argument;
        if (asked->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX)
            return -EINVAL;
        LineConfig config = config_v2(asked);
        return lines_configure(lines, &config);
    }
    if (request != GPIO_V2_LINE_SET_VALUES_IOCTL && request != GPIO_V2_LINE_GET_VALUES_IOCTL)
        return -EINVAL;
    struct gpio_v2_line_values *values = argument;
    if ((values->mask & EVERY_LINE >> (GPIO_V2_LINES_MAX - lines->n_lines)) == 0)
        return -EINVAL;
    if (request == GPIO_V2_LINE_SET_VALUES_IOCTL)
        return lines_set(lines, values->mask, values->bits);
    values->bits = lines_get(lines, values->mask);
    return 0;
}

int gpio_ioctl(const Handle *handle, unsigned request, void *argument)
{
    if (board->chips[handle->chip].vanished)
        return -ENODEV;
    lines_land_posted_write();
    if (handle->kind == HANDLE_CHIP)
        return chip_ioctl(handle, request, argument);
    return (handle->kind == HANDLE_LINES_V1 ? lines_ioctl_v1 : lines_ioctl_v2)(handle, request,
                                                                               argument);
}
