#include "reports/mes/deadline.h"

#include "reports/mes/mes_error.h"

#define LOOKUP_WATCH_MS 20

Deadline deadline_in(guint milliseconds, GCancellable *cancellable)
{
    return (Deadline){g_get_monotonic_time() + milliseconds * G_TIME_SPAN_MILLISECOND, cancellable};
}

Deadline deadline_share(Deadline deadline, guint n_parts)
{
    gint64 now_us = g_get_monotonic_time();
    deadline.at_us = now_us + (deadline.at_us - now_us) / n_parts;
    return deadline;
}

/* Rounded up, so that a wait of this length does end it. */
static int milliseconds_left(Deadline deadline)
{
    gint64 left_us = MAX(deadline.at_us - g_get_monotonic_time(), 0);
    return (int)((left_us + G_TIME_SPAN_MILLISECOND - 1) / G_TIME_SPAN_MILLISECOND);
}

gboolean deadline_is_over(Deadline deadline)
{
    return milliseconds_left(deadline) == 0 || g_cancellable_is_cancelled(deadline.cancellable);
}

gboolean deadline_wait(Deadline deadline, int fd, GIOCondition condition)
{
    GPollFD watched[2] = {{.fd = fd, .events = (gushort)condition}};
    gboolean can_be_cancelled = g_cancellable_make_pollfd(deadline.cancellable, &watched[1]);
    while (watched[0].revents == 0 && !deadline_is_over(deadline))
        g_poll(watched, can_be_cancelled ? 2 : 1, milliseconds_left(deadline));
    if (can_be_cancelled)
        g_cancellable_release_fd(deadline.cancellable);
    return watched[0].revents != 0;
}

typedef struct {
    Deadline deadline;
    GCancellable *abandon;
    GAsyncResult *result;
} Lookup;

static void keep_result(G_GNUC_UNUSED GObject *resolver, GAsyncResult *result, gpointer data)
{
    ((Lookup *)data)->result = g_object_ref(result);
}

static gboolean abandon_when_over(gpointer data)
{
    const Lookup *lookup = data;
    if (deadline_is_over(lookup->deadline))
        g_cancellable_cancel(lookup->abandon);
    return G_SOURCE_CONTINUE;
}

static GList *look_up(Deadline deadline, const char *host, GError **error)
{
    g_autoptr(GResolver) resolver = g_resolver_get_default();
    g_autoptr(GCancellable) abandon = g_cancellable_new();
    g_autoptr(GMainContext) context = g_main_context_new();
    g_autoptr(GSource) timer = g_timeout_source_new(LOOKUP_WATCH_MS);
    Lookup lookup = {deadline, abandon, NULL};
    g_source_set_callback(timer, abandon_when_over, &lookup, NULL);
    g_source_attach(timer, context);

    g_main_context_push_thread_default(context);
    g_resolver_lookup_by_name_async(resolver, host, abandon, keep_result, &lookup);
    while (lookup.result == NULL)
        g_main_context_iteration(context, TRUE);
    g_main_context_pop_thread_default(context);
    g_source_destroy(timer);

    g_autoptr(GAsyncResult) result = lookup.result;
    return g_resolver_lookup_by_name_finish(resolver, result, error);
}

GStrv deadline_resolve(Deadline deadline, const char *host, GError **error)
{
    g_autoptr(GError) trouble = NULL;
    GList *addresses = look_up(deadline, host, &trouble);
    if (addresses == NULL) {
        mes_fail(error, MES_ERROR_DOWN, "no connection: %s",
                 deadline_is_over(deadline) ? "the name server did not answer in time"
                                            : trouble->message);
        return NULL;
    }
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
    for (const GList *each = addresses; each != NULL; each = each->next) {
        g_autofree char *text = g_inet_address_to_string(each->data);
        g_strv_builder_add(texts, text);
    }
    g_resolver_free_addresses(addresses);
    return g_strv_builder_end(texts);
}
