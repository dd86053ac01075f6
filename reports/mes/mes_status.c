#include "reports/mes/mes_status.h"

#include "inspection/timestamp.h"

static const DestinationRow UNKNOWN;

static void destination_status_free(gpointer data)
{
    DestinationStatus *one = data;
    g_free(one->address);
    backlog_clear(&one->backlog);
    g_free(one);
}

void mes_status_free(MesStatus *status)
{
    g_ptr_array_unref(status->destinations);
    backlog_clear(&status->total);
    g_clear_pointer(&status->rows, g_ptr_array_unref);
    g_free(status);
}

static void add_to_totals(MesStatus *status, const DestinationStatus *one)
{
    Backlog *total = &status->total;
    const Backlog *backlog = &one->backlog;
    for (MessageKind kind = 0; kind < MESSAGE_STORED_KINDS; kind++)
        total->waiting[kind] += backlog->waiting[kind];
    total->pending += backlog->pending;
    total->parked += backlog->parked;
    if (backlog->oldest_at != NULL &&
        (total->oldest_at == NULL || strcmp(backlog->oldest_at, total->oldest_at) < 0)) {
        g_free(total->oldest_at);
        total->oldest_at = g_strdup(backlog->oldest_at);
    }
    status->sent += one->row->sent;
    const char *latest = status->last_error != NULL ? status->last_error->error_at : NULL;
    if (g_strcmp0(one->row->error_at, latest) > 0)
        status->last_error = one->row;
}

/* Takes over what `fields` points to. */
static gboolean add(MesStatus *status, Store *store, DestinationStatus fields,
                    Subscription subscription, GError **error)
{
    DestinationStatus *one = g_memdup2(&fields, sizeof fields);
    g_ptr_array_add(status->destinations, one);
    subscription.destination_id = one->row->subscription.destination_id;
    if (!delivery_rows_count(store, &subscription, &one->backlog, error))
        return FALSE;
    if (one->place != PLACE_REMOVED)
        add_to_totals(status, one);
    return TRUE;
}

static gboolean count_passed_over(Store *store, DestinationStatus *one, Subscription subscription,
                                  GError **error)
{
    subscription.destination_id = one->row->subscription.destination_id;
    subscription.backlog = TRUE;
    g_auto(Backlog) whole = {0};
    if (!delivery_rows_count(store, &subscription, &whole, error))
        return FALSE;
    one->passed_over = whole.pending - one->backlog.pending;
    return TRUE;
}

static gboolean add_given(MesStatus *status, Store *store, const Destination *destination,
                          MesScope scope, GError **error)
{
    const DestinationRow *row = destination_rows_find(status->rows, destination->key);
    DestinationStatus fields = {
        .name = destination->name,
        .format = destination->format->name,
        .address = destination_describe(destination),
        .place = destination_key_is_url(destination->key) ? PLACE_URL : PLACE_NAMED,
        .row = row != NULL ? row : &UNKNOWN,
    };
    Subscription subscription = destination_subscription(destination);
    const GPtrArray *all = status->destinations;
    return add(status, store, fields, subscription, error) &&
           (!scope.passed_over || subscription.backlog ||
            count_passed_over(store, all->pdata[all->len - 1], subscription, error));
}

static gboolean add_other(MesStatus *status, Store *store, const DestinationRow *row,
                          MesScope scope, GError **error)
{
    for (guint i = 0; i < status->destinations->len; i++) {
        if (((const DestinationStatus *)status->destinations->pdata[i])->row == row)
            return TRUE;
    }
    gboolean is_url = destination_key_is_url(row->key);
    DestinationStatus fields = {
        .name = row->name,
        .format = row->format,
        .address = is_url ? g_strdup(row->name) : NULL,
        .place = is_url ? PLACE_URL : PLACE_REMOVED,
        .row = row,
    };
    Subscription subscription = row->subscription;
    subscription.simulated |= scope.simulated;
    return add(status, store, fields, subscription, error);
}

static gboolean has_any_in_use(const MesStatus *status)
{
    for (guint i = 0; i < status->destinations->len; i++) {
        if (((const DestinationStatus *)status->destinations->pdata[i])->place != PLACE_REMOVED)
            return TRUE;
    }
    return FALSE;
}

MesStatus *mes_status_load(Store *store, const GPtrArray *destinations, MesScope scope,
                           GError **error)
{
    g_autoptr(MesStatus) status = g_new0(MesStatus, 1);
    status->destinations = g_ptr_array_new_with_free_func(destination_status_free);
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    if (transaction == NULL || (status->rows = destination_rows_load(store, error)) == NULL)
        return NULL;
    for (guint i = 0; i < destinations->len; i++) {
        if (!add_given(status, store, destinations->pdata[i], scope, error))
            return NULL;
    }
    for (guint i = 0; scope.others && i < status->rows->len; i++) {
        if (!add_other(status, store, status->rows->pdata[i], scope, error))
            return NULL;
    }
    if (scope.others && !has_any_in_use(status) &&
        !delivery_rows_count(store, &(Subscription){.simulated = scope.simulated}, &status->total,
                             error))
        return NULL;
    return g_steal_pointer(&status);
}

gint64 mes_status_age_s(const Backlog *backlog)
{
    if (backlog->oldest_at == NULL)
        return 0;
    return MAX(0, g_get_real_time() / G_USEC_PER_SEC - timestamp_to_unix(backlog->oldest_at));
}

static const char *state_name(const DestinationStatus *one)
{
    return one->place == PLACE_REMOVED ? "removed" : health_name(one->row->health);
}

static json_t *figures_json(guint64 sent, const Backlog *backlog, const DestinationRow *failed)
{
    const guint64 *waiting = backlog->waiting;
    // clang-format off
    return json_pack(
        "{s:I, s:I, s:I, s:s?, s:o?, s:o, s:s?, s:o?, s:{s:I, s:I, s:I, s:I}}",
        "sent", (json_int_t)sent,
        "pending", (json_int_t)backlog->pending,
        "parked", (json_int_t)backlog->parked,
        "oldest_at", backlog->oldest_at,
        "oldest_age_s", backlog->oldest_at != NULL ? json_integer(mes_status_age_s(backlog)) : NULL,
        "last_error", json_value_text(failed->error),
        "last_error_at", failed->error_at,
        "last_error_message", failed->error_on != 0 ? json_integer(failed->error_on) : NULL,
        "waiting",
            "units", (json_int_t)waiting[MESSAGE_UNIT],
            "decisions", (json_int_t)waiting[MESSAGE_DECISION],
            "dispositions", (json_int_t)waiting[MESSAGE_DISPOSITION],
            "voids", (json_int_t)waiting[MESSAGE_VOID]);
    // clang-format on
}

static json_t *destination_json(gconstpointer element)
{
    const DestinationStatus *one = element;
    // clang-format off
    json_t *object = json_pack("{s:I, s:o, s:s, s:o, s:b, s:s, s:s?}",
                               "id", (json_int_t)one->row->subscription.destination_id,
                               "name", json_value_text(one->name),
                               "format", one->format,
                               "address", json_value_text(one->address),
                               "by_hand", one->place == PLACE_URL,
                               "state", state_name(one),
                               "last_sent_at", one->row->sent_at);
    // clang-format on
    json_object_update_new(object, figures_json(one->row->sent, &one->backlog, one->row));
    return object;
}

json_t *mes_status_json(const MesStatus *status)
{
    json_t *object = figures_json(status->sent, &status->total,
                                  status->last_error != NULL ? status->last_error : &UNKNOWN);
    json_object_set_new(object, "destinations",
                        json_value_map(status->destinations, destination_json));
    return object;
}

static char *spell_age(gint64 seconds)
{
    static const struct {
        gint64 seconds;
        const char *name;
    } UNITS[] = {{86400, "days"}, {3600, "h"}, {60, "min"}, {1, "s"}};
    gsize i = 0;
    while (i + 1 < G_N_ELEMENTS(UNITS) && seconds < 2 * UNITS[i].seconds)
        i++;
    return g_strdup_printf("%" G_GINT64_FORMAT " %s", seconds / UNITS[i].seconds, UNITS[i].name);
}

static void add_row(Block *table, const DestinationStatus *one)
{
    gboolean troubled = one->row->health != HEALTH_OK || one->backlog.parked > 0;
    Row *row = block_add_row(table, troubled ? TONE_BAD : TONE_PLAIN);
    row_add_text(row, one->name);
    row_add_text(row, one->format);
    row_add_text(row, state_name(one));
    row_add_printf(row, "%" G_GUINT64_FORMAT, one->row->sent);
    row_add_printf(row, "%" G_GUINT64_FORMAT, one->backlog.pending);
    row_add_printf(row, "%" G_GUINT64_FORMAT, one->backlog.parked);
    row_take_text(row, one->backlog.oldest_at != NULL ? spell_age(mes_status_age_s(&one->backlog))
                                                      : NULL);
}

static void add_remarks(Document *sheet, const DestinationStatus *one)
{
    const DestinationRow *row = one->row;
    g_autofree char *about =
        row->error_on != 0 ? g_strdup_printf(", with message %" G_GINT64_FORMAT, row->error_on)
                           : NULL;
    if (row->error != NULL)
        document_add_paragraph(sheet, "%s last had an error at %s%s: %s", one->name, row->error_at,
                               about != NULL ? about : "", row->error);
    if (row->health == HEALTH_PAUSED)
        document_add_paragraph(sheet, "Mend its sign-in. Then `lcdqc mes push` tries at once.");
    if (one->passed_over > 0)
        document_add_paragraph(sheet,
                               "%s is not sent the %" G_GUINT64_FORMAT " results from before it "
                               "was named. To send them, give it `backlog: yes`.",
                               one->name, one->passed_over);
    if (one->place == PLACE_REMOVED)
        document_add_paragraph(sheet,
                               "%s is no longer in station.yaml. Put it back to go on where it "
                               "stopped, or run: lcdqc mes forget %s",
                               one->name, one->name);
}

Document *mes_status_sheet(const MesStatus *status)
{
    Document *sheet = document_new();
    const GPtrArray *all = status->destinations;
    Block *table = all->len > 0
                       ? document_add_table(sheet, "Destination|Format|State|>Sent|>Pending|"
                                                   ">Parked|>Oldest")
                       : NULL;
    for (guint i = 0; i < all->len; i++)
        add_row(table, all->pdata[i]);
    for (guint i = 0; i < all->len; i++)
        add_remarks(sheet, all->pdata[i]);
    if (status->total.parked > 0)
        document_add_paragraph(sheet, "To see what is parked, run: lcdqc mes parked");
    if (!has_any_in_use(status))
        document_add_paragraph(sheet,
                               "No destination is set up. Results that wait for one: "
                               "%" G_GUINT64_FORMAT,
                               status->total.pending);
    return sheet;
}
