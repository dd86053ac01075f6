#include <glib.h>

#ifdef LCDQC_AMQP
#include "reports/mes/amqp_sender.h"

/* Attaching anew shows that the connection still stands before a message is risked on it. It also
 * brings back a queue that was deleted, whose messages an old RabbitMQ would go on accepting. */
#define LINK_LIFE_US G_TIME_SPAN_SECOND
/* No heartbeat is sent between messages, so a broker or a firewall may have dropped an older one
 * without a word. */
#define LONGEST_IDLE_US G_TIME_SPAN_MINUTE

struct AmqpSender {
    const Destination *destination;
    AmqpWire *wire; /* NULL when it is not connected, as are the next two */
    pn_session_t *session;
    pn_link_t *link;
    gint64 attached_at_us;
    guint64 counter; /* names links and deliveries */
};

AmqpSender *amqp_sender_new(const Destination *destination)
{
    AmqpSender *sender = g_new0(AmqpSender, 1);
    sender->destination = destination;
    return sender;
}

static void hang_up(AmqpSender *sender)
{
    g_clear_pointer(&sender->wire, amqp_wire_free);
    sender->session = NULL;
    sender->link = NULL;
}

void amqp_sender_free(AmqpSender *sender)
{
    hang_up(sender);
    g_free(sender);
}

static char *dup_text(pn_data_t *data)
{
    pn_type_t type = proton.pn_data_type(data);
    if (type != PN_STRING && type != PN_SYMBOL)
        return NULL;
    pn_bytes_t bytes = proton.pn_data_get_bytes(data);
    return g_strndup(bytes.start, bytes.size);
}

/* What the broker said of itself on opening, or NULL. */
static char *find_property(const AmqpSender *sender, const char *name)
{
    pn_data_t *map = proton.pn_connection_remote_properties(amqp_wire_connection(sender->wire));
    proton.pn_data_rewind(map);
    if (!proton.pn_data_next(map) || !proton.pn_data_enter(map))
        return NULL;
    while (proton.pn_data_next(map)) {
        g_autofree char *key = dup_text(map);
        if (proton.pn_data_next(map) && g_strcmp0(key, name) == 0)
            return dup_text(map);
    }
    return NULL;
}

/* From 3.13 on, every RabbitMQ releases a message that reaches no queue. Before, only an address
 * that declares its own queue is sure to have one. */
static gboolean check_routing(const AmqpSender *sender, GError **error)
{
    const Broker *broker = &sender->destination->broker;
    g_autofree char *product = find_property(sender, "product");
    g_autofree char *version = find_property(sender, "version");
    if (broker->trust_routing || g_strcmp0(product, "RabbitMQ") != 0 ||
        g_regex_match_simple("^(/queue/)?[^/]+$", broker->address, 0, 0) ||
        (version != NULL && strverscmp(version, "3.13") >= 0))
        return TRUE;
    return mes_fail(error, MES_ERROR_DOWN,
                    "RabbitMQ before 3.13 may accept a message that reaches no queue, and drop it. "
                    "Send to /queue/NAME, or make sure that %s leads to a durable queue and set "
                    "trust_routing: true",
                    broker->address);
}

static gboolean has_credit(gpointer link)
{
    return proton.pn_link_credit(link) > 0;
}

static gboolean await_credit(AmqpSender *sender, Deadline deadline, GError **error)
{
    const char *address = sender->destination->broker.address;
    g_autoptr(GError) trouble = NULL;
    if (amqp_wire_await(sender->wire, has_credit, sender->link, deadline, &trouble))
        return TRUE;
    if (trouble->code != MES_ERROR_STALLED)
        return mes_fail(error,
                        trouble->code == MES_ERROR_DENIED ? MES_ERROR_DENIED : MES_ERROR_DOWN,
                        "no link to %s: %s", address, trouble->message);
    if ((proton.pn_link_state(sender->link) & PN_REMOTE_ACTIVE) != 0)
        return mes_fail(error, MES_ERROR_DOWN, "the broker takes no messages for %s now", address);
    return mes_fail(error, MES_ERROR_DOWN,
                    "no link to %s: the broker left the attach unanswered. Check that it exists, "
                    "and that this user may write to it",
                    address);
}

static gboolean attach(AmqpSender *sender, Deadline deadline, GError **error)
{
    if (sender->link != NULL) {
        proton.pn_link_close(sender->link);
        proton.pn_link_free(sender->link);
    }
    g_autofree char *name = g_strdup_printf("results-%" G_GUINT64_FORMAT, ++sender->counter);
    sender->link = proton.pn_sender(sender->session, name);
    sender->attached_at_us = g_get_monotonic_time();
    pn_terminus_t *target = proton.pn_link_target(sender->link);
    proton.pn_terminus_set_address(target, sender->destination->broker.address);
    /* Or a queue that this declares would not outlive a restart of the broker. */
    proton.pn_terminus_set_durability(target, PN_CONFIGURATION);
    proton.pn_link_set_snd_settle_mode(sender->link, PN_SND_UNSETTLED);
    proton.pn_link_open(sender->link);
    return await_credit(sender, deadline, error);
}

static gboolean reuse_connection(AmqpSender *sender, Deadline deadline)
{
    gint64 age_us = g_get_monotonic_time() - sender->attached_at_us;
    if (sender->wire == NULL || age_us > LONGEST_IDLE_US)
        return FALSE;
    /* A new connection needs time too. */
    deadline = deadline_share(deadline, 2);
    return (age_us > LINK_LIFE_US ? attach : await_credit)(sender, deadline, NULL);
}

static gboolean connect_anew(AmqpSender *sender, Deadline deadline, GError **error)
{
    hang_up(sender);
    sender->wire = amqp_wire_open(sender->destination, deadline, error);
    if (sender->wire == NULL || !check_routing(sender, error))
        return FALSE;
    sender->session = proton.pn_session(amqp_wire_connection(sender->wire));
    proton.pn_session_open(sender->session);
    return attach(sender, deadline, error);
}

static gboolean has_outcome(gpointer delivery)
{
    guint64 state = proton.pn_delivery_remote_state(delivery);
    return proton.pn_delivery_settled(delivery) || (state != 0 && state != PN_RECEIVED);
}

static gboolean check_outcome(const AmqpSender *sender, pn_delivery_t *delivery, GError **error)
{
    pn_condition_t *reason = proton.pn_disposition_condition(proton.pn_delivery_remote(delivery));
    switch (proton.pn_delivery_remote_state(delivery)) {
    case PN_ACCEPTED:
        return TRUE;
    case PN_REJECTED:
        /* One without a reason may only mean a full queue. */
        return amqp_wire_fail(sender->wire, "the broker rejected it", reason,
                              proton.pn_condition_get_name(reason) != NULL ? MES_ERROR_REFUSED
                                                                           : MES_ERROR_FAILED,
                              error);
    case PN_RELEASED:
        return mes_fail(error, MES_ERROR_FAILED,
                        "the broker released it: no queue behind %s took it",
                        sender->destination->broker.address);
    default:
        return mes_fail(error, MES_ERROR_FAILED, "the broker did not accept it");
    }
}

static gboolean transfer(AmqpSender *sender, pn_bytes_t bytes, Deadline deadline, GError **error)
{
    guint64 most = proton.pn_link_remote_max_message_size(sender->link);
    if (most != 0 && bytes.size > most)
        return mes_fail(error, MES_ERROR_REFUSED,
                        "it has %zu bytes, and the broker takes at most %" G_GUINT64_FORMAT,
                        bytes.size, most);
    guint64 tag = ++sender->counter;
    pn_delivery_t *delivery =
        proton.pn_delivery(sender->link, (pn_delivery_tag_t){sizeof tag, (const char *)&tag});
    proton.pn_link_send(sender->link, bytes.start, bytes.size);
    proton.pn_link_advance(sender->link);
    if (!amqp_wire_await(sender->wire, has_outcome, delivery, deadline, error)) {
        hang_up(sender);
        return FALSE;
    }
    gboolean accepted = check_outcome(sender, delivery, error);
    proton.pn_delivery_settle(delivery);
    return accepted;
}

gboolean amqp_sender_publish(AmqpSender *sender, pn_message_t *message, Deadline deadline,
                             GError **error)
{
    if (!reuse_connection(sender, deadline) && !connect_anew(sender, deadline, error)) {
        hang_up(sender);
        return FALSE;
    }
    pn_rwbytes_t buffer = {0};
    gssize size = proton.pn_message_encode2(message, &buffer);
    gboolean accepted =
        size >= 0 ? transfer(sender, (pn_bytes_t){(gsize)size, buffer.start}, deadline, error)
                  : mes_fail(error, MES_ERROR_FAILED, "Qpid Proton could not encode it");
    free(buffer.start);
    return accepted;
}
#endif
