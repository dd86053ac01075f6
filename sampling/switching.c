#include "sampling/switching.h"

#include "sampling/reduced_offer.h"

#define NORMAL_WINDOW_LOTS 5
#define TIGHTENED_ACCEPTANCES 5
#define TIGHTENED_REJECTIONS 5

/* The state, and the lots since the last switch. The arrays borrow SwitchingLots. */
typedef struct {
    Switching *result;
    GPtrArray *run;      /* accepted in a row */
    GPtrArray *rejected; /* tightened: all of the spell */
    GPtrArray *window;   /* normal: a rejection and the lots after it, while it still counts */
} Fold;

const char *switching_state_name(SwitchingState state)
{
    static const char *const NAMES[SWITCHING_STATE_COUNT] = {"normal", "tightened", "reduced",
                                                             "discontinued"};
    return NAMES[state];
}

const char *switching_event_name(SwitchingEventKind kind)
{
    static const char *const NAMES[SWITCHING_EVENT_COUNT] = {
        "lot", "approve-reduced", "approve-reduced-waived", "return-to-normal",
        "corrective-action"};
    return NAMES[kind];
}

Severity switching_severity(const Switching *switching)
{
    if (switching->state == SWITCHING_NORMAL)
        return SEVERITY_NORMAL;
    return switching->state == SWITCHING_REDUCED ? SEVERITY_REDUCED : SEVERITY_TIGHTENED;
}

static GArray *ids_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(gint64));
}

static void append_ids(GArray *ids, const GPtrArray *lots)
{
    for (guint i = 0; i < lots->len; i++)
        g_array_append_val(ids, ((const SwitchingLot *)lots->pdata[i])->id);
}

/* `behind` (optional) holds the lots that cause the switch. */
static void switch_to(Fold *fold, SwitchingState state, const GPtrArray *behind, const char *reason)
{
    Switching *result = fold->result;
    result->state = state;
    g_free(result->reason);
    result->reason = g_strdup(reason);
    g_array_set_size(result->lot_ids, 0);
    if (behind != NULL)
        append_ids(result->lot_ids, behind);
    g_ptr_array_set_size(fold->run, 0);
    g_ptr_array_set_size(fold->rejected, 0);
    g_ptr_array_set_size(fold->window, 0);
}

static void add_lot(GPtrArray *lots, const SwitchingLot *lot)
{
    g_ptr_array_add(lots, (gpointer)lot);
}

static void count_rejection(Fold *fold, const SwitchingLot *lot)
{
    g_ptr_array_set_size(fold->run, 0);
    if (fold->result->state == SWITCHING_NORMAL) {
        add_lot(fold->window, lot);
        if (fold->window->len == 1)
            return;
        g_autofree char *reason =
            g_strdup_printf("2 of %u consecutive lots were rejected, so inspection is tightened.",
                            fold->window->len);
        switch_to(fold, SWITCHING_TIGHTENED, fold->window, reason);
        return;
    }
    add_lot(fold->rejected, lot);
    if (fold->result->state == SWITCHING_REDUCED)
        switch_to(fold, SWITCHING_NORMAL, fold->rejected,
                  "A lot was rejected, which ended reduced inspection.");
    else if (fold->rejected->len == TIGHTENED_REJECTIONS)
        switch_to(fold, SWITCHING_DISCONTINUED, fold->rejected,
                  "5 lots were rejected in one spell of tightened inspection, so acceptance is "
                  "discontinued.");
}

static void count_gap(Fold *fold, const SwitchingLot *lot)
{
    g_ptr_array_set_size(fold->run, 0);
    if (fold->result->state != SWITCHING_REDUCED)
        return;
    switch_to(fold, SWITCHING_NORMAL, NULL,
              "A lot was accepted with a count between Ac and Re, which ended reduced inspection.");
    g_array_append_val(fold->result->lot_ids, lot->id);
}

static void count_acceptance(Fold *fold, const SwitchingLot *lot)
{
    /* A limit number belongs to one AQL, so the run toward reduced cannot span two. */
    if (fold->result->state == SWITCHING_NORMAL && fold->run->len > 0 &&
        ((const SwitchingLot *)fold->run->pdata[0])->aql != lot->aql)
        g_ptr_array_set_size(fold->run, 0);
    add_lot(fold->run, lot);

    if (fold->window->len > 0)
        add_lot(fold->window, lot);
    if (fold->window->len == NORMAL_WINDOW_LOTS)
        g_ptr_array_set_size(fold->window, 0);

    if (fold->result->state == SWITCHING_TIGHTENED && fold->run->len == TIGHTENED_ACCEPTANCES)
        switch_to(fold, SWITCHING_NORMAL, fold->run,
                  "5 lots in a row were accepted on tightened, so inspection is normal again.");
}

static void count_lot(Fold *fold, const SwitchingLot *lot)
{
    if (fold->result->state == SWITCHING_DISCONTINUED || lot->tally.decision == DECISION_OPEN)
        return;
    if (lot->tally.decision == DECISION_REJECT)
        count_rejection(fold, lot);
    else if (lot->tally.in_gap)
        count_gap(fold, lot);
    else if (lot->severity == switching_severity(fold->result))
        count_acceptance(fold, lot);
}

static void weigh_reduced(const Fold *fold)
{
    Switching *result = fold->result;
    reduced_offer_clear(&result->reduced);
    result->reduced = result->state == SWITCHING_NORMAL ? reduced_offer_weigh(fold->run)
                                                        : reduced_offer_none(result->state);
}

static void approve_reduced(Fold *fold, gboolean waived)
{
    const ReducedOffer *offer = &fold->result->reduced;
    guint n_lots = waived ? REDUCED_OFFER_LOTS : offer->lot_ids->len;
    g_ptr_array_remove_range(fold->run, 0, fold->run->len - n_lots);
    g_autofree char *reason = g_strdup_printf(
        "A supervisor approved reduced inspection after %u lots in a row were accepted on normal, "
        "%s.",
        n_lots, waived ? "with Table VIII waived" : "within Table VIII's limit number");
    switch_to(fold, SWITCHING_REDUCED, fold->run, reason);
}

static void take_action(Fold *fold, SwitchingEventKind action)
{
    weigh_reduced(fold);
    if (!switching_check_action(fold->result, action, NULL))
        return;
    if (action == SWITCHING_EVENT_RETURN_TO_NORMAL)
        switch_to(fold, SWITCHING_NORMAL, NULL, "A supervisor ended reduced inspection.");
    else if (action == SWITCHING_EVENT_CORRECTIVE_ACTION)
        switch_to(fold, SWITCHING_TIGHTENED, NULL,
                  "A corrective action was signed, so inspection resumed on tightened.");
    else
        approve_reduced(fold, action == SWITCHING_EVENT_APPROVE_REDUCED_WAIVED);
}

static char *describe_progress(const Fold *fold)
{
    switch (fold->result->state) {
    case SWITCHING_NORMAL:
        if (fold->window->len == 0)
            return g_strdup_printf("Accepted in a row: %u, where reduced inspection needs %d.",
                                   fold->run->len, REDUCED_OFFER_LOTS);
        if (fold->window->len == NORMAL_WINDOW_LOTS - 1)
            return g_strdup("A rejection of the next lot tightens inspection.");
        return g_strdup_printf("Another rejection within the next %u lots tightens inspection.",
                               NORMAL_WINDOW_LOTS - fold->window->len);
    case SWITCHING_TIGHTENED:
        return g_strdup_printf("Accepted in a row: %u of the %d that restore normal. Rejected: %u "
                               "of the %d that discontinue acceptance.",
                               fold->run->len, TIGHTENED_ACCEPTANCES, fold->rejected->len,
                               TIGHTENED_REJECTIONS);
    case SWITCHING_REDUCED:
        return g_strdup("A rejection, or a count between Ac and Re, restores normal.");
    default:
        return g_strdup("Inspection resumes, on tightened, after a signed corrective action.");
    }
}

static void note_progress(const Fold *fold)
{
    Switching *result = fold->result;
    result->progress = describe_progress(fold);
    result->accepted_in_a_row = fold->run->len;
    result->rejections = fold->window->len > 0 ? 1 : fold->rejected->len;
    /* A rejection ends the run, so every rejected lot is older than the run's first. */
    append_ids(result->progress_lot_ids, fold->rejected);
    append_ids(result->progress_lot_ids, fold->window->len > 0 ? fold->window : fold->run);
}

static Fold fold_begin(void)
{
    Fold fold = {g_new0(Switching, 1), g_ptr_array_new(), g_ptr_array_new(), g_ptr_array_new()};
    fold.result->lot_ids = ids_new();
    fold.result->progress_lot_ids = ids_new();
    switch_to(&fold, SWITCHING_NORMAL, NULL,
              "Inspection starts on normal, and no rule has called for a switch.");
    return fold;
}

static void fold_take(Fold *fold, const SwitchingEvent *event)
{
    if (event->kind == SWITCHING_EVENT_LOT)
        count_lot(fold, &event->lot);
    else
        take_action(fold, event->kind);
}

static Switching *fold_end(Fold *fold)
{
    weigh_reduced(fold);
    note_progress(fold);
    g_ptr_array_unref(fold->run);
    g_ptr_array_unref(fold->rejected);
    g_ptr_array_unref(fold->window);
    return fold->result;
}

Switching *switching_new(const SwitchingEvent *events, gsize n_events)
{
    Fold fold = fold_begin();
    for (gsize i = 0; i < n_events; i++)
        fold_take(&fold, &events[i]);
    return fold_end(&fold);
}

/* Keeps the events before `end`, from the first of the lots `ids` on, or else from `start`. */
static void keep_from(GArray *kept, const SwitchingEvent *events, const GArray *ids, guint start,
                      guint end)
{
    if (ids->len > 0) {
        start = end - 1;
        while (events[start].kind != SWITCHING_EVENT_LOT ||
               events[start].lot.id != g_array_index(ids, gint64, 0))
            start--;
    }
    for (guint i = start; i < end; i++)
        g_array_append_val(kept, i);
}

GArray *switching_condense(const SwitchingEvent *events, guint n_events)
{
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(guint));
    Fold fold = fold_begin();
    for (guint i = 0; i < n_events; i++) {
        SwitchingState before = fold.result->state;
        fold_take(&fold, &events[i]);
        if (fold.result->state == before)
            continue;
        /* A history starts on normal, so it does not matter how it came back there. */
        if (before == SWITCHING_NORMAL)
            g_array_set_size(kept, 0);
        keep_from(kept, events, fold.result->lot_ids, i, i + 1);
    }
    g_autoptr(Switching) now = fold_end(&fold);
    /* No later offer reaches further back than this one. On reduced, acceptances count for nothing.
     */
    if (now->state != SWITCHING_REDUCED)
        keep_from(kept, events,
                  now->reduced.offered_if_waived ? now->reduced.lot_ids : now->progress_lot_ids,
                  n_events, n_events);
    return kept;
}

void switching_free(Switching *switching)
{
    g_free(switching->reason);
    g_array_unref(switching->lot_ids);
    g_free(switching->progress);
    g_array_unref(switching->progress_lot_ids);
    reduced_offer_clear(&switching->reduced);
    g_free(switching);
}

static gboolean check_state(const Switching *switching, SwitchingState needed, const char *action,
                            GError **error)
{
    if (switching->state == needed)
        return TRUE;
    g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                "%s applies only while inspection is %s, and it is %s", action,
                switching_state_name(needed), switching_state_name(switching->state));
    return FALSE;
}

gboolean switching_check_action(const Switching *switching, SwitchingEventKind action,
                                GError **error)
{
    g_return_val_if_fail(action != SWITCHING_EVENT_LOT, FALSE);
    if (action == SWITCHING_EVENT_RETURN_TO_NORMAL)
        return check_state(switching, SWITCHING_REDUCED, "a return to normal", error);
    if (action == SWITCHING_EVENT_CORRECTIVE_ACTION)
        return check_state(switching, SWITCHING_DISCONTINUED, "a corrective action", error);

    const ReducedOffer *offer = &switching->reduced;
    if (action == SWITCHING_EVENT_APPROVE_REDUCED ? offer->offered : offer->offered_if_waived)
        return TRUE;
    g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                "reduced inspection cannot be approved. %s", offer->reason);
    return FALSE;
}
