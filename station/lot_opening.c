#include "station/lot_opening.h"

#include "db/event_rows.h"
#include "db/product_rows.h"
#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/lot/lot_rules.h"
#include "station/lot_work.h"
#include "station/switching_work.h"

static gboolean choose_plan_type(LotTerms *terms, const char *asked, GError **error)
{
    PlanType agreed = terms->type;
    if (asked != NULL && !plan_type_parse(asked, &terms->type, error))
        return FALSE;
    return !terms->type_is_agreed || terms->type == agreed ||
           input_refuse(error, "the file of customer %s asks for %s sampling", terms->customer,
                        plan_type_name(agreed));
}

static gboolean check_not_discontinued(const SwitchingHistory *history, GError **error)
{
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        if (history->classes[c]->state != SWITCHING_DISCONTINUED)
            continue;
        g_autofree char *subject = switching_history_subject(history);
        g_autofree char *why = switching_history_explain(history, c);
        return input_refuse(
            error,
            "inspection of %s is discontinued, and no lot opens until a corrective "
            "action is signed (lcdqc switching corrective-action). In the %s class: "
            "%s",
            subject, defect_class_name(c), why);
    }
    return TRUE;
}

/* `history` is NULL for a simulated lot. */
static Severity choose_severity(const SwitchingHistory *history, DefectClass defect_class,
                                gboolean resubmitted, char **reason)
{
    if (history == NULL) {
        *reason = g_strdup("A simulated lot takes no part in switching.");
        return SEVERITY_NORMAL;
    }
    Severity severity = switching_severity(history->classes[defect_class]);
    if (resubmitted && severity == SEVERITY_REDUCED) {
        *reason = g_strdup("A resubmitted lot never gets reduced inspection.");
        return SEVERITY_NORMAL;
    }
    *reason = switching_history_explain(history, defect_class);
    return severity;
}

static Lot *plan_lot(Store *store, const LotRequest *request, const LotTerms *terms, GError **error)
{
    g_autoptr(SwitchingHistory) history = NULL;
    if (!request->simulated) {
        history = switching_work_find(store, request->product, terms, SWITCHING_REACH_GIST_AND_NOTE,
                                      error);
        if (history == NULL || !check_not_discontinued(history, error))
            return NULL;
    }
    Severity severities[DEFECT_CLASS_COUNT] = {0};
    char *reasons[DEFECT_CLASS_COUNT] = {0};
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++)
        severities[c] = choose_severity(history, c, request->resubmits != NULL, &reasons[c]);

    Lot *lot =
        lot_begin(request->product, request->number, request->size, terms, severities, error);
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        if (lot != NULL)
            lot->severity_reasons[c] = reasons[c];
        else
            g_free(reasons[c]);
    }
    return lot;
}

static gboolean set_identifier(char **field, const char *what, const char *typed, GError **error)
{
    return typed == NULL || (*field = identifier_parse(what, typed, error)) != NULL;
}

static gboolean describe_lot(Lot *lot, const LotRequest *request, GError **error)
{
    lot->simulated = request->simulated;
    lot->seed = request->seed != NULL ? *request->seed : g_random_int();
    for (guint i = 0; request->serials != NULL && i < request->serials->len; i++)
        g_ptr_array_add(lot->serials, g_strdup(request->serials->pdata[i]));
    if (request->serials != NULL && lot->serials->len != lot->size)
        return input_refuse(error, "the list has %u serials, and the lot %u units",
                            lot->serials->len, lot->size);
    return set_identifier(&lot->work_order, "work order", request->work_order, error) &&
           set_identifier(&lot->date_code, "date code", request->date_code, error);
}

static gboolean link_to_rejected(Lot *lot, const LotTerms *terms, const Lot *rejected,
                                 GError **error)
{
    lot->resubmits = g_strdup(rejected->number);
    if (lot->work_order == NULL)
        lot->work_order = g_strdup(rejected->work_order);
    if (lot->date_code == NULL)
        lot->date_code = g_strdup(rejected->date_code);
    return lot_rules_check_resubmission(rejected, lot, terms, error);
}

static gboolean record_room(Store *store, const Lot *lot, const RoomReading *room, GError **error)
{
    if (room == NULL || room_reading_is_empty(room))
        return TRUE;
    g_autoptr(LotEvent) event = lot_event_new(LOT_EVENT_ROOM);
    event->room = *room;
    return signature_make(&event->signature, NULL, "read at the opening", error) &&
           event_rows_insert(store, lot, event, error);
}

Lot *lot_opening_open(Station *station, const LotRequest *request, GError **error)
{
    Store *store = station->store;
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    if (transaction == NULL)
        return NULL;
    g_autoptr(Lot) rejected = NULL;
    if (request->resubmits != NULL &&
        (rejected = lot_work_find(store, request->resubmits, DETAIL_VERDICTS, error)) == NULL)
        return NULL;

    const char *customer =
        request->customer == NULL && rejected != NULL ? rejected->customer : request->customer;
    g_autoptr(LotTerms) terms =
        lot_terms_find(station->data_dir, request->product, customer, error);
    if (terms == NULL || !choose_plan_type(terms, request->plan_type, error))
        return NULL;
    g_autoptr(Lot) lot = plan_lot(store, request, terms, error);
    if (lot == NULL || !describe_lot(lot, request, error) ||
        (rejected != NULL && !link_to_rejected(lot, terms, rejected, error)) ||
        !lot_rows_insert(store, lot, request->flag, error) ||
        !record_room(store, lot, request->room, error))
        return NULL;

    product_rows_remember(store, request->product);
    g_autoptr(Lot) stored = lot_rows_load(store, lot->number, DETAIL_VERDICTS, error);
    if (stored == NULL)
        return NULL;
    if (stored->returns->len > 0) {
        input_refuse(error, "a rejected lot comes back only with --resubmits: %s",
                     (const char *)stored->returns->pdata[0]);
        return NULL;
    }
    return transaction_commit(transaction, error) ? g_steal_pointer(&stored) : NULL;
}
