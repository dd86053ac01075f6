#include "drivers/instruments/contacts.h"

gboolean contacts_lid_shut(Contacts *contacts, gboolean *shut, GError **error)
{
    if (!contacts->has_lid)
        return fixture_error_refuse(error, "the fixture has no lid switch");
    return contacts->ops->lid_shut(contacts, shut, error);
}

gboolean contacts_scan(Contacts *contacts, guint line, guint *joined, GError **error)
{
    if (line >= contacts->n_scan_lines)
        return fixture_error_refuse(error, "the fixture has no scan line %u", line);
    return contacts->ops->scan(contacts, line, joined, error);
}
