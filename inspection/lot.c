#include "inspection/lot.h"

#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/timestamp.h"

#define CUSTOMER_MAX_CHARS 500

Lot *lot_new_empty(Product *product)
{
    Lot *lot = g_new0(Lot, 1);
    lot->product = product_ref(product);
    lot->records = record_array_new();
    return lot;
}

static gboolean set_customer(Lot *lot, const char *customer, GError **error)
{
    if (customer == NULL)
        return TRUE;
    if (!g_utf8_validate(customer, -1, NULL))
        return input_refuse(error, "the customer's name is not UTF-8 text");
    if (g_utf8_strlen(customer, -1) > CUSTOMER_MAX_CHARS)
        return input_refuse(error, "the customer's name is longer than %d characters",
                            CUSTOMER_MAX_CHARS);
    g_autofree char *name = g_strstrip(g_strdup(customer));
    if (*name != '\0')
        lot->customer = g_steal_pointer(&name);
    return TRUE;
}

Lot *lot_begin(Product *product, const char *number, guint size, const char *customer,
               gboolean simulated, GError **error)
{
    g_autoptr(Lot) lot = lot_new_empty(product);
    lot->number = identifier_parse("lot number", number, error);
    if (lot->number == NULL || !set_customer(lot, customer, error))
        return NULL;
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        PlanTerms terms = {size, product->level, product->aql[c], SEVERITY_NORMAL, PLAN_SINGLE};
        if (!plan_find(terms, &lot->plans[c], error))
            return NULL;
    }
    lot->size = size;
    lot->simulated = simulated;
    lot->opened_at = timestamp_now();
    lot->opened_by = g_utf8_make_valid(g_get_user_name(), -1);
    return g_steal_pointer(&lot);
}

void lot_free(Lot *lot)
{
    g_free(lot->number);
    product_unref(lot->product);
    g_free(lot->customer);
    g_free(lot->opened_at);
    g_free(lot->opened_by);
    g_ptr_array_unref(lot->records);
    g_free(lot->closed_at);
    g_free(lot->closed_by);
    g_free(lot);
}

gboolean lot_is_closed(const Lot *lot)
{
    return lot->closed_as != DECISION_OPEN;
}

guint lot_sample_size(const Lot *lot)
{
    guint largest = 0;
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++)
        largest = MAX(largest, plan_sample_size(&lot->plans[c]));
    return largest;
}

DefectClasses lot_classes_holding(const Lot *lot, guint position)
{
    DefectClasses classes = 0;
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        if (position <= plan_sample_size(&lot->plans[c]))
            classes |= DEFECT_CLASS_BIT(c);
    }
    return classes;
}
