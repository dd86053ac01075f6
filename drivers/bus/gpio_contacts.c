#include "drivers/bus/gpio_contacts.h"

/* Ten time constants of a 50 kΩ pull-up on 200 pF of leads. */
#define SETTLE_NS (100 * NS_PER_US)

typedef struct {
    Contacts contacts;
    Clock *clock;
    Gpio *lid;
    /* A request each, since not every chip can read a line that is an output. */
    Gpio *scan[GPIO_MAX_LINES];
} GpioContacts;

static gboolean gpio_contacts_lid_shut(Contacts *contacts, gboolean *shut, GError **error)
{
    guint32 values;
    if (!gpio_read(((GpioContacts *)contacts)->lid, &values, error))
        return FALSE;
    *shut = values != 0;
    return TRUE;
}

static gboolean read_others(GpioContacts *self, guint line, guint *joined, GError **error)
{
    *joined = 0;
    for (guint other = 0; other < self->contacts.n_scan_lines; other++) {
        guint32 high = 1;
        if (other != line && !gpio_read(self->scan[other], &high, error))
            return FALSE;
        *joined |= (high ^ 1) << other;
    }
    return TRUE;
}

static gboolean gpio_contacts_scan(Contacts *contacts, guint line, guint *joined, GError **error)
{
    GpioContacts *self = (GpioContacts *)contacts;
    if (!gpio_drive(self->scan[line], 0, error))
        return FALSE;
    clock_delay_ns(self->clock, SETTLE_NS);
    gboolean read = read_others(self, line, joined, error);
    return gpio_release(self->scan[line], read ? error : NULL) && read;
}

static gboolean take_lines(GpioContacts *self, const GpioLine *lid, const GpioLine *scan_lines,
                           GError **error)
{
    if (self->contacts.n_scan_lines > GPIO_MAX_LINES)
        return fixture_error_refuse(error, "there is room for %u scan lines", GPIO_MAX_LINES);
    for (guint i = 0; i < self->contacts.n_scan_lines; i++) {
        GpioLine line = scan_lines[i];
        line.open_drain = TRUE;
        line.active_low = FALSE;
        if (line.bias == GPIO_BIAS_AS_IS)
            line.bias = GPIO_BIAS_PULL_UP;
        if (!gpio_line_is_wired(&line))
            return fixture_error_refuse(error, "scan line %u is not wired", i + 1);
        self->scan[i] = gpio_new_inputs("keys", &line, 1, error);
        if (self->scan[i] == NULL)
            return FALSE;
    }
    self->lid = gpio_new_inputs("lid", lid, 1, error);
    return self->lid != NULL;
}

Contacts *gpio_contacts_new(const GpioLine *lid, const GpioLine *scan_lines, guint n_scan_lines,
                            Clock *clock, GError **error)
{
    static const ContactsOps ops = {gpio_contacts_lid_shut, gpio_contacts_scan};
    GpioContacts *self = g_new0(GpioContacts, 1);
    self->contacts = (Contacts){&ops, gpio_line_is_wired(lid), n_scan_lines};
    self->clock = clock;
    if (take_lines(self, lid, scan_lines, error))
        return &self->contacts;
    gpio_contacts_free(&self->contacts);
    return NULL;
}

void gpio_contacts_free(Contacts *contacts)
{
    GpioContacts *self = (GpioContacts *)contacts;
    if (self == NULL)
        return;
    for (guint i = 0; i < GPIO_MAX_LINES; i++)
        gpio_free(self->scan[i]);
    gpio_free(self->lid);
    g_free(self);
}
