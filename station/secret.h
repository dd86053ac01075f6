/* PINs, passwords and session tokens. Any thread may call these. */
#pragma once

#include <glib.h>

/* Argon2id, which takes about a tenth of a second. Full-width digits count as plain ones. */
char *secret_hash(const char *secret, GError **error);
/* With a NULL `hash` it takes as long, and fails. */
gboolean secret_matches(const char *hash, const char *secret);

/* 256 random bits, in hex. */
char *secret_new_token(void);
/* What is stored of a token. */
char *secret_hash_token(const char *token);
