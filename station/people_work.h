/* Adding and changing people, and their sessions. Each call is one transaction. */
#pragma once

#include "db/person_rows.h"

/* As typed. NULL leaves a thing as it is, and an empty badge takes it away. */
typedef struct {
    const char *badge;
    const char *role;
    const char *language;
    const char *secret;
    const gboolean *active;
    const char *own_session; /* the token hash of a session that outlasts a new secret */
} PersonChange;

/* Needs a role and a secret. With `only_first` it is refused unless there is nobody yet. */
Person *people_work_add(Store *store, const char *name, const PersonChange *change,
                        gboolean only_first, GError **error);
Person *people_work_change(Store *store, const char *name, const PersonChange *change,
                           GError **error);

/* Returns the new session's token. */
char *people_work_sign_in(Store *store, const Person *person, GError **error);
/* `person` is NULL once the session has ended, which it does by itself after a long shift. */
gboolean people_work_find_session(Store *store, const char *token_hash, Person **person,
                                  GError **error);
