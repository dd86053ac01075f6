#include "station/admission.h"

#include "station/asking.h"
#include "station/lot_work.h"
#include "station/production_work.h"

static gboolean check_own_rules(const Station *station, const RunRequest *request, const Lot *lot,
                                gboolean simulated, GError **error)
{
    if (lot != NULL)
        return lot_work_admit_run(lot, request->serial, simulated, error);
    if (request->work_order != NULL)
        return production_work_admit_run(station->store, request->work_order, request->product,
                                         request->serial, simulated, error);
    return product_check_serial(request->product, request->serial, error);
}

gboolean admission_check(const Station *station, const RunRequest *request, const Lot *lot,
                         gboolean simulated, char **flag, GError **error)
{
    /* A golden unit answers to the register alone, and a bare backlight has no module's serial. */
    if (request->purpose != NULL || request->sequence != SEQUENCE_MODULE)
        return TRUE;
    UnitFacts unit = {
        .serial = request->serial,
        .product = request->product->name,
        .lot = lot != NULL ? lot->number : NULL,
        .order = lot != NULL ? lot->work_order : request->work_order,
    };
    return check_own_rules(station, request, lot, simulated, error) &&
           asking_admit_unit(station, unit, simulated, request->cancellable, flag, error);
}
