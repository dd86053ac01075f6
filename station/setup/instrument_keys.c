#include "station/setup/instrument_keys.h"

#include <string.h>

#define LONGEST_MS 60000

const char *const INSTRUMENT_KEYS_MEASURANDS[N_MEASURANDS] = {"volts", "amps", "celsius",
                                                              "humidity", "lux"};

static double or_fallback(Decimal value, double fallback)
{
    return value != DECIMAL_NONE ? decimal_to_double(value) : fallback;
}

double instrument_keys_number(YamlNode *node, double fallback)
{
    return or_fallback(yaml_node_decimal(node), fallback);
}

double instrument_keys_positive(YamlNode *node, double fallback)
{
    return or_fallback(yaml_node_positive(node), fallback);
}

guint instrument_keys_ms(YamlNode *node, guint fallback)
{
    return node != NULL ? yaml_node_count(node, 0, LONGEST_MS) : fallback;
}

const char *instrument_keys_pattern(YamlNode *node)
{
    const char *text = yaml_node_text(node);
    g_autoptr(GError) error = NULL;
    g_autoptr(GRegex) regex = text != NULL ? g_regex_new(text, G_REGEX_RAW, 0, &error) : NULL;
    if (error != NULL)
        yaml_node_refuse(node, "%s", error->message);
    if (text != NULL && strstr(text, "\u00A0") != NULL)
        yaml_node_refuse(node, "it holds a no-break space, which no reply would match: type a "
                               "plain space");
    return regex != NULL ? text : NULL;
}

char *instrument_keys_dup_date(YamlNode *node)
{
    const char *text = yaml_node_text(node);
    if (text == NULL)
        return NULL;
    g_autofree char *midnight = g_strconcat(text, "T00:00:00Z", NULL);
    g_autoptr(GDateTime) date = g_date_time_new_from_iso8601(midnight, NULL);
    if (date != NULL && link_matches("^[0-9]{4}-[0-9]{2}-[0-9]{2}$", text))
        return g_strdup(text);
    yaml_node_refuse(node, "%s is not a date such as 2027-03-31", text);
    return NULL;
}

GStrv instrument_keys_dup_words(YamlNode *list)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        const char *text = yaml_node_text(node);
        if (text != NULL)
            g_strv_builder_add(builder, text);
    }
    return g_strv_builder_end(builder);
}

static void read_framing(YamlNode *node, SerialFormat *format)
{
    const char *text = yaml_node_text(node);
    if (text == NULL)
        return;
    if (!link_matches("^[78][NEO][12]$", text)) {
        yaml_node_refuse(node, "%s is not a framing such as 8N1 or 7E2", text);
        return;
    }
    format->data_bits = (guint)g_ascii_digit_value(text[0]);
    format->parity = g_ascii_toupper(text[1]);
    format->stop_bits = (guint)g_ascii_digit_value(text[2]);
}

static void read_terminator(YamlNode *mapping, LinkConfig *link)
{
    static const char *const NAMES[] = {"lf", "cr", "crlf"};
    static const char *const BYTES[] = {"\n", "\r", "\r\n"};
    YamlNode *node = yaml_node_find(mapping, "terminator");
    if (node != NULL)
        link->terminator = BYTES[yaml_node_choice(node, NAMES, G_N_ELEMENTS(NAMES))];
}

void instrument_keys_serial(YamlNode *mapping, LinkConfig *link)
{
    SerialFormat *format = &link->endpoint.serial;
    YamlNode *baud = yaml_node_find(mapping, "baud");
    if (baud != NULL)
        format->baud = yaml_node_count(baud, 1200, 921600);
    if (!transport_serial_has_baud(format->baud))
        yaml_node_refuse(baud, "%u is not a standard baud rate", format->baud);
    read_framing(yaml_node_find(mapping, "framing"), format);
    YamlNode *rts_cts = yaml_node_find(mapping, "rts_cts");
    if (rts_cts != NULL)
        format->rts_cts = yaml_node_flag(rts_cts);
    read_terminator(mapping, link);
}

static char *read_host(YamlNode *node, const char *text, Endpoint *endpoint)
{
    g_autoptr(GSocketConnectable) parsed = link_matches("^[][a-z0-9._:%-]+$", text)
                                               ? g_network_address_parse(text, endpoint->port, NULL)
                                               : NULL;
    GNetworkAddress *address = (GNetworkAddress *)parsed;
    if (address == NULL || *g_network_address_get_hostname(address) == '\0') {
        yaml_node_refuse(node, "expected tcp:HOST or tcp:HOST:PORT");
        return NULL;
    }
    endpoint->port = g_network_address_get_port(address);
    if (endpoint->port == 0)
        yaml_node_refuse(node, "this model has no usual port, so write tcp:HOST:PORT");
    return g_strdup(g_network_address_get_hostname(address));
}

/* What follows "SCHEME:" or "SCHEME://"; NULL for another scheme. */
static const char *after_scheme(const char *text, const char *scheme)
{
    if (text == NULL || g_ascii_strncasecmp(text, scheme, strlen(scheme)) != 0)
        return NULL;
    text += strlen(scheme);
    return g_str_has_prefix(text, "//") ? text + strlen("//") : text;
}

char *instrument_keys_address(YamlNode *entry, LinkConfig *link)
{
    YamlNode *node = yaml_node_need(entry, "address");
    const char *text = yaml_node_text(node);
    const char *host = after_scheme(text, "tcp:");
    const char *tty = after_scheme(text, "serial:");
    const char *usb = after_scheme(text, "usbtmc:");
    Endpoint *endpoint = &link->endpoint;
    gboolean has_lan = endpoint->port != 0;
    char *place = NULL;
    if (host != NULL || usb != NULL) {
        endpoint->transport = host != NULL ? &TRANSPORT_TCP : &TRANSPORT_USBTMC;
        place = host != NULL ? read_host(node, host, endpoint) : g_strdup(usb);
        /* One with no LAN port of its own is behind a serial adapter. */
        if (usb != NULL || has_lan)
            link->terminator = "\n";
        read_terminator(entry, link);
    } else {
        endpoint->transport = &TRANSPORT_SERIAL;
        place = g_strdup(tty);
        instrument_keys_serial(entry, link);
    }
    if (host == NULL && (place == NULL || !g_path_is_absolute(place)))
        yaml_node_refuse(node, "expected tcp:HOST[:PORT], serial:/dev/NAME or usbtmc:/dev/NAME");
    endpoint->place = place;
    return place;
}
