#include "reports/person_json.h"
#include "station/http/api.h"
#include "station/people_work.h"

gboolean api_people_list(Exchange *exchange, GError **error)
{
    g_autoptr(GPtrArray) people = person_rows_load(exchange->station->store, error);
    return people != NULL &&
           exchange_reply(exchange,
                          json_pack("{s:o}", "people", json_value_map(people, person_json)));
}

static PersonChange read_change(Form *form)
{
    return (PersonChange){
        .badge = form_text(form, "badge"),
        .role = form_text(form, "role"),
        .language = form_text(form, "language"),
        .secret = form_text(form, "secret"),
    };
}

gboolean api_people_add(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    const char *name = form_text(form, form_need(form, "name"));
    form_need(form, "role");
    form_need(form, "secret");
    PersonChange change = read_change(form);
    if (!form_finish(form, error))
        return FALSE;
    g_autoptr(Person) person =
        people_work_add(exchange->station->store, name, &change, FALSE, error);
    return person != NULL && exchange_reply(exchange, person_json(person));
}

gboolean api_people_change(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    PersonChange change = read_change(form);
    gboolean active = form_flag(form, "active");
    change.active = form_has(form, "active") ? &active : NULL;
    if (!form_finish(form, error))
        return FALSE;
    /* Otherwise a screen left signed in would give away its engineer's signature. */
    if (change.secret != NULL && person_goes_by(exchange->person, exchange->subject))
        return refusal_set(error, REFUSAL_FORBIDDEN,
                           "your own PIN or password is changed by giving the old one");
    g_autoptr(Person) person =
        people_work_change(exchange->station->store, exchange->subject, &change, error);
    return person != NULL && exchange_reply(exchange, person_json(person));
}
