#include "reports/mes/courier.h"

#include "db/delivery_rows.h"
#include "reports/mes/carrier.h"
#include "reports/mes/courier_turn.h"

/* The messages that are sealed with one sync. */
#define BATCH_IDS 128
/* After so many failures in a row, a round leaps to where the last one gave up, so that a few
 * messages that always fail cannot keep the rest back. After as many again, it gives up too. */
#define STRIKES 4
/* What a round will sit out of Retry-After, in all. */
#define PATIENCE_S 10

struct Courier {
    const Destination *destination;
    char *database;
    Store *store;
    Subscription subscription;
    char *sender_id;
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
    gint64 leap_id;
    guint strikes;
    guint waited_s;
    gboolean over;
} Walk;

Courier *courier_new(const char *database, const Destination *destination, const Sender *sender,
                     GError **error)
{
    g_autoptr(Courier) courier = g_new0(Courier, 1);
    courier->destination = destination;
    courier->database = g_strdup(database);
    courier->store = store_open(database, error);
    if (courier->store == NULL ||
        !destination_enrol(destination, courier->store, &courier->subscription, error) ||
        (courier->sender_id = outbox_rows_sender(courier->store, error)) == NULL)
        return NULL;
    courier->sender = (Sender){courier->sender_id, sender->name, sender->company};
    return g_steal_pointer(&courier);
}

void courier_free(Courier *courier)
{
    if (courier->carrier != NULL)
        courier->carrier->ops->free(courier->carrier);
    g_clear_pointer(&courier->store, store_close);
    g_free(courier->database);
    g_free(courier->sender_id);
    g_free(courier);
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
    if (!g_str_equal(delivery->format, courier->destination->format->name))
        return mes_fail(error, MES_ERROR_REFUSED,
                        "it was written as %s, and a key never changes its body: send it in that "
                        "format",
                        delivery->format);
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

static void heed_retry_after(Walk *walk)
{
    const Carrier *carrier = walk->courier->carrier;
    guint wait_s = carrier != NULL ? carrier->retry_after_s : 0;
    walk->waited_s += wait_s;
    walk->over |= walk->waited_s > PATIENCE_S;
    if (walk->over)
        walk->round->retry_after_s = wait_s;
    else if (wait_s > 0)
        courier_turn_sleep(wait_s * 1000, walk->cancellable);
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
        walk->strikes = 0;
        return;
    }
    round->health = trouble->code == MES_ERROR_DENIED ? HEALTH_PAUSED : HEALTH_FAILING;
    walk->strikes += trouble->code == MES_ERROR_STALLED ? STRIKES : 1;
    if (trouble->code == MES_ERROR_DOWN || trouble->code == MES_ERROR_DENIED) {
        walk->over = TRUE;
    } else if (walk->strikes >= 2 * STRIKES) {
        walk->over = TRUE;
        walk->leap_id = walk->after_id;
    } else if (walk->strikes >= STRIKES) {
        walk->after_id = MAX(walk->after_id, walk->leap_id);
    }
    heed_retry_after(walk);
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
    return !walk->over && !g_cancellable_is_cancelled(walk->cancellable);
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

gboolean courier_make_round(Courier *courier, Round *round, GCancellable *cancellable,
                            GError **error)
{
    *round = (Round){0};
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

    Walk walk = {courier, round, cancellable, .leap_id = row->gave_up_at};
    gboolean done = walk_outbox(&walk, error) && note_round(&walk, row, error);
    if (round->sent == 0)
        store_rest(courier->store);
    return done;
}
