/* A reply's body as text. */
#pragma once

#include <glib.h>

/* Valid UTF-8 without a byte-order mark, whatever the reply was written in. It goes by that mark,
 * then by the charset of `media_type` (optional), then by an XML declaration. */
char *reply_text_decode(const GString *body, const char *media_type);
