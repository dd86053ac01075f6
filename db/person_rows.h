/* People, and their sessions at the screen. */
#pragma once

#include "db/store.h"
#include "inspection/person.h"

/* Stores a person as they now are, and `change` as the reason. Call inside a write transaction. */
gboolean person_rows_insert(Store *store, const Person *person, const char *change, GError **error);
/* Every Person, by name. */
GPtrArray *person_rows_load(Store *store, GError **error);

/* A session is known by the hash of its token, and times are Unix seconds. Beginning one forgets
 * those that began more than `lifetime` before or after it. */
gboolean person_rows_begin_session(Store *store, const char *token_hash, const Person *person,
                                   gint64 now, gint64 lifetime, GError **error);
/* `person` is NULL if there is no such session, or it is too old. */
gboolean person_rows_load_session(Store *store, const char *token_hash, gint64 now, gint64 lifetime,
                                  Person **person, GError **error);
gboolean person_rows_end_session(Store *store, const char *token_hash, GError **error);
/* All of the person's, but for `spared_hash` (optional). */
gboolean person_rows_end_sessions(Store *store, const Person *person, const char *spared_hash,
                                  GError **error);
