#include "station/daemon/hub.h"

#include "station/daemon/refusal.h"
#include "station/locking.h"

#include <sys/eventfd.h>
#include <unistd.h>

typedef struct {
    char *key;
    char *event;
    guint64 version;
} Topic;

struct Hub {
    GMutex lock;
    GPtrArray *topics; /* in the order in which they first came up */
    GPtrArray *listeners;
    guint64 version;
    gboolean closed;
};

struct Listener {
    Hub *hub;
    int bell;
    guint64 version;
};

static void topic_free(gpointer data)
{
    Topic *topic = data;
    g_free(topic->key);
    g_free(topic->event);
    g_free(topic);
}

Hub *hub_new(void)
{
    Hub *hub = g_new0(Hub, 1);
    g_mutex_init(&hub->lock);
    hub->topics = g_ptr_array_new_with_free_func(topic_free);
    hub->listeners = g_ptr_array_new();
    return hub;
}

void hub_free(Hub *hub)
{
    g_ptr_array_unref(hub->topics);
    g_ptr_array_unref(hub->listeners);
    g_mutex_clear(&hub->lock);
    g_free(hub);
}

static void ring(const Hub *hub)
{
    for (guint i = 0; i < hub->listeners->len; i++)
        eventfd_write(((Listener *)hub->listeners->pdata[i])->bell, 1);
}

static Topic *find_topic(Hub *hub, const char *key)
{
    for (guint i = 0; i < hub->topics->len; i++) {
        Topic *topic = hub->topics->pdata[i];
        if (g_str_equal(topic->key, key))
            return topic;
    }
    Topic *topic = g_new0(Topic, 1);
    topic->key = g_strdup(key);
    g_ptr_array_add(hub->topics, topic);
    return topic;
}

void hub_publish(Hub *hub, const char *event, const char *subject, const char *line)
{
    g_autofree char *key = g_strjoin(" ", event, subject, NULL);
    HOLD_LOCK(&hub->lock);
    Topic *topic = find_topic(hub, key);
    g_free(topic->event);
    topic->event = g_strconcat("event: ", event, "\ndata: ", line, "\n", NULL);
    topic->version = ++hub->version;
    ring(hub);
}

void hub_close(Hub *hub)
{
    HOLD_LOCK(&hub->lock);
    hub->closed = TRUE;
    ring(hub);
}

guint hub_count_listeners(Hub *hub)
{
    HOLD_LOCK(&hub->lock);
    return hub->listeners->len;
}

Listener *hub_listen(Hub *hub, GError **error)
{
    HOLD_LOCK(&hub->lock);
    int bell =
        hub->listeners->len < HUB_MAX_LISTENERS ? eventfd(1, EFD_CLOEXEC | EFD_NONBLOCK) : -1;
    if (bell < 0) {
        refusal_set(error, REFUSAL_CROWDED, "%u screens are open, and the station serves no more",
                    hub->listeners->len);
        return NULL;
    }
    Listener *listener = g_new(Listener, 1);
    *listener = (Listener){hub, bell, 0};
    g_ptr_array_add(hub->listeners, listener);
    return listener;
}

void listener_free(Listener *listener)
{
    g_mutex_lock(&listener->hub->lock);
    g_ptr_array_remove_fast(listener->hub->listeners, listener);
    g_mutex_unlock(&listener->hub->lock);
    close(listener->bell);
    g_free(listener);
}

int listener_fd(const Listener *listener)
{
    return listener->bell;
}

gboolean listener_take(Listener *listener, GString *events)
{
    Hub *hub = listener->hub;
    HOLD_LOCK(&hub->lock);
    eventfd_t rings;
    eventfd_read(listener->bell, &rings);
    for (guint i = 0; i < hub->topics->len; i++) {
        const Topic *topic = hub->topics->pdata[i];
        if (topic->version > listener->version)
            g_string_append(events, topic->event);
    }
    listener->version = hub->version;
    return !hub->closed;
}
