#include "inspection/lot/lot.h"

#include "inspection/identifier.h"
#include "inspection/timestamp.h"
#include "sampling/draw.h"

Lot *lot_new_empty(Product *product)
{
    Lot *lot = g_new0(Lot, 1);
    lot->product = product_ref(product);
    lot->serials = g_ptr_array_new_with_free_func(g_free);
    lot->records = record_array_new();
    lot->events = g_ptr_array_new_with_free_func((GDestroyNotify)lot_event_free);
    lot->room = ROOM_RANGE_NONE;
    lot->returns = g_ptr_array_new_with_free_func(g_free);
    lot->odd_dates = g_ptr_array_new_with_free_func(g_free);
    lot->under_way = g_ptr_array_new_with_free_func(g_free);
    return lot;
}

gboolean lot_look_up_plans(Plan plans[DEFECT_CLASS_COUNT], gboolean common_letter, GError **error)
{
    Plan *major = &plans[DEFECT_CLASS_MAJOR];
    Plan *minor = &plans[DEFECT_CLASS_MINOR];
    G_STATIC_ASSERT(DEFECT_CLASS_MINOR == DEFECT_CLASS_MAJOR + 1);
    if (common_letter)
        return plan_find_common((PlanTerms[]){major->terms, minor->terms}, 2, major, error);
    return plan_find(major->terms, major, error) && plan_find(minor->terms, minor, error);
}

static gboolean make_plans(Lot *lot, const LotTerms *terms, const Severity *severities,
                           GError **error)
{
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++)
        lot->plans[c].terms =
            (PlanTerms){lot->size, terms->level, terms->aql[c],
                        severities != NULL ? severities[c] : SEVERITY_NORMAL, terms->type};
    if (!lot_look_up_plans(lot->plans, terms->common_letter, error))
        return FALSE;
    if (terms->critical_items == NULL)
        return TRUE;

    guint n = terms->critical_sample;
    if (n == 0)
        n = MAX(plan_cumulative_size(&lot->plans[DEFECT_CLASS_MAJOR], 0),
                plan_cumulative_size(&lot->plans[DEFECT_CLASS_MINOR], 0));
    return plan_make_critical(lot->size, terms->level, n, &lot->plans[DEFECT_CLASS_CRITICAL],
                              error);
}

Lot *lot_begin(Product *product, const char *number, guint size, const LotTerms *terms,
               const Severity *severities, GError **error)
{
    g_autoptr(Lot) lot = lot_new_empty(product);
    lot->number = identifier_parse("lot number", number, error);
    lot->size = size;
    if (lot->number == NULL || !make_plans(lot, terms, severities, error))
        return NULL;
    lot->customer = g_strdup(terms->customer);
    lot->customer_source = g_strdup(terms->customer_source);
    lot->critical_items = g_strdupv(terms->critical_items);
    lot->common_letter = terms->common_letter;
    lot->opened_at = timestamp_now();
    lot->opened_by = signature_login();
    return g_steal_pointer(&lot);
}

void lot_free(Lot *lot)
{
    char *texts[] = {lot->number,    lot->customer,  lot->customer_source, lot->work_order,
                     lot->date_code, lot->resubmits, lot->resubmitted_as,  lot->opened_at,
                     lot->opened_by, lot->closed_at, lot->closed_by,       lot->closing_hash};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++)
        g_free(lot->severity_reasons[c]);
    product_unref(lot->product);
    g_strfreev(lot->critical_items);
    g_ptr_array_unref(lot->serials);
    g_ptr_array_unref(lot->records);
    g_ptr_array_unref(lot->events);
    g_ptr_array_unref(lot->returns);
    g_ptr_array_unref(lot->odd_dates);
    g_ptr_array_unref(lot->under_way);
    g_free(lot);
}

DefectClass lot_worst_class(const Lot *lot)
{
    return lot->critical_items != NULL ? DEFECT_CLASS_CRITICAL : DEFECT_CLASS_MAJOR;
}

guint lot_sample_size(const Lot *lot)
{
    guint largest = 0;
    for (DefectClass c = lot_worst_class(lot); c < DEFECT_CLASS_COUNT; c++)
        largest = MAX(largest, plan_sample_size(&lot->plans[c]));
    return largest;
}

GArray *lot_draw(const Lot *lot, guint n)
{
    g_assert(n <= lot->size);
    return draw_units(lot->seed, lot->size, product_carton_size(lot->product), n, NULL);
}

gboolean lot_is_closed(const Lot *lot)
{
    return lot->closed_as != DECISION_OPEN;
}

/* The latest event of a kind from `first` to `last`. */
static const LotEvent *find_latest(const Lot *lot, LotEventKind first, LotEventKind last)
{
    for (guint i = lot->events->len; i-- > 0;) {
        const LotEvent *event = lot->events->pdata[i];
        if (event->kind >= first && event->kind <= last)
            return event;
    }
    return NULL;
}

gboolean lot_is_paused(const Lot *lot)
{
    const LotEvent *latest = find_latest(lot, LOT_EVENT_PAUSE, LOT_EVENT_RESUME);
    return !lot_is_closed(lot) && latest != NULL && latest->kind == LOT_EVENT_PAUSE;
}

const LotEvent *lot_disposition(const Lot *lot)
{
    return find_latest(lot, LOT_EVENT_RELEASE, LOT_EVENT_USE_AS_IS);
}

const LotEvent *lot_find_void(const Lot *lot, const Record *record)
{
    for (guint i = 0; i < lot->events->len; i++) {
        const LotEvent *event = lot->events->pdata[i];
        if (event->kind == LOT_EVENT_VOID && event->record_id == record->id)
            return event;
    }
    return NULL;
}
