#include "station/daemon/unit.h"

#include "db/search_rows.h"
#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "station/admission.h"
#include "station/lot_work.h"
#include "station/production_work.h"
#include "station/sample_work.h"

void unit_free(Unit *unit)
{
    if (unit->serial != NULL)
        floor_release(unit->berth->floor, unit->serial);
    g_clear_pointer(&unit->slot, slot_free);
    g_free(unit->id);
    g_free(unit->serial);
    g_free(unit->operator_name);
    g_clear_pointer(&unit->lot, lot_free);
    g_clear_pointer(&unit->product, product_unref);
    g_free(unit->work_order);
    g_free(unit->mes_flag);
    g_clear_pointer(&unit->waivers, waivers_free);
    g_strfreev(unit->options.faults);
    g_object_unref(unit->cancellable);
    g_free(unit);
}

static Unit *unit_new(const Berth *berth, const char *const *faults)
{
    Unit *unit = g_new0(Unit, 1);
    unit->berth = berth;
    unit->id = g_uuid_string_random();
    unit->operator_name = signature_login();
    unit->simulated = berth->kind == SLOT_SIMULATOR;
    unit->options = berth->options;
    unit->options.faults = faults != NULL && *faults != NULL ? g_strdupv((GStrv)faults) : NULL;
    unit->cancellable = g_cancellable_new();
    return unit;
}

static gboolean check_simulated(const Unit *unit, const char *number, gboolean simulated,
                                GError **error)
{
    if (simulated == unit->simulated)
        return TRUE;
    if (simulated)
        return input_refuse(error, "%s is simulated, and slot %s is a real fixture", number,
                            unit->berth->name);
    return input_refuse(error, "%s is real, and slot %s is the simulator", number,
                        unit->berth->name);
}

static gboolean take_lot(Unit *unit, Store *store, const char *number, GError **error)
{
    Lot *lot = unit->lot = lot_work_load_for_run(store, number, unit->serial, error);
    if (lot == NULL)
        return FALSE;
    unit->product = product_ref(lot->product);
    if (lot_is_closed(lot))
        return input_refuse(error, "lot %s is closed", lot->number);
    if (unit->berth->kind == SLOT_BENCH)
        unit->simulated = lot->simulated;
    return check_simulated(unit, lot->number, lot->simulated, error);
}

static gboolean take_order(Unit *unit, Station *station, const char *number, Product *last,
                           GError **error)
{
    g_autoptr(WorkOrder) order = production_work_find(station->store, number, error);
    if (order == NULL)
        return FALSE;
    unit->work_order = g_strdup(order->number);
    unit->product = catalog_load_again(station->data_dir, order->product_name, last, error);
    if (unit->product == NULL)
        return FALSE;
    if (unit->berth->kind == SLOT_BENCH)
        return input_refuse(error, "a work order's units are tested on a fixture");
    return check_simulated(unit, order->number, order->simulated, error);
}

static gboolean take_job(Unit *unit, Station *station, const Job *job, Product *last,
                         GError **error)
{
    if (job->lot != NULL)
        return take_lot(unit, station->store, job->lot, error);
    if (job->work_order != NULL)
        return take_order(unit, station, job->work_order, last, error);
    unit->product = catalog_load_again(station->data_dir, job->product, last, error);
    return unit->product != NULL;
}

/* Refuses a fixture that does not fit the product or know the faults. It touches no device. */
static gboolean choose_fixture(Unit *unit, const Station *station, GError **error)
{
    const Berth *berth = unit->berth;
    unit->request = (RunRequest){
        .product = unit->product,
        .serial = unit->serial != NULL ? unit->serial : unit->id,
        .slot = berth->name,
        .work_order = unit->work_order,
        .purpose = unit->purpose,
        .sequence = SEQUENCE_MODULE,
        .sampled = unit->lot != NULL,
        .count_dots = berth->count_dots,
        .cancellable = unit->cancellable,
    };
    if (berth->kind == SLOT_BENCH)
        return unit->options.faults == NULL ||
               input_refuse(error, "faults are for the simulator, not for the bench");
    unit->slot = slot_new(station, &unit->options, &berth->typist, &unit->request, error);
    return unit->slot != NULL;
}

Job *unit_check_job(Station *station, const Berth *berth, const Job *typed, GError **error)
{
    g_autoptr(Unit) unit = unit_new(berth, NULL);
    if (!take_job(unit, station, typed, NULL, error) || !choose_fixture(unit, station, error))
        return NULL;
    if (typed->numbered && (unit->product->serial_pattern != NULL ||
                            (unit->lot != NULL && unit->lot->serials->len > 0))) {
        input_refuse(error, "these units bear serials, so the station does not number them");
        return NULL;
    }
    return job_copy(&(Job){unit->product->name, (char *)unit_lot_number(unit), unit->work_order,
                           typed->numbered});
}

ShiftCheck *unit_shift_check(Station *station, const Berth *berth, const Job *job, GError **error)
{
    if (berth->kind == SLOT_BENCH) {
        input_refuse(error, "the bench has no fixture to check");
        return NULL;
    }
    g_autoptr(Unit) unit = unit_new(berth, NULL);
    if (!take_job(unit, station, job, NULL, error) || !choose_fixture(unit, station, error))
        return NULL;
    return sample_work_shift_check(station, &unit->request, error);
}

static gboolean claim(Unit *unit, const char *typed, GError **error)
{
    g_autofree char *serial = identifier_parse("serial", typed, error);
    if (serial == NULL || !floor_claim(unit->berth->floor, serial, unit->berth->name, error))
        return FALSE;
    unit->serial = g_steal_pointer(&serial);
    return TRUE;
}

/* The store is asked again after each claim: a slot gives its number up only once it is stored. */
static gboolean claim_next_number(Unit *unit, Store *store, const Job *job, GError **error)
{
    if (!job->numbered)
        return input_refuse(error, "scan or type the unit's serial");
    const char *stem = job->lot != NULL ? job->lot : job->work_order;
    g_autofree char *prefix = g_strconcat(stem != NULL ? stem : job->product, "-", NULL);
    for (guint number = 1;;) {
        g_autofree char *serial = g_strdup_printf("%s%04u", prefix, number);
        g_autoptr(GError) refusal = NULL;
        guint last = 0;
        if (claim(unit, serial, &refusal) && !search_rows_last_number(store, prefix, &last, error))
            return FALSE;
        if (refusal != NULL && refusal->domain == INPUT_ERROR)
            return input_refuse(error, "%s", refusal->message);
        if (unit->serial != NULL && last < number)
            return TRUE;
        if (unit->serial != NULL)
            floor_release(unit->berth->floor, unit->serial);
        g_clear_pointer(&unit->serial, g_free);
        number = MAX(number, last) + 1;
    }
}

static gboolean consult_register(Unit *unit, Station *station, GError **error)
{
    gboolean golden;
    if (!sample_work_is_golden(station->store, unit->product, unit->serial, &golden, error))
        return FALSE;
    if (golden && unit->berth->kind == SLOT_BENCH)
        return input_refuse(error, "%s is a golden unit, which is run only as a shift check",
                            unit->serial);
    if (golden) {
        unit->purpose = RECORD_PURPOSE_SHIFT_CHECK;
        g_clear_pointer(&unit->lot, lot_free);
        g_clear_pointer(&unit->work_order, g_free);
    }
    unit->waivers = sample_work_waivers(station, unit->product,
                                        unit->lot != NULL ? unit->lot->customer : NULL, error);
    return unit->waivers != NULL;
}

static gboolean check_run(Unit *unit, const Station *station, GError **error)
{
    RunRequest *request = &unit->request;
    if (!admission_check(station, request, unit->lot, unit->simulated, &unit->mes_flag, error))
        return FALSE;
    request->mes_flag = unit->mes_flag;
    return unit->slot == NULL || sample_work_admit_run(station, request, NULL, error);
}

Unit *unit_admit(Station *station, const Berth *berth, const Job *job, Product *last,
                 const char *serial, const char *const *faults, GError **error)
{
    g_autoptr(Unit) unit = unit_new(berth, faults);
    /* Claimed first, so that the lot is seen with whatever another slot last stored for it. */
    if (!floor_check_storage(berth->floor, error) ||
        !(serial != NULL ? claim(unit, serial, error)
                         : claim_next_number(unit, station->store, job, error)) ||
        !take_job(unit, station, job, last, error) || !consult_register(unit, station, error) ||
        !choose_fixture(unit, station, error) || !check_run(unit, station, error))
        return NULL;
    return g_steal_pointer(&unit);
}
