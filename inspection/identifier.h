/* Serials and lot numbers: text, kept as typed. */
#pragma once

#include <glib.h>

#define IDENTIFIER_MAX_CHARS 64

/* Returns `text` without the white space around it. Full-width ASCII is made plain and zero-width
 * characters are dropped, so that what was typed matches what was scanned.
 * Refuses, naming `what` ("serial") and the limit, text that is empty, too long, not UTF-8, or
 * holds control characters. */
char *identifier_parse(const char *what, const char *text, GError **error);
