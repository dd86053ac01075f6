#include "reports/mes/destination.h"

#include "inspection/input_error.h"
#include "reports/mes/address.h"
#include "reports/mes/b2mml_reply.h"
#include "reports/mes/carrier.h"
#include "reports/mes/message_b2mml.h"
#include "reports/mes/message_cfx.h"
#include "reports/mes/message_json.h"
#include "reports/mes/message_postgresql.h"

#define USUAL_TIMEOUT_MS 10000
/* No name has a colon. */
#define URL_KEY_PREFIX "url:"

static void read_confirmation(Destination *destination, YamlNode *mapping)
{
    if (destination->folder == NULL)
        destination->confirmation = yaml_node_dup_text(yaml_node_find(mapping, "reply_contains"));
}

static Carrier *new_document_carrier(const Destination *destination, GError **error)
{
    return destination->folder != NULL ? carrier_new_folder(destination)
                                       : carrier_new_http(destination, error);
}

/* Refuses a URL that holds more than its carrier would heed. `path` is a pattern. */
static void check_url(const Destination *destination, YamlNode *mapping, const char *path,
                      const char *form)
{
    YamlNode *node = yaml_node_find(mapping, "url");
    if (!yaml_node_is_sound(node))
        return;
    g_autoptr(GUri) uri = address_parse(destination->url, destination->format->schemes, NULL);
    g_autofree char *plain = g_uri_unescape_string(g_uri_get_path(uri), NULL);
    if (plain == NULL || !g_regex_match_simple(path, g_uri_get_path(uri), 0, 0) ||
        g_uri_get_query(uri) != NULL || g_uri_get_fragment(uri) != NULL)
        yaml_node_refuse(node, "expected %s and nothing more: the rest has keys of its own", form);
}

static void refuse_certificates(YamlNode *mapping, const char *remedy)
{
    yaml_node_refuse(yaml_node_find(mapping, "ca"), "it needs TLS: %s", remedy);
    yaml_node_refuse(yaml_node_find(mapping, "certificate"), "it needs TLS: %s", remedy);
}

static void read_cfx_keys(Destination *destination, YamlNode *mapping)
{
    check_url(destination, mapping, "^/?$", "amqps://HOST:PORT");
    if (g_strcmp0(g_uri_peek_scheme(destination->url != NULL ? destination->url : ""), "amqp") == 0)
        refuse_certificates(mapping, "use amqps://");
    if (destination->access.user != NULL)
        yaml_node_need(mapping, "password");
    destination->broker = (Broker){
        .address = yaml_node_dup_text(yaml_node_need(mapping, "address")),
        .virtual_host = yaml_node_dup_text(yaml_node_find(mapping, "virtual_host")),
        .handle = g_strdup(yaml_node_name(yaml_node_find(mapping, "handle"))),
        .trust_routing = yaml_node_flag(yaml_node_find(mapping, "trust_routing")),
    };
}

static void read_postgresql_keys(Destination *destination, YamlNode *mapping)
{
    const Access *access = &destination->access;
    check_url(destination, mapping, "^/[^/]+$", "postgresql://HOST:PORT/DATABASE");
    yaml_node_need(mapping, "user");
    YamlNode *tls = yaml_node_find(mapping, "tls");
    destination->tls = tls != NULL
                           ? yaml_node_flag(tls)
                           : access->ca != NULL || access->certificate != NULL ||
                                 destination->url == NULL || !address_is_loopback(destination->url);
    if (!destination->tls)
        refuse_certificates(mapping, "leave out tls: false");
}

static const Format FORMATS[] = {
    {
        .name = "json",
        .schemes = ADDRESS_WEB_SCHEMES,
        .write = message_json_write,
        .read_keys = read_confirmation,
        .new_carrier = new_document_carrier,
        .media_type = "application/json",
        .extension = "json",
    },
    {
        .name = "b2mml",
        .schemes = ADDRESS_WEB_SCHEMES,
        .write = message_b2mml_write,
        .read_keys = read_confirmation,
        .new_carrier = new_document_carrier,
        .media_type = "application/xml; charset=utf-8",
        .extension = "xml",
        .find_rejection = b2mml_reply_find_rejection,
    },
    {
        .name = "cfx",
        .schemes = (const char *const[]){"amqps", "amqp", NULL},
        .units_only = TRUE,
        .write = message_cfx_write,
        .read_keys = read_cfx_keys,
        .new_carrier = carrier_new_cfx,
    },
    {
        .name = "postgresql",
        .schemes = (const char *const[]){"postgresql", "postgres", NULL},
        .write = message_postgresql_write,
        .read_keys = read_postgresql_keys,
        .new_carrier = carrier_new_postgresql,
    },
};

static const Format *read_format(YamlNode *node)
{
    const char *names[G_N_ELEMENTS(FORMATS)];
    for (gsize i = 0; i < G_N_ELEMENTS(FORMATS); i++)
        names[i] = FORMATS[i].name;
    return &FORMATS[yaml_node_choice(node, names, G_N_ELEMENTS(names))];
}

Destination *destination_read(YamlNode *mapping, const char *data_dir)
{
    Destination *destination = g_new0(Destination, 1);
    destination->name = g_strdup(yaml_node_name(yaml_node_need(mapping, "name")));
    destination->key = g_strdup(destination->name);
    const Format *format = destination->format = read_format(yaml_node_find(mapping, "format"));
    destination->backlog = yaml_node_flag(yaml_node_find(mapping, "backlog"));
    destination->simulated = yaml_node_flag(yaml_node_find(mapping, "include_simulated"));

    gboolean is_document = format->media_type != NULL;
    if (is_document)
        destination->folder = access_read_path(yaml_node_find(mapping, "folder"), data_dir);
    if (destination->folder == NULL) {
        destination->url = address_read(yaml_node_need(mapping, "url"), format->schemes);
        access_read(&destination->access, mapping, data_dir, is_document, USUAL_TIMEOUT_MS);
    } else {
        yaml_node_refuse(yaml_node_find(mapping, "url"), "give a url or a folder, not both");
    }
    if (format->read_keys != NULL)
        format->read_keys(destination, mapping);
    return destination;
}

static const Format *find_document_format(const char *name, GError **error)
{
    if (name == NULL)
        return &FORMATS[0];
    for (gsize i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        if (FORMATS[i].media_type != NULL && g_ascii_strcasecmp(FORMATS[i].name, name) == 0)
            return &FORMATS[i];
    }
    input_refuse(error, "--format is json or b2mml; the others are set up in station.yaml");
    return NULL;
}

/* A new password is not a new destination. A query may be a token, so only a digest is kept. */
static char *make_key(GUri *uri)
{
    g_autofree char *url = g_uri_to_string_partial(uri, G_URI_HIDE_USERINFO | G_URI_HIDE_FRAGMENT);
    if (g_str_equal(g_uri_get_path(uri), "/") && g_uri_get_query(uri) == NULL)
        url[strlen(url) - 1] = '\0';
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, url, -1);
    return g_strconcat(URL_KEY_PREFIX, digest, NULL);
}

Destination *destination_new_for_url(const char *url, const char *format, GError **error)
{
    g_autoptr(Destination) destination = g_new0(Destination, 1);
    destination->format = find_document_format(format, error);
    if (destination->format == NULL)
        return NULL;
    destination->folder = g_filename_from_uri(url, NULL, NULL);
    g_autoptr(GUri) uri = destination->folder != NULL
                              ? g_uri_parse(url, G_URI_FLAGS_ENCODED, error)
                              : address_parse(url, ADDRESS_WEB_SCHEMES, error);
    if (uri == NULL) {
        g_prefix_error(error, "--url: ");
        return NULL;
    }
    destination->url = destination->folder == NULL ? g_strdup(url) : NULL;
    destination->key = make_key(uri);
    destination->name = address_describe(url);
    destination->backlog = TRUE;
    destination->access.timeout_ms = USUAL_TIMEOUT_MS;
    return g_steal_pointer(&destination);
}

Destination *destination_new_for_preview(const char *format, GError **error)
{
    g_autoptr(Destination) destination = g_new0(Destination, 1);
    destination->format = find_document_format(format, error);
    destination->key = g_strdup(URL_KEY_PREFIX);
    destination->name = g_strdup("a new destination");
    destination->backlog = TRUE;
    return destination->format != NULL ? g_steal_pointer(&destination) : NULL;
}

void destination_free(Destination *destination)
{
    g_free(destination->key);
    g_free(destination->name);
    g_free(destination->url);
    g_free(destination->folder);
    access_clear(&destination->access);
    g_free(destination->confirmation);
    g_free(destination->broker.address);
    g_free(destination->broker.virtual_host);
    g_free(destination->broker.handle);
    g_free(destination);
}

gboolean destination_key_is_url(const char *key)
{
    return g_str_has_prefix(key, URL_KEY_PREFIX);
}

char *destination_describe(const Destination *destination)
{
    return destination->folder != NULL ? g_filename_display_name(destination->folder)
                                       : address_describe(destination->url);
}

GBytes *destination_write(const Destination *destination, Store *store, const Sender *sender,
                          gint64 id, GError **error)
{
    g_autoptr(Message) message = message_load(store, sender, id, error);
    if (message == NULL)
        return NULL;
    if (destination->format->units_only && message->entry.kind != MESSAGE_UNIT) {
        input_refuse(error, "%s carries only the results of units", destination->format->name);
        return NULL;
    }
    GBytes *body = destination->format->write(message, destination);
    if (body == NULL)
        g_set_error(error, STORE_ERROR, STORE_ERROR_FAILED, "it holds text that is not UTF-8");
    return body;
}

void destination_drop_foreign_body(const Destination *destination, Delivery *delivery)
{
    if (g_strcmp0(delivery->format, destination->format->name) == 0)
        return;
    g_clear_pointer(&delivery->format, g_free);
    g_clear_pointer(&delivery->body, g_bytes_unref);
}

Subscription destination_subscription(const Destination *destination)
{
    return (Subscription){.backlog = destination->backlog,
                          .simulated = destination->simulated,
                          .units_only = destination->format->units_only};
}

gboolean destination_enrol(const Destination *destination, Store *store, Subscription *subscription,
                           GError **error)
{
    *subscription = destination_subscription(destination);
    return destination_rows_enrol(store, destination->key, destination->name,
                                  destination->format->name, subscription, error);
}
