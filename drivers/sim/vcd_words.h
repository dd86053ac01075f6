/* The words of a VCD file, as a stream, with the line that each is on. UTF-8 or UTF-16. */
#pragma once

#include "drivers/errors.h"

#include <gio/gio.h>

#define VCD_MAX_WORD 4096U

typedef struct VcdWords VcdWords;

/* `path` names the stream in errors. */
VcdWords *vcd_words_open(GInputStream *file, const char *path, GError **error);
void vcd_words_free(VcdWords *words);

/* Valid until the next call. It is empty at the end of the file, and NULL on an error. */
const char *vcd_words_next(VcdWords *words, GError **error);

/* Sets a FIXTURE_ERROR_REFUSED that names the file and the last word's line, and returns FALSE. */
gboolean vcd_words_refuse(const VcdWords *words, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
