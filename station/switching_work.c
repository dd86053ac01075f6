#include "station/switching_work.h"

#include "db/lot_rows.h"
#include "inspection/input_error.h"
#include "inspection/lot/lot_standing.h"

SwitchingHistory *switching_work_find(Store *store, const Product *product, const LotTerms *terms,
                                      SwitchingReach reach, GError **error)
{
    g_autoptr(SwitchingHistory) history =
        switching_rows_load(store, product->name, terms, reach, error);
    g_auto(GStrv) open =
        history != NULL ? switching_rows_open_lots(store, product->name, terms, error) : NULL;
    for (guint i = 0; open != NULL && open[i] != NULL; i++) {
        g_autoptr(Lot) lot = lot_rows_load(store, open[i], DETAIL_VERDICTS, error);
        if (lot == NULL)
            return NULL;
        g_autoptr(LotStanding) standing = lot_standing_new(lot);
        if (standing->decision == DECISION_REJECT)
            g_ptr_array_add(history->unclosed, g_strdup(lot->number));
    }
    return open != NULL ? g_steal_pointer(&history) : NULL;
}

static SwitchingHistory *load(Station *station, const Product *product, const char *customer,
                              GError **error)
{
    g_autoptr(LotTerms) terms = lot_terms_find(station->data_dir, product, customer, error);
    return terms != NULL
               ? switching_work_find(station->store, product, terms, SWITCHING_REACH_WHOLE, error)
               : NULL;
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

    Signature signature = action->signature;
    g_autofree char *attested =
        g_strconcat(signature.reason, " (limit number checked in the standard)", NULL);
    if (action->limit_number_checked)
        signature.reason = attested;

    g_autoptr(GString) refusals = g_string_new(NULL);
    gboolean applied = FALSE;
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        g_autoptr(GError) refusal = NULL;
        if (action->defect_class != DEFECT_CLASS_NONE && action->defect_class != c)
            continue;
        if (!check_applies(before->classes[c], action, &refusal))
            g_string_append_printf(refusals, "\n%s: %s", defect_class_name(c), refusal->message);
        else if (!switching_rows_insert_action(station->store, before, c, action->kind, &signature,
                                               error))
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

gboolean switching_work_parse_class(const char *name, DefectClass *defect_class, GError **error)
{
    *defect_class = defect_class_from_name(name);
    return name == NULL || *defect_class == DEFECT_CLASS_MAJOR ||
           *defect_class == DEFECT_CLASS_MINOR ||
           input_refuse(error, "the class must be major or minor, not \"%s\"", name);
}
