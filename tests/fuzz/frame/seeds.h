/* The inputs that mutation starts from. Paths are relative to the source tree. */
#pragma once

#include <glib.h>

/* Of GBytes, in an order that is the same on every machine. */
typedef GPtrArray Seeds;

Seeds *seeds_new(void);
void seeds_add(Seeds *seeds, const void *data, gsize size);
/* `pattern` is a glob, and must match. */
void seeds_add_files(Seeds *seeds, const char *pattern);
/* Each block of a manual page that is fenced as `language`. */
void seeds_add_examples(Seeds *seeds, const char *page, const char *language);
/* Each line of tests/fuzz/seeds/NAME.txt, with C's escapes, and each file in
 * tests/fuzz/seeds/NAME/. Either may be absent. */
void seeds_add_own(Seeds *seeds, const char *name);
/* The latest seed again, as Windows saves "Unicode" text. */
void seeds_repeat_as_utf16(Seeds *seeds);
