#include "station/switching_work.h"

#include "db/switching_rows.h"
#include "inspection/input_error.h"
#include "inspection/lot_terms.h"

static SwitchingHistory *load(Station *station, const Product *product, const char *customer,
                              GError **error)
{
    g_autoptr(LotTerms) terms = lot_terms_find(station->data_dir, product, customer, error);
    if (terms == NULL)
        return NULL;
    return switching_rows_load(station->store, product->name, terms->customer, error);
}

SwitchingHistory *switching_work_load(Station *station, const Product *product,
                                      const char *customer, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(station->store, error);
    return transaction != NULL ? load(station, product, customer, error) : NULL;
}

static gboolean check_applies(const Switching *switching, const SwitchingAction *action,
                              GError **error)
{
    if (!switching_check_action(switching, action->kind, error))
        return FALSE;
    if (action->kind == SWITCHING_EVENT_APPROVE_REDUCED && switching->reduced.unconfirmed &&
        !action->limit_number_checked)
        return input_refuse(error, "%s Once you have, add --limit-number-checked",
                            switching->reduced.reason);
    return TRUE;
}

SwitchingHistory *switching_work_sign(Station *station, const Product *product,
                                      const char *customer, const SwitchingAction *action,
                                      GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(station->store, error);
    g_autoptr(SwitchingHistory) before =
        transaction != NULL ? load(station, product, customer, error) : NULL;
    if (before == NULL)
        return NULL;

    g_autoptr(GString) refusals = g_string_new(NULL);
    gboolean applied = FALSE;
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        g_autoptr(GError) refusal = NULL;
        if (action->defect_class != DEFECT_CLASS_NONE && action->defect_class != c)
            continue;
        if (!check_applies(before->classes[c], action, &refusal))
            g_string_append_printf(refusals, "\n%s: %s", defect_class_name(c), refusal->message);
        else if (!switching_rows_insert_action(station->store, before, c, action->kind,
                                               &action->signature, error))
            return NULL;
        applied |= refusal == NULL;
    }
    if (!applied) {
        g_autofree char *subject = switching_history_subject(before);
        input_refuse(error, "this does not apply to %s:%s", subject, refusals->str);
        return NULL;
    }
    g_autoptr(SwitchingHistory) after = load(station, product, customer, error);
    return after != NULL && transaction_commit(transaction, error) ? g_steal_pointer(&after) : NULL;
}
