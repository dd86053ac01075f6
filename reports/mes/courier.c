#include "reports/mes/courier.h"

#include "db/delivery_rows.h"
#include "reports/mes/carrier.h"
#include "reports/mes/courier_turn.h"

/* The messages that are sealed with one sync. */
#define BATCH_IDS 128
/* What a round will sit out of Retry-After, in all. */
#define PATIENCE_S 10

struct Courier {
    const Destination *destination;
    char *database;
    Store *store;
    Subscription subscription;
    Sender sender;
    Carrier *carrier; /* NULL until it is needed */
    gint64 claimed_id;
};

/* A round under way. */
typedef struct {
    Courier *courier;
    Round *round;
    GCancellable *cancellable;
    gint64 after_id;
    gint64 leap_id; /* where the last round gave up */
    guint most_failures;
    guint failures; /* in a row */
    guint waited_s;
    gboolean has_leapt;
} Walk;

Courier *courier_new(const char *database, const Destination *destination, const Sender *sender,
                     GError **error)
{
    g_autoptr(Courier) courier = g_new0(Courier, 1);
    courier->destination = destination;
    courier->database = g_strdup(database);
    courier->sender = *sender;
    courier->store = store_open(database, error);
    if (courier->store == NULL ||
        !destination_enrol(destination, courier->store, &courier->subscription, error))
        return NULL;
    return g_steal_pointer(&courier);
}

void courier_free(Courier *courier)
{
    if (courier->carrier != NULL)
        courier->carrier->ops->free(courier->carrier);
    g_clear_pointer(&courier->store, store_close);
    g_free(courier->database);
    g_free(courier);
}

void round_fail(Round *round, const GError *fault)
{
    g_free(round->trouble);
    round->trouble = g_strdup(fault->message);
    round->health = HEALTH_FAILING;
    round->gave_up = TRUE;
}

void round_clear(Round *round)
{
    g_free(round->trouble);
}

/* Writes the bodies that are still missing. One that cannot be written gets an error instead. */
static gboolean write_bodies(Courier *courier, const GPtrArray *batch, gboolean *any,
                             GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(courier->store, error);
    for (guint i = 0; transaction != NULL && i < batch->len; i++) {
        Delivery *delivery = batch->pdata[i];
        destination_drop_foreign_body(courier->destination, delivery);
        if (delivery->body != NULL)
            continue;
        *any = TRUE;
        g_autoptr(GError) trouble = NULL;
        delivery->body = destination_write(courier->destination, courier->store, &courier->sender,
                                           delivery->id, &trouble);
        g_free(delivery->error);
        delivery->error = trouble != NULL ? g_strdup(trouble->message) : NULL;
        delivery->format = trouble == NULL ? g_strdup(courier->destination->format->name) : NULL;
    }
    return transaction != NULL;
}

static gboolean seal(Courier *courier, const GPtrArray *batch, gint64 last_id, GError **error)
{
    Store *store = courier->store;
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    if (transaction == NULL || !delivery_rows_claim(store, &courier->subscription, last_id, error))
        return FALSE;
    for (guint i = 0; i < batch->len; i++) {
        const Delivery *delivery = batch->pdata[i];
        if (delivery->body != NULL &&
            !delivery_rows_seal(store, courier->subscription.destination_id, delivery, error))
            return FALSE;
    }
    return transaction_commit(transaction, error);
}

/* The bodies are written before the store is locked, so that no slot waits for that. */
static GPtrArray *take_batch(Courier *courier, gint64 first_id, gint64 last_id, GError **error)
{
    g_autoptr(GPtrArray) batch = delivery_rows_load_pending(courier->store, &courier->subscription,
                                                            first_id, last_id, error);
    gboolean any_new = FALSE;
    if (batch == NULL || !write_bodies(courier, batch, &any_new, error) ||
        (any_new && !seal(courier, batch, last_id, error)))
        return NULL;
    return g_steal_pointer(&batch);
}

static gboolean carry(Courier *courier, const Parcel *parcel, GCancellable *cancellable,
                      GError **error)
{
    const Destination *destination = courier->destination;
    if (courier->carrier == NULL)
        courier->carrier = destination->format->new_carrier(destination, error);
    if (courier->carrier == NULL)
        return mes_recast(error, MES_ERROR_DOWN);
    return courier->carrier->ops->send(courier->carrier, parcel, cancellable, error);
}

static gboolean attempt(const Walk *walk, const Delivery *delivery, GError **error)
{
    Courier *courier = walk->courier;
    if (delivery->body == NULL)
        return mes_fail(error, MES_ERROR_REFUSED, "it could not be written: %s", delivery->error);
    Parcel parcel = {delivery->id, delivery->uuid, delivery->kind, delivery->body};
    return carry(courier, &parcel, walk->cancellable, error);
}

/* Without a sync: if a power cut loses this, the message is only sent again. */
static gboolean note_outcome(Courier *courier, gint64 id, const GError *trouble, GError **error)
{
    Store *store = courier->store;
    gint64 destination_id = courier->subscription.destination_id;
    g_autoptr(Transaction) transaction = store_begin_unsynced(store, error);
    return transaction != NULL &&
           (trouble == NULL ? delivery_rows_confirm(store, destination_id, id, error)
                            : delivery_rows_fail(store, destination_id, id, trouble->message,
                                                 trouble->code == MES_ERROR_REFUSED, error)) &&
           transaction_commit(transaction, error);
}

/* Returns whether the round may go on. */
static gboolean heed_retry_after(Walk *walk)
{
    const Carrier *carrier = walk->courier->carrier;
    guint wait_s = carrier != NULL ? carrier->retry_after_s : 0;
    walk->waited_s += wait_s;
    if (walk->waited_s > PATIENCE_S) {
        walk->round->retry_after_s = wait_s;
        return FALSE;
    }
    if (wait_s > 0)
        courier_turn_sleep(wait_s * 1000, walk->cancellable);
    return TRUE;
}

/* Before it gives up, a round leaps to where the last one did. So a few messages that always fail
 * cannot keep the rest back, while after an outage the oldest still goes first. */
static void leap_or_give_up(Walk *walk)
{
    walk->failures = 0;
    if (!walk->has_leapt && walk->leap_id >= walk->after_id) {
        walk->has_leapt = TRUE;
        walk->after_id = walk->leap_id;
    } else {
        walk->round->gave_up = TRUE;
        walk->leap_id = walk->after_id;
    }
}

static void take_stock(Walk *walk, const GError *trouble)
{
    Round *round = walk->round;
    if (trouble != NULL) {
        g_free(round->trouble);
        round->trouble = g_strdup(trouble->message);
    }
    if (trouble == NULL || trouble->code == MES_ERROR_REFUSED) {
        ++*(trouble == NULL ? &round->sent : &round->parked);
        walk->failures = 0;
        return;
    }
    round->health =
        MAX(round->health, trouble->code == MES_ERROR_DENIED ? HEALTH_PAUSED : HEALTH_FAILING);
    walk->failures += trouble->code == MES_ERROR_STALLED ? walk->most_failures / 2 : 1;
    if (!heed_retry_after(walk))
        round->gave_up = TRUE;
    else if (trouble->code == MES_ERROR_DOWN || trouble->code == MES_ERROR_DENIED ||
             walk->failures >= walk->most_failures)
        leap_or_give_up(walk);
}

static gboolean deliver(Walk *walk, const Delivery *delivery, GError **error)
{
    Courier *courier = walk->courier;
    walk->after_id = delivery->id;
    gboolean held;
    if (!delivery_rows_is_held(courier->store, courier->subscription.destination_id, delivery->id,
                               &held, error))
        return FALSE;
    if (held)
        return TRUE;
    g_autoptr(GError) trouble = NULL;
    /* Being stopped is no fault of the destination. */
    if (!attempt(walk, delivery, &trouble) && g_cancellable_is_cancelled(walk->cancellable))
        return TRUE;
    if (!note_outcome(courier, delivery->id, trouble, error))
        return FALSE;
    take_stock(walk, trouble);
    return TRUE;
}

static gboolean goes_on(const Walk *walk)
{
    return !walk->round->gave_up && !g_cancellable_is_cancelled(walk->cancellable);
}

/* Moves the spans past what is not wanted, or every round would read through it again. */
static gboolean skip_rest(Courier *courier, gint64 last_id, GError **error)
{
    if (courier->claimed_id == last_id)
        return TRUE;
    g_autoptr(Transaction) transaction = store_begin_unsynced(courier->store, error);
    if (transaction == NULL ||
        !delivery_rows_claim(courier->store, &courier->subscription, last_id, error) ||
        !transaction_commit(transaction, error))
        return FALSE;
    courier->claimed_id = last_id;
    return TRUE;
}

static gboolean walk_outbox(Walk *walk, GError **error)
{
    Courier *courier = walk->courier;
    gint64 last_id;
    if (!outbox_rows_last_id(courier->store, &last_id, error))
        return FALSE;
    while (goes_on(walk)) {
        gint64 first_id;
        if (!delivery_rows_find_next(courier->store, &courier->subscription, walk->after_id,
                                     &first_id, error))
            return FALSE;
        if (first_id == 0 || first_id > last_id) {
            walk->leap_id = 0;
            return skip_rest(courier, last_id, error);
        }
        g_autoptr(GPtrArray) batch =
            take_batch(courier, first_id, MIN(first_id + BATCH_IDS - 1, last_id), error);
        if (batch == NULL)
            return FALSE;
        for (guint i = 0; i < batch->len && goes_on(walk); i++) {
            const Delivery *delivery = batch->pdata[i];
            if (delivery->id > walk->after_id && !deliver(walk, delivery, error))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean note_round(const Walk *walk, const DestinationRow *before, GError **error)
{
    Store *store = walk->courier->store;
    Health health = walk->round->health;
    if (g_cancellable_is_cancelled(walk->cancellable) ||
        (health == before->health && walk->leap_id == before->gave_up_at))
        return TRUE;
    g_autoptr(Transaction) transaction = store_begin_unsynced(store, error);
    return transaction != NULL &&
           destination_rows_note_round(store, before->subscription.destination_id, health,
                                       walk->leap_id, error) &&
           transaction_commit(transaction, error);
}

static gboolean make_round(Walk *walk, GError **error)
{
    Courier *courier = walk->courier;
    GCancellable *cancellable = walk->cancellable;
    g_autoptr(GError) not_taken = NULL;
    g_autoptr(CourierTurn) turn = courier_turn_take(
        courier->database, courier->subscription.destination_id, cancellable, &not_taken);
    if (turn == NULL && g_cancellable_is_cancelled(cancellable))
        return TRUE;
    if (turn == NULL) {
        g_propagate_error(error, g_steal_pointer(&not_taken));
        return FALSE;
    }
    g_autoptr(GPtrArray) rows = destination_rows_load(courier->store, error);
    if (rows == NULL)
        return FALSE;
    const DestinationRow *row = destination_rows_find(rows, courier->destination->key);
    if (row == NULL || row->subscription.destination_id != courier->subscription.destination_id)
        return mes_fail(error, MES_ERROR_DOWN, "its progress has been forgotten meanwhile");

    walk->leap_id = row->gave_up_at;
    return walk_outbox(walk, error) && note_round(walk, row, error);
}

/* As far as the store still takes it, so that the destination does not show as sound. */
static void note_own_fault(Courier *courier, const GError *fault)
{
    Store *store = courier->store;
    gint64 id = courier->subscription.destination_id;
    g_autoptr(Transaction) transaction = store_begin_unsynced(store, NULL);
    if (transaction != NULL && destination_rows_note_error(store, id, 0, fault->message, NULL) &&
        destination_rows_note_round(store, id, HEALTH_FAILING, 0, NULL))
        transaction_commit(transaction, NULL);
}

void courier_make_round(Courier *courier, guint most_failures, Round *round,
                        GCancellable *cancellable)
{
    *round = (Round){0};
    Walk walk = {courier, round, cancellable, .most_failures = most_failures};
    g_autoptr(GError) fault = NULL;
    if (!make_round(&walk, &fault)) {
        g_prefix_error(&fault, "a fault of the station: ");
        note_own_fault(courier, fault);
        round_fail(round, fault);
    }
    if (round->sent == 0)
        store_rest(courier->store);
}
