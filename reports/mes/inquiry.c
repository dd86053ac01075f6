#include "reports/mes/inquiry.h"

#include "inspection/input_error.h"
#include "reports/mes/address.h"
#include "reports/mes/mes_error.h"
#include "reports/mes/web_client.h"

#define USUAL_TIMEOUT_MS 2000

/* The first of each must be in the URL. */
static const char *const ORDER_BLANKS[] = {"{order}", "{station}", NULL};
static const char *const SERIAL_BLANKS[] = {"{serial}", "{product}", "{station}",
                                            "{lot}",    "{order}",   NULL};

/* An escaped value holds no brace, so none is taken for a blank in its turn. */
static char *fill_in(const char *template, const char *const *blanks, const char *const *values)
{
    GString *url = g_string_new(template);
    for (gsize i = 0; blanks[i] != NULL; i++) {
        g_autoptr(GString) value = g_string_new(NULL);
        g_string_append_uri_escaped(value, values[i] != NULL ? values[i] : "", NULL, FALSE);
        /* Or ".." would lead to another path. */
        if (value->len == strspn(value->str, "."))
            g_string_replace(value, ".", "%2E", 0);
        g_string_replace(url, blanks[i], value->str, 0);
    }
    return g_string_free(url, FALSE);
}

static char *read_template(YamlNode *node, const char *const *blanks)
{
    char *template = address_read(node, ADDRESS_WEB_SCHEMES);
    if (!yaml_node_is_sound(node))
        return template;
    g_autofree char *bare =
        fill_in(template, blanks, (const char * [G_N_ELEMENTS(SERIAL_BLANKS)]){NULL});
    g_autofree char *known = g_strjoinv(", ", (GStrv)blanks);
    const char *host = strstr(template, "//") + strlen("//");
    if (strstr(template, blanks[0]) == NULL)
        yaml_node_refuse(node, "the URL needs a %s", blanks[0]);
    else if (strpbrk(bare, "{}") != NULL)
        yaml_node_refuse(node, "the URL may hold only these in braces: %s", known);
    else if (host[strcspn(host, "/?{")] == '{')
        yaml_node_refuse(node, "what is scanned or typed may not choose the host");
    return template;
}

Inquiry *inquiry_read(YamlNode *mapping, const char *data_dir)
{
    static const char *const OFFLINE[] = {"flag", "stop"};
    if (mapping == NULL)
        return NULL;
    Inquiry *inquiry = g_new0(Inquiry, 1);
    inquiry->order_url = read_template(yaml_node_find(mapping, "order_url"), ORDER_BLANKS);
    inquiry->serial_url = read_template(yaml_node_find(mapping, "serial_url"), SERIAL_BLANKS);
    if (inquiry->order_url == NULL && inquiry->serial_url == NULL)
        yaml_node_refuse(mapping, "give an order_url, a serial_url, or both");
    inquiry->stop_offline =
        yaml_node_choice(yaml_node_need(mapping, "offline"), OFFLINE, G_N_ELEMENTS(OFFLINE)) == 1;
    inquiry->simulated = yaml_node_flag(yaml_node_find(mapping, "include_simulated"));
    access_read(&inquiry->access, mapping, data_dir, TRUE, USUAL_TIMEOUT_MS);
    return inquiry;
}

void inquiry_free(Inquiry *inquiry)
{
    g_free(inquiry->order_url);
    g_free(inquiry->serial_url);
    access_clear(&inquiry->access);
    g_free(inquiry);
}

void order_facts_clear(OrderFacts *facts)
{
    g_free(facts->product);
    g_free(facts->customer);
    g_free(facts->date_code);
}

json_t *order_facts_json(const OrderFacts *facts)
{
    return json_pack("{s:s?, s:o?, s:s?, s:s?}", "product", facts->product, "size",
                     facts->size > 0 ? json_integer(facts->size) : NULL, "customer",
                     facts->customer, "date_code", facts->date_code);
}

typedef struct {
    guint status;   /* 0 without a reply */
    json_t *object; /* NULL unless the reply is one, whatever its status */
} Answer;

static void answer_clear(Answer *answer)
{
    json_decref(answer->object);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answer, answer_clear)

/* TRUE for a 2xx with a JSON object. */
static gboolean ask(const Inquiry *inquiry, const char *url, Answer *answer,
                    GCancellable *cancellable, GError **error)
{
    WebRequest request = {
        url, (const char *const[]){"Accept: application/json", "Cache-Control: no-cache", NULL},
        NULL};
    g_auto(WebReply) reply = {0};
    g_autoptr(WebClient) client = web_client_new(&inquiry->access, error);
    if (client == NULL || !web_client_ask(client, &request, &reply, cancellable, error))
        return FALSE;
    g_autoptr(json_t) parsed = json_loads(reply.body->str, JSON_REJECT_DUPLICATES, NULL);
    *answer = (Answer){reply.status, json_is_object(parsed) ? g_steal_pointer(&parsed) : NULL};
    return web_client_check(client, &request, &reply, error) &&
           (answer->object != NULL ||
            mes_fail(error, MES_ERROR_FAILED, "its reply is not a JSON object"));
}

static gboolean is_absent(const json_t *value)
{
    return value == NULL || json_is_null(value) || g_strcmp0(json_string_value(value), "") == 0;
}

/* A date code, such as 2611, often comes as a number. */
static gboolean take_text(const json_t *object, const char *key, char **text, GError **error)
{
    const json_t *value = json_object_get(object, key);
    if (json_is_integer(value))
        *text = g_strdup_printf("%" JSON_INTEGER_FORMAT, json_integer_value(value));
    else if (json_is_string(value) && !is_absent(value))
        *text = g_strstrip(g_strdup(json_string_value(value)));
    return *text != NULL || is_absent(value) ||
           mes_fail(error, MES_ERROR_FAILED, "\"%s\" in its reply is not text", key);
}

static gboolean take_size(const json_t *object, guint *size, GError **error)
{
    const json_t *value = json_object_get(object, "size");
    guint64 count = 0;
    double number = json_number_value(value);
    if (json_is_string(value))
        g_ascii_string_to_unsigned(json_string_value(value), 10, 1, G_MAXINT, &count, NULL);
    else if (number >= 1 && number <= G_MAXINT && number == (double)(guint)number)
        count = (guint)number;
    *size = (guint)count;
    return count > 0 || is_absent(value) ||
           mes_fail(error, MES_ERROR_FAILED, "\"size\" in its reply is not a count of units");
}

gboolean inquiry_ask_order(const Inquiry *inquiry, const char *order, const char *station,
                           OrderFacts *facts, GError **error)
{
    g_autofree char *url =
        fill_in(inquiry->order_url, ORDER_BLANKS, (const char *const[]){order, station});
    g_auto(Answer) answer = {0};
    if (!ask(inquiry, url, &answer, NULL, error)) {
        if (answer.status != 404)
            return FALSE;
        g_clear_error(error);
        return input_refuse(error, "the MES knows no work order %s", order);
    }
    return take_text(answer.object, "product", &facts->product, error) &&
           take_size(answer.object, &facts->size, error) &&
           take_text(answer.object, "customer", &facts->customer, error) &&
           take_text(answer.object, "date_code", &facts->date_code, error) &&
           (facts->product != NULL || facts->size > 0 || facts->customer != NULL ||
            facts->date_code != NULL ||
            mes_fail(error, MES_ERROR_FAILED,
                     "its reply has no product, size, customer or date_code"));
}

gboolean inquiry_ask_serial(const Inquiry *inquiry, const UnitFacts *unit,
                            GCancellable *cancellable, GError **error)
{
    g_autofree char *url = fill_in(
        inquiry->serial_url, SERIAL_BLANKS,
        (const char *const[]){unit->serial, unit->product, unit->station, unit->lot, unit->order});
    g_auto(Answer) answer = {0};
    gboolean answered = ask(inquiry, url, &answer, cancellable, error);
    const json_t *allowed = json_object_get(answer.object, "allowed");
    /* A no counts under any status, such as 403 or 404. */
    if (!json_is_false(allowed))
        return answered && (json_is_true(allowed) ||
                            mes_fail(error, MES_ERROR_FAILED,
                                     "\"allowed\" in its reply is neither true nor false"));
    g_clear_error(error);
    const char *said = json_string_value(json_object_get(answer.object, "reason"));
    g_autofree char *reason =
        access_quote(&inquiry->access, inquiry->serial_url, said != NULL ? said : "");
    if (*reason == '\0')
        return input_refuse(error, "the MES does not allow %s here", unit->serial);
    return input_refuse(error, "the MES does not allow %s here: %s", unit->serial, reason);
}
