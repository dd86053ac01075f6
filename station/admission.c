#include "station/admission.h"

#include "station/lot_work.h"
#include "station/production_work.h"

gboolean admission_check(const Station *station, const RunRequest *request, const Lot *lot,
                         gboolean simulated, GError **error)
{
    /* A golden unit answers to the register alone, and a bare backlight has no module's serial. */
    if (request->purpose != NULL || request->sequence != SEQUENCE_MODULE)
        return TRUE;
    if (lot != NULL)
        return lot_work_admit_run(lot, request->serial, simulated, error);
    if (request->work_order != NULL)
        return production_work_admit_run(station->store, request->work_order, request->product,
                                         request->serial, simulated, error);
    return product_check_serial(request->product, request->serial, error);
}
