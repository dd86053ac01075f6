#include "station/production_work.h"

#include "inspection/identifier.h"
#include "inspection/input_error.h"

gboolean production_work_open(Store *store, WorkOrder *order, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    return transaction != NULL && production_rows_insert_order(store, order, error) &&
           transaction_commit(transaction, error);
}

WorkOrder *production_work_find(Store *store, const char *number, GError **error)
{
    g_autofree char *plain = identifier_parse("work order", number, error);
    return plain != NULL ? production_rows_load_order(store, plain, error) : NULL;
}

WorkOrder *production_work_load(Store *store, const char *number, GPtrArray **units, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    g_autoptr(WorkOrder) order =
        transaction != NULL ? production_work_find(store, number, error) : NULL;
    *units = order != NULL ? production_rows_load_units(store, order, error) : NULL;
    return *units != NULL ? g_steal_pointer(&order) : NULL;
}

static gboolean check_fits(const WorkOrder *order, const Product *product, gboolean simulated,
                           GError **error)
{
    if (!g_str_equal(order->product_name, product->name))
        return input_refuse(error, "work order %s is for %s, not for %s", order->number,
                            order->product_name, product->name);
    if (simulated && !order->simulated)
        return input_refuse(error,
                            "work order %s is real: the simulator's runs go only into one opened "
                            "with --simulated",
                            order->number);
    return simulated || !order->simulated ||
           input_refuse(error, "work order %s is simulated, and takes no run on a real fixture",
                        order->number);
}

static gboolean check_unit(Store *store, const WorkOrder *order, const char *serial, GError **error)
{
    g_autoptr(ProductionUnit) unit = production_rows_load_unit(store, order, serial, error);
    if (unit == NULL)
        return FALSE;
    if (production_unit_is_at_limit(unit, order))
        return input_refuse(error,
                            "%s has reached the retest limit of work order %s: a supervisor "
                            "can allow one more test (lcdqc production allow)",
                            serial, order->number);
    /* Further units may make up for scrap, and one that was tested may always be looked at again.
     */
    if (order->quantity == 0 || unit->tests > 0)
        return TRUE;
    gboolean fulfilled;
    return production_rows_is_fulfilled(store, order, &fulfilled, error) &&
           (!fulfilled ||
            input_refuse(error, "work order %s is for %u units, and as many have passed",
                         order->number, order->quantity));
}

gboolean production_work_admit_run(Store *store, const char *number, const Product *product,
                                   const char *serial, gboolean simulated, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    g_autoptr(WorkOrder) order =
        transaction != NULL ? production_work_find(store, number, error) : NULL;
    return order != NULL && check_fits(order, product, simulated, error) &&
           product_check_serial(product, serial, error) && check_unit(store, order, serial, error);
}

gboolean production_work_readmit(Store *store, Record *record, GError **turned_away, GError **error)
{
    g_autoptr(WorkOrder) order = production_rows_load_order(store, record->work_order, error);
    if (order == NULL)
        return FALSE;
    GError *cause = NULL;
    if (check_unit(store, order, record->serial, &cause))
        return TRUE;
    gboolean refused = cause->domain == INPUT_ERROR;
    if (refused)
        g_clear_pointer(&record->work_order, g_free);
    g_propagate_error(refused ? turned_away : error, cause);
    return refused;
}

gboolean production_work_permit(Store *store, const char *number, const char *serial,
                                const Signature *signature, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(WorkOrder) order =
        transaction != NULL ? production_work_find(store, number, error) : NULL;
    g_autoptr(ProductionUnit) unit =
        order != NULL ? production_rows_load_unit(store, order, serial, error) : NULL;
    if (unit == NULL)
        return FALSE;
    if (!production_unit_is_at_limit(unit, order))
        return input_refuse(error, "%s may still be tested under work order %s", serial,
                            order->number);
    return production_rows_insert_permit(store, order, serial, signature, error) &&
           transaction_commit(transaction, error);
}
