/* What the slots must agree on: which unit is where, and whether results can be stored. Any thread
 * may call it. */
#pragma once

#include <glib.h>

typedef struct Floor Floor;

Floor *floor_new(void);
void floor_free(Floor *floor);

/* Refuses a serial that another slot has. `slot` must last until the release. */
gboolean floor_claim(Floor *floor, const char *serial, const char *slot, GError **error);
void floor_release(Floor *floor, const char *serial);

/* A slot tells when it begins and ceases to hold a record that it cannot store. */
void floor_note_unstored(Floor *floor, gboolean holds);
/* Fails while any does. */
gboolean floor_check_storage(Floor *floor, GError **error);
