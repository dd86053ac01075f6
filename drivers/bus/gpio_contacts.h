/* The lid switch and the key scan, on GPIO. */
#pragma once

#include "drivers/bus/gpio.h"
#include "drivers/clock.h"
#include "drivers/instruments/contacts.h"

/* `lid` is active when shut, and may be unwired. The scan lines are in the product's order. They
 * are open-drain and never driven high, and are pulled up unless they name another bias. `clock`
 * must outlive it. The lid and the keys may be used from different threads. */
Contacts *gpio_contacts_new(const GpioLine *lid, const GpioLine *scan_lines, guint n_scan_lines,
                            Clock *clock, GError **error);
void gpio_contacts_free(Contacts *contacts);
