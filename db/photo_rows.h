/* Photos of findings. Each is known by its SHA-256, so a record's hash covers its photos too. */
#pragma once

#include "db/store.h"

/* One transaction. Returns the digest, also of a photo that was there already. */
char *photo_rows_save(Store *store, GBytes *bytes, const char *media_type, GError **error);

/* An unknown digest is an INPUT_ERROR to both. */
GBytes *photo_rows_load(Store *store, const char *digest, char **media_type, GError **error);
gboolean photo_rows_check(Store *store, const char *digest, GError **error);
