/* Text files, in whichever encoding and with whichever line ends they were saved. */
#pragma once

#include <glib.h>

#define TEXT_FILE_MAX_MIB 64
#define TEXT_FILE_MAX_LINES 4000000

/* Reads a file or a pipe into UTF-8 in which every line, even the last, ends with a line feed.
 * A byte-order mark decides the encoding; then `encoding`, an iconv name or NULL; then the bytes.
 * An encoding that was assumed adds a string to `notices`. A refusal is an INPUT_ERROR. */
char *text_file_read(const char *path, const char *encoding, GPtrArray *notices, GError **error);
