#include "drivers/bus/gpio_chip.h"

/* A Raspberry Pi 5's GPIO sits behind PCIe, which may hold a write back and so shorten a pulse. */
#define POSTED_WRITES_LABEL "pinctrl-rp1"

/* The lines that can share one request: those of one chip with the same settings. */
typedef struct {
    GpioChip *chip;
    GpioSettings settings;
    guint bits[GPIO_MAX_LINES]; /* each line's place in the caller's values */
    GpioRequest *request;
    gboolean posts_writes;
    gboolean output;
} Group;

struct Gpio {
    char *role;
    guint32 inverted;
    GArray *groups;
};

gboolean gpio_line_check(const GpioLine *line, char **place, GError **error)
{
    g_autoptr(GpioChip) chip = gpio_chip_open(line->chip, error);
    guint offset;
    if (chip == NULL || !gpio_chip_find_free_line(chip, line->line, &offset, error))
        return FALSE;
    if (place != NULL)
        *place = g_strdup_printf("%s line %u", chip->info.name, offset);
    return TRUE;
}

static Group *group_at(const Gpio *gpio, guint i)
{
    return &g_array_index(gpio->groups, Group, i);
}

static void clear_group(gpointer data)
{
    Group *group = data;
    g_clear_pointer(&group->request, gpio_backend_free);
    gpio_chip_free(group->chip);
}

void gpio_free(Gpio *gpio)
{
    if (gpio == NULL)
        return;
    g_array_unref(gpio->groups);
    g_free(gpio->role);
    g_free(gpio);
}

/* Takes `chip` over. */
static Group *group_for(Gpio *gpio, GpioChip *chip, const GpioLine *line)
{
    for (guint i = 0; i < gpio->groups->len; i++) {
        Group *group = group_at(gpio, i);
        if (g_str_equal(group->chip->info.name, chip->info.name) &&
            group->settings.bias == line->bias && group->settings.open_drain == line->open_drain) {
            gpio_chip_free(chip);
            return group;
        }
    }
    const Group group = {
        .chip = chip,
        .settings = {.bias = line->bias, .open_drain = line->open_drain},
        .posts_writes = g_str_equal(chip->info.label, POSTED_WRITES_LABEL),
    };
    g_array_append_val(gpio->groups, group);
    return group_at(gpio, gpio->groups->len - 1);
}

static gboolean add_line(Gpio *gpio, const GpioLine *line, guint bit, GError **error)
{
    g_autoptr(GpioChip) chip = gpio_chip_open(line->chip, error);
    guint offset;
    if (chip == NULL || !gpio_chip_find_free_line(chip, line->line, &offset, error))
        return FALSE;
    Group *group = group_for(gpio, g_steal_pointer(&chip), line);
    GpioSettings *settings = &group->settings;
    for (guint i = 0; i < settings->n; i++) {
        if (settings->offsets[i] == offset)
            return fixture_error_refuse(error, "line %s of %s is named twice", line->line,
                                        group->chip->info.label);
    }
    group->bits[settings->n] = bit;
    settings->offsets[settings->n++] = offset;
    gpio->inverted |= (guint32)(line->active_low != FALSE) << bit;
    return TRUE;
}

static guint32 levels_for(const Gpio *gpio, const Group *group, guint32 values)
{
    guint32 levels = 0;
    for (guint i = 0; i < group->settings.n; i++)
        levels |= ((values ^ gpio->inverted) >> group->bits[i] & 1) << i;
    return levels;
}

static gboolean fail(const Gpio *gpio, const Group *group, GError **error)
{
    gpio_chip_fail(group->chip, error);
    g_prefix_error(error, "%s: ", gpio->role);
    return FALSE;
}

static Gpio *request(const char *role, const GpioLine *lines, guint n, gboolean output,
                     guint32 values, GError **error)
{
    g_autoptr(Gpio) gpio = g_new0(Gpio, 1);
    gpio->role = g_strdup(role);
    gpio->groups = g_array_new(FALSE, FALSE, sizeof(Group));
    g_array_set_clear_func(gpio->groups, clear_group);
    if (n > GPIO_MAX_LINES) {
        fixture_error_refuse(error, "%s: %u lines are more than %u", role, n, GPIO_MAX_LINES);
        return NULL;
    }
    for (guint i = 0; i < n; i++) {
        if (gpio_line_is_wired(&lines[i]) && !add_line(gpio, &lines[i], i, error)) {
            g_prefix_error(error, "%s: ", role);
            return NULL;
        }
    }
    g_autofree char *user = g_strconcat("lcdqc ", role, NULL);
    for (guint i = 0; i < gpio->groups->len; i++) {
        Group *group = group_at(gpio, i);
        group->output = output;
        group->request = gpio_backend_request(group->chip->handle, user, &group->settings, output,
                                              levels_for(gpio, group, values));
        if (group->request == NULL) {
            fail(gpio, group, error);
            return NULL;
        }
    }
    return g_steal_pointer(&gpio);
}

Gpio *gpio_new_outputs(const char *role, const GpioLine *lines, guint n, guint32 values,
                       GError **error)
{
    return request(role, lines, n, TRUE, values, error);
}

Gpio *gpio_new_inputs(const char *role, const GpioLine *lines, guint n, GError **error)
{
    return request(role, lines, n, FALSE, 0, error);
}

static gboolean move_group(Group *group, gboolean output, guint32 levels)
{
    if (!output && !group->output)
        return TRUE;
    if (!(output == group->output ? gpio_backend_set(group->request, levels)
                                  : gpio_backend_turn(group->request, output, levels)))
        return FALSE;
    group->output = output;
    /* A read cannot overtake a write, so it forces the write out. */
    return !group->posts_writes || gpio_backend_get(group->request, &levels);
}

/* A chip that is lost does not keep the lines of another from being switched off. */
static gboolean move(Gpio *gpio, gboolean output, guint32 values, GError **error)
{
    gboolean moved = TRUE;
    for (guint i = 0; i < gpio->groups->len; i++) {
        Group *group = group_at(gpio, i);
        if (!move_group(group, output, levels_for(gpio, group, values)))
            moved = fail(gpio, group, moved ? error : NULL);
    }
    return moved;
}

gboolean gpio_drive(Gpio *gpio, guint32 values, GError **error)
{
    return move(gpio, TRUE, values, error);
}

gboolean gpio_release(Gpio *gpio, GError **error)
{
    return move(gpio, FALSE, 0, error);
}

gboolean gpio_read(Gpio *gpio, guint32 *values, GError **error)
{
    *values = gpio->inverted;
    for (guint i = 0; i < gpio->groups->len; i++) {
        const Group *group = group_at(gpio, i);
        guint32 levels;
        if (!gpio_backend_get(group->request, &levels))
            return fail(gpio, group, error);
        for (guint line = 0; line < group->settings.n; line++)
            *values ^= (levels >> line & 1) << group->bits[line];
    }
    return TRUE;
}
