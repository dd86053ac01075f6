#include "inspection/lot/lot_count.h"

/* A critical defect counts on whichever unit it is found. */
static DefectClasses classes_holding(const LotStanding *standing, guint position, DefectClass end)
{
    DefectClasses classes = 0;
    for (DefectClass c = lot_worst_class(standing->lot); c < end; c++) {
        if (c == DEFECT_CLASS_CRITICAL || position <= standing->tallies[c].sample_size)
            classes |= DEFECT_CLASS_BIT(c);
    }
    return classes;
}

/* How far a staged sample reaches depends on its count, and a unit counts in the worst class that
 * holds it. So the worse classes must have been tallied first. */
static Tally tally_class(LotStanding *standing, DefectClass defect_class)
{
    const Plan *plan = &standing->lot->plans[defect_class];
    g_autoptr(GArray) sample = g_array_new(FALSE, TRUE, sizeof(SampleUnit));
    for (guint i = 0; i < standing->units->len; i++) {
        UnitStanding *unit = standing->units->pdata[i];
        if (unit->position > plan_sample_size(plan))
            break;
        if (unit->records->len == 0)
            continue;
        unit_standing_place(unit, classes_holding(standing, unit->position, defect_class) |
                                      DEFECT_CLASS_BIT(defect_class));
        g_array_set_size(sample, unit->position);
        g_array_index(sample, SampleUnit, unit->position - 1) =
            (SampleUnit){unit->decided, unit->counted_in == defect_class};
    }
    return decision_tally(plan, (const SampleUnit *)(gpointer)sample->data, sample->len);
}

/* Its sample says how many units must be inspected, but not which ones can reject. */
static Tally tally_critical(LotStanding *standing)
{
    Tally tally = tally_class(standing, DEFECT_CLASS_CRITICAL);
    for (guint i = 0; i < standing->units->len; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        if (unit->position > tally.sample_size &&
            defect_class_worst(unit->defects) == DEFECT_CLASS_CRITICAL) {
            tally.nonconforming++;
            tally.decision = DECISION_REJECT;
        }
    }
    return tally;
}

/* A class that has reached Re stays rejected. Otherwise a major defect, found later on a unit
 * that counted as minor, would move it to the other class and could undo the rejection. */
static void tally_classes(LotStanding *standing)
{
    for (DefectClass c = lot_worst_class(standing->lot); c < DEFECT_CLASS_COUNT; c++) {
        Tally earlier = standing->tallies[c];
        Tally now =
            c == DEFECT_CLASS_CRITICAL ? tally_critical(standing) : tally_class(standing, c);
        if (earlier.decision == DECISION_REJECT && now.decision != DECISION_REJECT) {
            now.decision = DECISION_REJECT;
            now.in_gap = FALSE;
        }
        standing->tallies[c] = now;
    }
}

/* Serial to position, for a lot drawn by serial. */
static GHashTable *map_picks(const Lot *lot)
{
    GHashTable *positions = g_hash_table_new(g_str_hash, g_str_equal);
    if (lot->serials->len == 0)
        return positions;
    g_autoptr(GArray) picks = lot_draw(lot, lot_sample_size(lot));
    for (guint i = 0; i < picks->len; i++)
        g_hash_table_insert(positions, lot->serials->pdata[g_array_index(picks, guint, i)],
                            GUINT_TO_POINTER(i + 1));
    return positions;
}

static gint compare_positions(gconstpointer a, gconstpointer b)
{
    guint of_a = (*(const UnitStanding *const *)a)->position;
    guint of_b = (*(const UnitStanding *const *)b)->position;
    return (of_a > of_b) - (of_a < of_b);
}

/* A picked serial has its place in the draw, whenever it is inspected. Other units follow in the
 * order of their first records. A unit whose every record is void gives up its place, but one
 * that is inspected again after a void keeps it. */
static void number_units(LotStanding *standing)
{
    const Lot *lot = standing->lot;
    g_autoptr(GHashTable) present = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < lot->records->len; i++) {
        const Record *record = lot->records->pdata[i];
        if (record->serial != NULL && lot_find_void(lot, record) == NULL)
            g_hash_table_add(present, record->serial);
    }

    g_autoptr(GHashTable) picked = map_picks(lot);
    guint last_position = g_hash_table_size(picked);
    for (guint i = 0; i < lot->records->len; i++) {
        char *serial = ((const Record *)lot->records->pdata[i])->serial;
        if (serial == NULL || !g_hash_table_remove(present, serial))
            continue;
        guint position = GPOINTER_TO_UINT(g_hash_table_lookup(picked, serial));
        UnitStanding *unit = unit_standing_new(serial, position != 0 ? position : ++last_position);
        g_ptr_array_add(standing->units, unit);
        g_hash_table_insert(standing->units_by_serial, serial, unit);
    }
    g_ptr_array_sort(standing->units, compare_positions);
}

static gboolean has_several(DefectClasses classes)
{
    return (classes & (classes - 1)) != 0;
}

void lot_count_units(LotStanding *standing)
{
    const Lot *lot = standing->lot;
    number_units(standing);

    /* Only a unit with defects of two classes can leave a count. Once there is one, the classes
     * are tallied before each record that can touch them, to see every rejection as it came. */
    gboolean counts_can_fall = FALSE;
    for (guint i = 0; i < lot->records->len; i++) {
        const Record *record = lot->records->pdata[i];
        if (record->serial == NULL || lot_find_void(lot, record) != NULL)
            continue;
        UnitStanding *unit = g_hash_table_lookup(standing->units_by_serial, record->serial);
        if (unit->position <= lot_sample_size(lot)) {
            counts_can_fall |= has_several(unit->defects | record_classes(record, RULING_DEFECT));
            if (counts_can_fall)
                tally_classes(standing);
        }
        unit_standing_add(unit, record);
    }
    tally_classes(standing);

    for (guint i = 0; i < standing->units->len; i++) {
        UnitStanding *unit = standing->units->pdata[i];
        unit_standing_place(unit, classes_holding(standing, unit->position, DEFECT_CLASS_COUNT));
    }
}
