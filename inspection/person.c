#include "inspection/person.h"

#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

void person_free(Person *person)
{
    g_free(person->name);
    g_free(person->badge);
    g_free(person->secret_hash);
    g_free(person);
}

static char *fold(const char *text)
{
    g_autofree char *plain = typed_text_fold(text);
    return g_utf8_casefold(plain, -1);
}

gboolean person_goes_by(const Person *person, const char *typed)
{
    g_autofree char *wanted = fold(typed);
    g_autofree char *name = fold(person->name);
    g_autofree char *badge = person->badge != NULL ? fold(person->badge) : NULL;
    return g_str_equal(wanted, name) || g_strcmp0(wanted, badge) == 0;
}

gboolean person_find(const GPtrArray *people, const char *typed, guint *index)
{
    for (*index = 0; *index < people->len; (*index)++) {
        if (person_goes_by(people->pdata[*index], typed))
            return TRUE;
    }
    return FALSE;
}

const char *role_name(Role role)
{
    static const char *const NAMES[ROLE_COUNT] = {"operator", "supervisor", "engineer"};
    return NAMES[role];
}

gboolean role_parse(const char *text, Role *role, GError **error)
{
    for (*role = 0; *role < ROLE_COUNT; (*role)++) {
        if (g_ascii_strcasecmp(text, role_name(*role)) == 0)
            return TRUE;
    }
    g_autofree char *quoted = typed_text_quote(text);
    return input_refuse(error, "a role is operator, supervisor or engineer, not %s", quoted);
}

const char *language_name(Language language)
{
    static const char *const NAMES[LANGUAGE_COUNT] = {"en", "zh-TW"};
    return NAMES[language];
}

gboolean language_parse(const char *text, Language *language, GError **error)
{
    for (*language = 0; *language < LANGUAGE_COUNT; (*language)++) {
        if (g_ascii_strcasecmp(text, language_name(*language)) == 0)
            return TRUE;
    }
    g_autofree char *quoted = typed_text_quote(text);
    return input_refuse(error, "a language is en or zh-TW, not %s", quoted);
}
