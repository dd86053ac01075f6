#include "inspection/rejudge.h"

#include "inspection/lot/lot_standing.h"

/* Items, classes and outcomes. The wording of a reason may improve between releases. */
static gboolean same_rulings(const GPtrArray *a, const GPtrArray *b)
{
    for (guint i = 0; a->len == b->len && i < a->len; i++) {
        const Ruling *of_a = a->pdata[i];
        const Ruling *of_b = b->pdata[i];
        if (!g_str_equal(of_a->item, of_b->item) || of_a->outcome != of_b->outcome ||
            of_a->defect_class != of_b->defect_class)
            return FALSE;
    }
    return a->len == b->len;
}

static const Measurement *find_reading_wrongly_passed(const Record *record)
{
    for (guint s = 0; s < record->steps->len; s++) {
        const RecordStep *step = record->steps->pdata[s];
        for (guint i = 0; step->verdict == STEP_VERDICT_PASS && i < step->measurements->len; i++) {
            const Measurement *reading = step->measurements->pdata[i];
            if (!limit_admits(reading->limit, reading->value))
                return reading;
        }
    }
    return NULL;
}

void rejudge_record(const Record *record, const char *const *critical_items, GPtrArray *problems)
{
    g_autoptr(Record) again = record_new_empty(record->product);
    again->origin = record->origin;
    g_ptr_array_unref(again->steps);
    again->steps = g_ptr_array_ref(record->steps);
    g_ptr_array_unref(again->findings);
    again->findings = g_ptr_array_ref(record->findings);
    record_conclude(again);
    record_make_critical(again, critical_items);

    g_autofree char *name = g_strdup_printf("record %" G_GINT64_FORMAT " of %s", record->id,
                                            record->serial != NULL ? record->serial : "a lot");
    if (again->verdict != record->verdict)
        g_ptr_array_add(problems, g_strdup_printf("%s is stored as %s, and judges as %s", name,
                                                  verdict_name(record->verdict),
                                                  verdict_name(again->verdict)));
    else if (again->complete != record->complete || !same_rulings(again->rulings, record->rulings))
        g_ptr_array_add(problems,
                        g_strdup_printf("%s judges otherwise than its rulings say", name));
    const Measurement *reading = find_reading_wrongly_passed(record);
    if (reading != NULL)
        g_ptr_array_add(
            problems, g_strdup_printf("%s passed with %s outside its limit", name, reading->name));
}

static gboolean same_stages(const Plan *a, const Plan *b)
{
    return a->n_stages == b->n_stages &&
           memcmp(a->stages, b->stages, a->n_stages * sizeof *a->stages) == 0;
}

static void recheck_plans(const Lot *lot, GPtrArray *problems)
{
    Plan plans[DEFECT_CLASS_COUNT];
    memcpy(plans, lot->plans, sizeof plans);
    gboolean found = lot_look_up_plans(plans, lot->common_letter, NULL);
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        if (!found || !same_stages(&plans[c], &lot->plans[c]))
            g_ptr_array_add(problems, g_strdup_printf("lot %s: its %s plan is not the standard's",
                                                      lot->number, defect_class_name(c)));
    }
}

static void recheck_closing(const LotStanding *standing, GPtrArray *problems)
{
    const Lot *lot = standing->lot;
    if (standing->outcome != lot->closed_as)
        g_ptr_array_add(problems, g_strdup_printf("lot %s was closed as %s, and judges as %s",
                                                  lot->number, decision_name(lot->closed_as),
                                                  decision_name(standing->outcome)));
    for (DefectClass c = lot_worst_class(lot); c < DEFECT_CLASS_COUNT; c++) {
        const Tally *then = &lot->closing_tallies[c];
        const Tally *now = &standing->tallies[c];
        if (then->decision != now->decision || then->inspected != now->inspected ||
            then->nonconforming != now->nonconforming)
            g_ptr_array_add(
                problems, g_strdup_printf("lot %s was closed with %u %s in %u, and counts %u in %u",
                                          lot->number, then->nonconforming, defect_class_name(c),
                                          then->inspected, now->nonconforming, now->inspected));
    }
    guint shippable = lot_standing_count_shippable(standing);
    for (guint i = 0; i < lot->events->len; i++) {
        const LotEvent *event = lot->events->pdata[i];
        if (lot_event_ships(event->kind) && event->released + event->removed != shippable)
            g_ptr_array_add(problems,
                            g_strdup_printf("lot %s released %u units, and has %u to ship",
                                            lot->number, event->released, shippable));
    }
}

void rejudge_lot(const Lot *lot, GPtrArray *problems)
{
    for (guint i = 0; i < lot->records->len; i++)
        rejudge_record(lot->records->pdata[i], (const char *const *)lot->critical_items, problems);
    recheck_plans(lot, problems);
    if (!lot_is_closed(lot))
        return;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    recheck_closing(standing, problems);
}
