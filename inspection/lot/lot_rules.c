#include "inspection/lot/lot_rules.h"

#include "inspection/input_error.h"

static gboolean check_open(const Lot *lot, GError **error)
{
    return !lot_is_closed(lot) || input_refuse(error, "lot %s was closed at %s, and cannot change",
                                               lot->number, lot->closed_at);
}

static gboolean check_listed(const Lot *lot, const char *const *serials, gsize n_serials,
                             GError **error)
{
    if (lot->serials->len == 0)
        return TRUE;
    g_autoptr(GHashTable) listed = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < lot->serials->len; i++)
        g_hash_table_add(listed, lot->serials->pdata[i]);
    for (gsize i = 0; i < n_serials; i++) {
        if (!g_hash_table_contains(listed, serials[i]))
            return input_refuse(error, "%s is not on the list of lot %s's serials", serials[i],
                                lot->number);
    }
    return TRUE;
}

gboolean lot_rules_check_results(const LotStanding *standing, const char *const *serials,
                                 gsize n_serials, GError **error)
{
    const Lot *lot = standing->lot;
    if (!check_open(lot, error) || !check_listed(lot, serials, n_serials, error))
        return FALSE;
    guint n_units = standing->units->len;
    for (gsize i = 0; i < n_serials; i++) {
        if (!product_check_serial(lot->product, serials[i], error))
            return FALSE;
        n_units += lot_standing_find(standing, serials[i]) == NULL ? 1 : 0;
    }
    return n_units <= lot->size ||
           input_refuse(error, "lot %s has only %u units, and this would make %u serials",
                        lot->number, lot->size, n_units);
}

static gboolean check_void(const Lot *lot, const LotEvent *event, GError **error)
{
    for (guint i = 0; i < lot->records->len; i++) {
        const Record *record = lot->records->pdata[i];
        if (record->id == event->record_id)
            return lot_find_void(lot, record) == NULL ||
                   input_refuse(error, "record %" G_GINT64_FORMAT " is void already", record->id);
    }
    return input_refuse(error, "lot %s has no record %" G_GINT64_FORMAT, lot->number,
                        event->record_id);
}

static gboolean check_while_open(const Lot *lot, const LotEvent *event, GError **error)
{
    if (!check_open(lot, error))
        return FALSE;
    if (event->kind == LOT_EVENT_VOID)
        return check_void(lot, event, error);
    if (event->kind == LOT_EVENT_ROOM)
        return !room_reading_is_empty(&event->room) ||
               input_refuse(error, "give at least one of the room's conditions");
    gboolean paused = lot_is_paused(lot);
    return paused != (event->kind == LOT_EVENT_PAUSE) ||
           input_refuse(error, "lot %s is %s", lot->number,
                        paused ? "paused already" : "not paused");
}

/* Goods that were released can still be stopped, but nothing else may follow a release. */
static gboolean check_follows(const Lot *lot, LotEventKind kind, GError **error)
{
    const LotEvent *last = lot_disposition(lot);
    if (!lot_is_closed(lot))
        return input_refuse(error, "lot %s is not closed: the decision comes first", lot->number);
    if (lot->resubmitted_as != NULL)
        return input_refuse(error, "lot %s has been resubmitted as %s: dispose of that one",
                            lot->number, lot->resubmitted_as);
    if (last != NULL && last->kind == LOT_EVENT_SCRAP)
        return input_refuse(error, "lot %s has been scrapped", lot->number);
    if (last != NULL && lot_event_ships(last->kind) && kind != LOT_EVENT_HOLD)
        return input_refuse(error, "lot %s has been released: only a hold can follow", lot->number);
    if (last != NULL && last->kind == kind)
        return input_refuse(error, "the disposition of lot %s is %s already", lot->number,
                            lot_event_name(kind));
    return TRUE;
}

static gboolean admit_disposition(const LotStanding *standing, LotEvent *event, GError **error)
{
    const Lot *lot = standing->lot;
    if (!check_follows(lot, event->kind, error))
        return FALSE;
    if (event->kind == LOT_EVENT_RELEASE && lot->closed_as == DECISION_REJECT)
        return input_refuse(error,
                            "lot %s was rejected: it ships only as use-as-is under a concession, "
                            "or once a resubmission has been accepted",
                            lot->number);
    if (event->kind == LOT_EVENT_USE_AS_IS && lot->closed_as == DECISION_ACCEPT)
        return input_refuse(error, "lot %s was accepted, and needs no concession: release it",
                            lot->number);
    if ((event->kind == LOT_EVENT_USE_AS_IS) != (event->concession != NULL))
        return input_refuse(error,
                            "use-as-is, and no other disposition, needs a concession number");
    if (!lot_event_ships(event->kind))
        return event->removed == 0 ||
               input_refuse(error, "units are counted as removed only when a lot ships");

    guint shippable = lot_standing_count_shippable(standing);
    if (event->removed >= shippable)
        return input_refuse(error, "lot %s has %u units that may ship, so none would be left",
                            lot->number, shippable);
    event->released = shippable - event->removed;
    return TRUE;
}

gboolean lot_rules_admit_event(const LotStanding *standing, LotEvent *event, GError **error)
{
    gboolean is_disposition = lot_event_is_disposition(event->kind);
    if ((is_disposition || event->kind == LOT_EVENT_VOID) && event->signature.signed_by == NULL)
        return input_refuse(error, "a supervisor must sign this");
    return is_disposition ? admit_disposition(standing, event, error)
                          : check_while_open(standing->lot, event, error);
}

gboolean lot_rules_check_resubmission(const Lot *rejected, const Lot *lot, const LotTerms *terms,
                                      GError **error)
{
    const char *number = rejected->number;
    const LotEvent *disposition = lot_disposition(rejected);
    if (rejected->closed_as != DECISION_REJECT)
        return input_refuse(error,
                            "only a lot that was closed as rejected comes back, and %s is %s",
                            number, lot_is_closed(rejected) ? "accepted" : "not closed");
    if (rejected->resubmitted_as != NULL)
        return input_refuse(error, "lot %s has been resubmitted already, as %s", number,
                            rejected->resubmitted_as);
    if (disposition != NULL &&
        (disposition->kind == LOT_EVENT_SCRAP || lot_event_ships(disposition->kind)))
        return input_refuse(error, "lot %s has gone: its disposition is %s", number,
                            lot_event_name(disposition->kind));
    if (!g_str_equal(rejected->product->name, lot->product->name))
        return input_refuse(error, "lot %s is of %s, not of %s", number, rejected->product->name,
                            lot->product->name);
    if (!lot_terms_are_for(terms, rejected->customer))
        return input_refuse(error, "lot %s was for %s", number,
                            rejected->customer != NULL ? rejected->customer : "no customer");
    if (rejected->simulated != lot->simulated)
        return input_refuse(error, "lot %s is %s, so its resubmission must be too", number,
                            rejected->simulated ? "simulated" : "real");
    return lot->size <= rejected->size ||
           input_refuse(error, "lot %s had only %u units", number, rejected->size);
}
