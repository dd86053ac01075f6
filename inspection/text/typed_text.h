/* Text as keyboards, input methods and the clipboard deliver it. Each function returns a new
 * string, with U+FFFD in place of any bytes that are not UTF-8. */
#pragma once

#include <glib.h>

/* Without the white space, no-break spaces and zero-width characters around it. */
char *typed_text_trim(const char *text);

/* Trimmed, with full-width ASCII and odd spaces made plain, and zero-width characters dropped. */
char *typed_text_fold(const char *text);

/* Folded, in lower case, and without spaces, hyphens or underscores: for matching words. */
char *typed_text_key(const char *text);

/* In double quotes, on one line and cut short, for a message. */
char *typed_text_quote(const char *text);
