/* Serials and lot numbers: text, kept as typed. */
#pragma once

#include <glib.h>

#define IDENTIFIER_MAX_CHARS 64

/* Returns `text` without the white space around it. Refuses, naming `what` ("serial") and the
 * limit, text that is empty, too long, not UTF-8, or holds control characters. */
char *identifier_parse(const char *what, const char *text, GError **error);
