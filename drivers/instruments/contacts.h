/* The fixture's switch inputs: its lid, and the scan lines of the module's keys. */
#pragma once

#include "drivers/errors.h"

typedef struct Contacts Contacts;

typedef struct {
    gboolean (*lid_shut)(Contacts *contacts, gboolean *shut, GError **error);
    gboolean (*scan)(Contacts *contacts, guint line, guint *joined, GError **error);
} ContactsOps;

struct Contacts {
    const ContactsOps *ops;
    gboolean has_lid;
    guint n_scan_lines;
};

/* Refused where there is no lid. */
gboolean contacts_lid_shut(Contacts *contacts, gboolean *shut, GError **error);

/* Pulls one scan line low for a moment. `joined` gets a bit for each other line that followed. */
gboolean contacts_scan(Contacts *contacts, guint line, guint *joined, GError **error);
