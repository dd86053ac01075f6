#include "station/people_work.h"

#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"
#include "station/secret.h"

#define SESSION_SECONDS (G_GINT64_CONSTANT(14) * 60 * 60)
#define SECRET_MAX_CHARS 128

static gboolean check_secret(const char *secret, Role role, GError **error)
{
    g_autofree char *plain = typed_text_fold(secret);
    glong length = g_utf8_strlen(plain, -1);
    int least = role == ROLE_OPERATOR ? 4 : 6;
    if (length < least)
        return input_refuse(error, "a PIN or password needs at least %d characters for this role",
                            least);
    return length <= SECRET_MAX_CHARS ||
           input_refuse(error, "a PIN or password has at most %d characters", SECRET_MAX_CHARS);
}

static gboolean set_badge(Person *person, const char *typed, GError **error)
{
    g_clear_pointer(&person->badge, g_free);
    return *typed == '\0' || (person->badge = identifier_parse("badge", typed, error)) != NULL;
}

/* `hash` is that of the change's secret. */
static gboolean apply(Person *person, const PersonChange *change, const char *hash, GError **error)
{
    Role old_role = person->role;
    if ((change->badge != NULL && !set_badge(person, change->badge, error)) ||
        (change->role != NULL && !role_parse(change->role, &person->role, error)) ||
        (change->language != NULL && !language_parse(change->language, &person->language, error)))
        return FALSE;
    if (change->active != NULL)
        person->active = *change->active;
    if (change->secret == NULL)
        return old_role != ROLE_OPERATOR || person->role == ROLE_OPERATOR ||
               input_refuse(error, "an operator who is to sign needs a new PIN or password");
    g_free(person->secret_hash);
    person->secret_hash = g_strdup(hash);
    return check_secret(change->secret, person->role, error);
}

/* Names and badges are typed into the same field, so none may be another person's of either. */
static gboolean check_unique(const GPtrArray *people, const Person *person, GError **error)
{
    for (guint i = 0; i < people->len; i++) {
        const Person *other = people->pdata[i];
        if (other == person)
            continue;
        if (person_goes_by(other, person->name))
            return input_refuse(error, "that name is taken, by %s", other->name);
        if (person->badge != NULL && person_goes_by(other, person->badge))
            return input_refuse(error, "that badge is taken, by %s", other->name);
    }
    return TRUE;
}

static gboolean has_engineer(const GPtrArray *people)
{
    for (guint i = 0; i < people->len; i++) {
        const Person *person = people->pdata[i];
        if (person->active && person->role == ROLE_ENGINEER)
            return TRUE;
    }
    return FALSE;
}

static gboolean check_engineer(const GPtrArray *people, GError **error)
{
    return has_engineer(people) ||
           input_refuse(error, "the station needs an engineer, who can add and change people");
}

/* The secret is hashed first, which is too slow to do while holding the write lock. */
static Transaction *begin(Store *store, const PersonChange *change, char **hash, GPtrArray **people,
                          GError **error)
{
    if (change->secret != NULL && (*hash = secret_hash(change->secret, error)) == NULL)
        return NULL;
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    *people = transaction != NULL ? person_rows_load(store, error) : NULL;
    return *people != NULL ? g_steal_pointer(&transaction) : NULL;
}

Person *people_work_add(Store *store, const char *name, const PersonChange *change,
                        gboolean only_first, GError **error)
{
    g_return_val_if_fail(change->role != NULL && change->secret != NULL, NULL);
    g_autofree char *hash = NULL;
    g_autoptr(GPtrArray) people = NULL;
    g_autoptr(Transaction) transaction = begin(store, change, &hash, &people, error);
    if (transaction == NULL)
        return NULL;
    if (only_first && people->len > 0) {
        input_refuse(error, "the station has been set up already");
        return NULL;
    }
    Person *person = g_new0(Person, 1);
    g_ptr_array_add(people, person);
    person->active = TRUE;
    person->name = identifier_parse("name", name, error);
    if (person->name == NULL || !apply(person, change, hash, error) ||
        !check_unique(people, person, error) || !check_engineer(people, error) ||
        !person_rows_insert(store, person, "added", error) ||
        !transaction_commit(transaction, error))
        return NULL;
    return g_ptr_array_steal_index(people, people->len - 1);
}

static char *describe_change(const PersonChange *change)
{
    const struct {
        gconstpointer value;
        const char *name;
    } parts[] = {{change->role, "role"},
                 {change->badge, "badge"},
                 {change->language, "language"},
                 {change->secret, "secret"},
                 {change->active, "access"}};
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (parts[i].value != NULL)
            g_string_append_printf(text, "%s %s", text->len > 0 ? "," : "set:", parts[i].name);
    }
    return g_string_free(text, FALSE);
}

Person *people_work_change(Store *store, const char *name, const PersonChange *change,
                           GError **error)
{
    g_autofree char *reason = describe_change(change);
    g_autofree char *hash = NULL;
    g_autoptr(GPtrArray) people = NULL;
    g_autoptr(Transaction) transaction = begin(store, change, &hash, &people, error);
    if (transaction == NULL)
        return NULL;
    guint index;
    if (!person_find(people, name, &index)) {
        g_autofree char *quoted = typed_text_quote(name);
        input_refuse(error, "there is nobody called %s", quoted);
        return NULL;
    }
    Person *person = people->pdata[index];
    if (!apply(person, change, hash, error) || !check_unique(people, person, error) ||
        !check_engineer(people, error) ||
        (*reason != '\0' && !person_rows_insert(store, person, reason, error)) ||
        ((change->secret != NULL || !person->active) &&
         !person_rows_end_sessions(store, person, change->own_session, error)) ||
        !transaction_commit(transaction, error))
        return NULL;
    return g_ptr_array_steal_index(people, index);
}

static gint64 now_seconds(void)
{
    return g_get_real_time() / G_USEC_PER_SEC;
}

char *people_work_sign_in(Store *store, const Person *person, GError **error)
{
    g_autofree char *token = secret_new_token();
    g_autofree char *hash = secret_hash_token(token);
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    if (transaction == NULL ||
        !person_rows_begin_session(store, hash, person, now_seconds(), SESSION_SECONDS, error) ||
        !transaction_commit(transaction, error))
        return NULL;
    return g_steal_pointer(&token);
}

gboolean people_work_find_session(Store *store, const char *token_hash, Person **person,
                                  GError **error)
{
    if (!person_rows_load_session(store, token_hash, now_seconds(), SESSION_SECONDS, person, error))
        return FALSE;
    if (*person != NULL && !(*person)->active)
        g_clear_pointer(person, person_free);
    return TRUE;
}
