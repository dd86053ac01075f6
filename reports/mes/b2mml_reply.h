#pragma once

#include <glib.h>

/* The reason, if the reply is an acknowledgement that says Rejected, or a ConfirmBOD that tells of
 * a failure. Otherwise NULL. */
char *b2mml_reply_find_rejection(const char *reply);
