/* Setting the station up, signing in, and signing for something. */
#include "reports/person_json.h"
#include "station/http/api.h"
#include "station/http/guard.h"
#include "station/people_work.h"

static json_t *session_json(const Exchange *exchange, const Person *person)
{
    const GPtrArray *workers = exchange->daemon->workers;
    json_t *slots = json_array();
    for (guint i = 0; i < workers->len; i++)
        json_array_append_new(slots, json_string(worker_name(workers->pdata[i])));
    guint idle_minutes =
        person->role > ROLE_OPERATOR ? exchange->daemon->station->serve.idle_minutes : 0;
    // clang-format off
    return json_pack("{s:o, s:i, s:{s:s?, s:s?, s:s, s:o}}",
                     "person", person_json(person),
                     "idle_minutes", (int)idle_minutes,
                     "station",
                         "name", exchange->station->name,
                         "company", exchange->station->company,
                         "version", LCDQC_VERSION,
                         "slots", slots);
    // clang-format on
}

/* An empty `token` takes the cookie away. */
static void set_cookie(Exchange *exchange, const char *token)
{
    g_autofree char *cookie = g_strdup_printf(
        "%s=%s; Path=" API_ROOT "; HttpOnly; SameSite=Strict%s%s", exchange->site->cookie, token,
        exchange->site->secure ? "; Secure" : "", *token == '\0' ? "; Max-Age=0" : "");
    exchange_add_header(exchange, MHD_HTTP_HEADER_SET_COOKIE, cookie);
}

static gboolean begin_session(Exchange *exchange, const Person *person, gboolean as_token,
                              GError **error)
{
    Store *store = exchange->station->store;
    g_autofree char *token = people_work_sign_in(store, person, error);
    /* Whoever was signed in at this browser is so no longer. */
    if (token == NULL || (!as_token && exchange->person != NULL &&
                          !person_rows_end_session(store, exchange->session, error)))
        return FALSE;
    json_t *session = session_json(exchange, person);
    if (as_token)
        json_object_set_new(session, "token", json_string(token));
    exchange_reply(exchange, session);
    if (!as_token)
        set_cookie(exchange, token);
    return TRUE;
}

static gboolean find_if_needs_setup(const Exchange *exchange, gboolean *needed, GError **error)
{
    g_autoptr(GPtrArray) people = person_rows_load(exchange->station->store, error);
    *needed = people != NULL && people->len == 0;
    return people != NULL;
}

gboolean api_setup_show(Exchange *exchange, GError **error)
{
    gboolean needed;
    return find_if_needs_setup(exchange, &needed, error) &&
           exchange_reply(exchange, json_pack("{s:b}", "needed", needed));
}

gboolean api_setup(Exchange *exchange, GError **error)
{
    gboolean needed;
    if (!find_if_needs_setup(exchange, &needed, error))
        return FALSE;
    if (!needed)
        return refusal_set(error, REFUSAL_FORBIDDEN, "the station has been set up already");
    if (!guard_is_from_this_computer(exchange))
        return refusal_set(error, REFUSAL_FORBIDDEN,
                           "set the station up at its own computer, or with lcdqc people add");
    Form *form = exchange->form;
    const char *name = form_text(form, form_need(form, "name"));
    PersonChange change = {
        .role = role_name(ROLE_ENGINEER),
        .secret = form_text(form, form_need(form, "secret")),
        .badge = form_text(form, "badge"),
        .language = form_text(form, "language"),
    };
    gboolean as_token = form_flag(form, "token");
    if (!form_finish(form, error))
        return FALSE;
    g_autoptr(Person) person =
        people_work_add(exchange->station->store, name, &change, TRUE, error);
    return person != NULL && begin_session(exchange, person, as_token, error);
}

static Person *check_secret(Exchange *exchange, const char *who, const char *secret, GError **error)
{
    guint wait_s = 0;
    Person *person =
        gate_check(exchange->daemon->gate, exchange->station->store, who, secret, &wait_s, error);
    if (wait_s > 0)
        json_object_set_new(exchange->details, "retry_after", json_integer(wait_s));
    return person;
}

gboolean api_sign_in(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    const char *who = form_text(form, form_need(form, "who"));
    const char *secret = form_text(form, form_need(form, "secret"));
    gboolean as_token = form_flag(form, "token");
    if (!form_finish(form, error))
        return FALSE;
    g_autoptr(Person) person = check_secret(exchange, who, secret, error);
    if (person == NULL)
        return FALSE;
    g_message("%s signed in", person->name);
    return begin_session(exchange, person, as_token, error);
}

gboolean api_sign_out(Exchange *exchange, GError **error)
{
    if (!person_rows_end_session(exchange->station->store, exchange->session, error))
        return FALSE;
    exchange_reply(exchange, json_object());
    set_cookie(exchange, "");
    return TRUE;
}

gboolean api_session_show(Exchange *exchange, G_GNUC_UNUSED GError **error)
{
    return exchange_reply(exchange, session_json(exchange, exchange->person));
}

/* For someone who is signed in, whom a 401 would tell that they are not. */
static Person *check_again(Exchange *exchange, const char *who, const char *secret, GError **error)
{
    Person *person =
        check_secret(exchange, who != NULL ? who : exchange->person->name, secret, error);
    if (error != NULL && g_error_matches(*error, REFUSAL, REFUSAL_BAD_SECRET))
        (*error)->code = REFUSAL_BAD_SIGNATURE;
    return person;
}

gboolean api_session_change(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    PersonChange change = {
        .language = form_text(form, "language"),
        .secret = form_text(form, "secret"),
        .own_session = exchange->session,
    };
    if (change.secret != NULL)
        form_need(form, "old_secret");
    const char *old_secret = form_text(form, "old_secret");
    g_autoptr(Person) proven = NULL;
    if (!form_finish(form, error) ||
        (change.secret != NULL &&
         (proven = check_again(exchange, NULL, old_secret, error)) == NULL))
        return FALSE;
    g_autoptr(Person) person =
        people_work_change(exchange->station->store, exchange->person->name, &change, error);
    return person != NULL && exchange_reply(exchange, session_json(exchange, person));
}

gboolean api_sign(Exchange *exchange, Signature *signature, GError **error)
{
    Form *form = form_object(exchange->form, form_need(exchange->form, "signature"));
    const char *who = form_text(form, "who");
    const char *secret = form_text(form, form_need(form, "secret"));
    const char *reason = form_text(form, form_need(form, "reason"));
    if (!form_finish(exchange->form, error))
        return FALSE;
    g_autoptr(Person) signer = check_again(exchange, who, secret, error);
    if (signer == NULL)
        return FALSE;
    if (signer->role < ROLE_SUPERVISOR)
        return refusal_set(error, REFUSAL_FORBIDDEN, "a supervisor must sign this");
    return signature_make(signature, signer->name, reason, error);
}
