/* Opening what a person has named as a file, which may turn out to be anything. A refusal is an
 * INPUT_ERROR that starts with the path. */
#pragma once

#include <gio/gio.h>

#define INPUT_FILE_WRITER_WAIT_S 2

/* Takes a file, a pipe, or the terminal on standard input. Other devices may never end or never
 * speak, and are refused unopened. A pipe is read for as long as it has a writer, and refused if
 * none comes within INPUT_FILE_WRITER_WAIT_S. */
GInputStream *input_file_open(const char *path, GError **error);

/* The same, read whole. It stops as soon as there are more than `most_kib`. */
GString *input_file_read(const char *path, guint most_kib, GError **error);
