/* Someone who may sign in at the station. */
#pragma once

#include <glib.h>

/* Each may do all that those before it may. */
typedef enum {
    ROLE_OPERATOR,
    ROLE_SUPERVISOR,
    ROLE_ENGINEER,
    ROLE_COUNT,
} Role;

typedef enum {
    LANGUAGE_EN,
    LANGUAGE_ZH_TW,
    LANGUAGE_COUNT,
} Language;

typedef struct {
    char *name;  /* never changes, since records bear it */
    char *badge; /* optional */
    Role role;
    Language language;
    gboolean active;
    char *secret_hash;
} Person;

void person_free(Person *person);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Person, person_free)

/* Whether `typed` is the person's name or badge, in any case or width. */
gboolean person_goes_by(const Person *person, const char *typed);

/* The index in `people` of whoever goes by that, if anyone does. */
gboolean person_find(const GPtrArray *people, const char *typed, guint *index);

const char *role_name(Role role);
gboolean role_parse(const char *text, Role *role, GError **error);
/* As a BCP 47 tag. */
const char *language_name(Language language);
gboolean language_parse(const char *text, Language *language, GError **error);
