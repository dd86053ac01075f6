/* A unit on its way through a slot, and whether a job or a scan may have one. */
#pragma once

#include "inspection/job.h"
#include "inspection/lot/lot.h"
#include "inspection/samples/shift_check.h"
#include "inspection/samples/waivers.h"
#include "station/daemon/floor.h"
#include "station/fixture/slot.h"

typedef enum {
    SLOT_SIMULATOR,
    SLOT_FIXTURE,
    SLOT_BENCH,
} SlotKind;

/* Where a unit is to go. It outlives the unit. */
typedef struct {
    const char *name;
    SlotKind kind;
    SlotOptions options;
    gboolean count_dots;
    Typist typist;
    Floor *floor;
} Berth;

typedef struct {
    const Berth *berth;
    char *id;
    char *serial; /* claimed on the floor for as long as the unit exists */
    char *operator_name;
    Product *product;
    Lot *lot;            /* as lot_work_load_for_run() gave it at the scan; optional */
    char *work_order;    /* optional */
    const char *purpose; /* as in a Record */
    Waivers *waivers;    /* the register, as it was at the scan */
    char *mes_flag;      /* as in a RunRequest */
    gboolean simulated;
    gboolean started_by_switch;
    SlotOptions options; /* the berth's, which it borrows, with faults of its own */
    GCancellable *cancellable;

    /* Made at the scan, and from then on for the slot's thread alone. */
    RunRequest request;
    Slot *slot; /* NULL at the bench */
} Unit;

/* Checks a job as it was typed, and returns it as the store spells it, with its product. */
Job *unit_check_job(Station *station, const Berth *berth, const Job *typed, GError **error);

/* Where the check of the berth's fixture stands for the job's product. */
ShiftCheck *unit_shift_check(Station *station, const Berth *berth, const Job *job, GError **error);

/* `serial` is as scanned, or NULL for the job's next number. `faults` is optional. A golden unit
 * is run as a shift check, outside the job's lot or work order. `last` (optional) is the product of
 * the unit before. */
Unit *unit_admit(Station *station, const Berth *berth, const Job *job, Product *last,
                 const char *serial, const char *const *faults, GError **error);
void unit_free(Unit *unit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Unit, unit_free)

static inline const char *unit_lot_number(const Unit *unit)
{
    return unit->lot != NULL ? unit->lot->number : NULL;
}
