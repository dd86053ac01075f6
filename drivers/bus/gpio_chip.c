#include "drivers/bus/gpio_chip.h"

#include <errno.h>
#include <unistd.h>

/* The kernel keeps this many device numbers for GPIO chips, and may leave gaps among them. */
#define MAX_CHIPS 256U

static gboolean fail(const char *device, int cause, GError **error)
{
    const char *advice = "";
    if (cause == EACCES || cause == EPERM)
        advice = "; no permission: add this user to the group that owns it (usually gpio), and "
                 "log in again";
    else if (cause == ENODEV || cause == ENXIO || cause == EIO)
        advice = "; the chip is lost: check its cable and power, and start again";
    else if (cause == EBUSY)
        advice = "; another program has just taken the line";
    else if (cause == EINVAL || cause == EOPNOTSUPP)
        advice = "; the chip may lack bias or open drain, and Linux before 5.10 is too old";
    else if (cause == ENOTTY)
        advice = "; it is not a GPIO chip";
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "%s: %s%s", device, g_strerror(cause),
                advice);
    return FALSE;
}

gboolean gpio_chip_fail(const GpioChip *chip, GError **error)
{
    return fail(chip->info.name, errno, error);
}

void gpio_chip_free(GpioChip *chip)
{
    if (chip == NULL)
        return;
    g_clear_pointer(&chip->handle, gpiod_chip_close);
    g_free(chip);
}

static GpioChip *open_path(const char *path, GError **error)
{
    g_autoptr(GpioChip) chip = g_new0(GpioChip, 1);
    chip->handle = gpiod_chip_open(path);
    if (chip->handle != NULL && gpio_backend_chip_info(chip->handle, &chip->info))
        return g_steal_pointer(&chip);
    fail(path, errno, error);
    return NULL;
}

/* Every chip that opens. `trouble` gets the reason for the first that does not. */
static GPtrArray *open_all(GError **trouble)
{
    GPtrArray *chips = g_ptr_array_new_with_free_func((GDestroyNotify)gpio_chip_free);
    for (guint number = 0; number < MAX_CHIPS; number++) {
        g_autofree char *path = g_strdup_printf("/dev/gpiochip%u", number);
        if (access(path, F_OK) != 0)
            continue;
        GpioChip *chip = open_path(path, *trouble == NULL ? trouble : NULL);
        if (chip != NULL)
            g_ptr_array_add(chips, chip);
    }
    return chips;
}

static char *list_chips(const GPtrArray *chips)
{
    GString *list = g_string_new(chips->len == 0 ? "no GPIO chips at all" : NULL);
    for (guint i = 0; i < chips->len; i++) {
        const GpioChip *chip = chips->pdata[i];
        g_string_append_printf(list, "%s%s (%s)", i > 0 ? ", " : "", chip->info.label,
                               chip->info.name);
    }
    return g_string_free(list, FALSE);
}

GpioChip *gpio_chip_open(const char *wanted, GError **error)
{
    if (wanted[0] == '/' && (access(wanted, F_OK) == 0 || errno != ENOENT))
        return open_path(wanted, error);

    g_autoptr(GError) trouble = NULL;
    g_autoptr(GPtrArray) chips = open_all(&trouble);
    guint n_found = 0;
    guint found = 0;
    for (guint i = 0; i < chips->len; i++) {
        const GpioChip *chip = chips->pdata[i];
        if (g_str_equal(chip->info.label, wanted) || g_str_equal(chip->info.name, wanted)) {
            n_found++;
            found = i;
        }
    }
    if (n_found == 1)
        return g_ptr_array_steal_index(chips, found);

    g_autofree char *list = list_chips(chips);
    if (n_found > 1)
        fixture_error_refuse(error, "%u GPIO chips are labelled \"%s\", so give its path: %s",
                             n_found, wanted, list);
    else if (trouble != NULL)
        g_propagate_prefixed_error(error, g_steal_pointer(&trouble),
                                   "cannot look for GPIO chip \"%s\": ", wanted);
    else
        fixture_error_refuse(error, "there is no GPIO chip \"%s\"; this computer has %s", wanted,
                             list);
    return NULL;
}

static gboolean find_line(const GpioChip *chip, const char *wanted, guint *offset, GError **error)
{
    const GpioChipInfo *info = &chip->info;
    guint64 number;
    if (g_ascii_string_to_unsigned(wanted, 10, 0, G_MAXUINT, &number, NULL) &&
        number < info->n_lines) {
        *offset = (guint)number;
        return TRUE;
    }
    guint n_found = 0;
    for (guint i = 0; i < info->n_lines && *wanted != '\0'; i++) {
        GpioLineInfo line;
        if (!gpio_backend_line_info(chip->handle, i, &line))
            return gpio_chip_fail(chip, error);
        if (g_str_equal(line.name, wanted)) {
            n_found++;
            *offset = i;
        }
    }
    if (n_found > 1)
        return fixture_error_refuse(error, "%s has %u lines named \"%s\", so give its offset",
                                    info->label, n_found, wanted);
    return n_found == 1 ||
           fixture_error_refuse(error,
                                "%s has no line \"%s\"; give an offset below %u, or a name that "
                                "gpioinfo lists",
                                info->label, wanted, info->n_lines);
}

static const char *advice_for_user(const char *user)
{
    if (g_str_has_prefix(user, "lcdqc"))
        return "stop the other lcdqc, or see whether the line is named twice";
    return "stop that program, switch off the overlay (SPI, I2C, UART) that has the pin, or use "
           "another line";
}

gboolean gpio_chip_find_free_line(const GpioChip *chip, const char *wanted, guint *offset,
                                  GError **error)
{
    GpioLineInfo line;
    if (!find_line(chip, wanted, offset, error))
        return FALSE;
    if (!gpio_backend_line_info(chip->handle, *offset, &line))
        return gpio_chip_fail(chip, error);
    if (!line.used)
        return TRUE;
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                "line %s of %s is busy, used by \"%s\": %s", wanted, chip->info.label,
                *line.user != '\0' ? line.user : "the kernel", advice_for_user(line.user));
    return FALSE;
}
