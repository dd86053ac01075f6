#include "db/person_rows.h"

#include "db/audit.h"
#include "db/query.h"

#define COLUMNS "name, badge, role, language, active, secret_hash"

gboolean person_rows_insert(Store *store, const Person *person, const char *change, GError **error)
{
    g_auto(Query) query =
        query_start(store, "INSERT INTO person (" COLUMNS ") VALUES (?, ?, ?, ?, ?, ?)");
    query_bind_text(&query, person->name);
    query_bind_text(&query, person->badge);
    query_bind_text(&query, role_name(person->role));
    query_bind_text(&query, language_name(person->language));
    query_bind_int(&query, person->active);
    query_bind_text(&query, person->secret_hash);
    gint64 id;
    g_autofree char *what = g_strdup_printf("%s %s%s", role_name(person->role), person->name,
                                            person->active ? "" : ", disabled");
    return query_insert(&query, &id, error) &&
           audit_append_routine(store, &(Change){SUBJECT_PERSON, id, .what = what}, change, error);
}

static Person *take_person(Query *query)
{
    Person *person = g_new(Person, 1);
    person->name = query_take_string(query);
    person->badge = query_take_string(query);
    person->role = query_take_enum(query, role_name, ROLE_COUNT);
    person->language = query_take_enum(query, language_name, LANGUAGE_COUNT);
    person->active = query_take_boolean(query);
    person->secret_hash = query_take_string(query);
    return person;
}

GPtrArray *person_rows_load(Store *store, GError **error)
{
    g_autoptr(GPtrArray) people = g_ptr_array_new_with_free_func((GDestroyNotify)person_free);
    g_auto(Query) query = query_start(
        store, "SELECT " COLUMNS " FROM person WHERE id IN "
               "(SELECT max(id) FROM person GROUP BY name) ORDER BY name COLLATE NOCASE");
    while (query_next(&query))
        g_ptr_array_add(people, take_person(&query));
    return query_finish(&query, error) ? g_steal_pointer(&people) : NULL;
}

gboolean person_rows_begin_session(Store *store, const char *token_hash, const Person *person,
                                   gint64 now, gint64 lifetime, GError **error)
{
    g_auto(Query) forget = query_start(store, "DELETE FROM session WHERE abs(started - ?) > ?");
    query_bind_int(&forget, now);
    query_bind_int(&forget, lifetime);
    g_auto(Query) insert = query_start(store, "INSERT INTO session VALUES (?, ?, ?)");
    query_bind_text(&insert, token_hash);
    query_bind_text(&insert, person->name);
    query_bind_int(&insert, now);
    return query_run(&forget, error) && query_run(&insert, error);
}

gboolean person_rows_load_session(Store *store, const char *token_hash, gint64 now, gint64 lifetime,
                                  Person **person, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT " COLUMNS " FROM person WHERE name = (SELECT name FROM session "
               "WHERE token_hash = ? AND abs(started - ?) <= ?) ORDER BY id DESC LIMIT 1");
    query_bind_text(&query, token_hash);
    query_bind_int(&query, now);
    query_bind_int(&query, lifetime);
    g_autoptr(Person) found = query_next(&query) ? take_person(&query) : NULL;
    if (!query_finish(&query, error))
        return FALSE;
    *person = g_steal_pointer(&found);
    return TRUE;
}

gboolean person_rows_end_session(Store *store, const char *token_hash, GError **error)
{
    g_auto(Query) query = query_start(store, "DELETE FROM session WHERE token_hash = ?");
    query_bind_text(&query, token_hash);
    return query_run(&query, error);
}

gboolean person_rows_end_sessions(Store *store, const Person *person, const char *spared_hash,
                                  GError **error)
{
    g_auto(Query) query =
        query_start(store, "DELETE FROM session WHERE name = ? AND token_hash IS NOT ?");
    query_bind_text(&query, person->name);
    query_bind_text(&query, spared_hash);
    return query_run(&query, error);
}
