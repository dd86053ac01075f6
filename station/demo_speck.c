#include "station/demo_speck.h"

#include "inspection/product/drawing.h"

#define SHARE_OF_UNITS 0.3
#define SHARE_IN_CORNER 0.7
#define SIZE_MM (DECIMAL_ONE / 20)

/* NULL if the table allows none. */
static Finding *allowed_speck(const Product *product)
{
    for (guint i = 0; i < product->table->items->len; i++) {
        const DefectItem *item = product->table->items->pdata[i];
        g_autoptr(GPtrArray) findings = finding_array_new();
        Finding *speck = finding_new();
        g_ptr_array_add(findings, speck);
        speck->item = g_strdup(item->code);
        speck->length_mm = speck->width_mm = SIZE_MM;
        if (!judge_admit(product, speck, NULL, NULL))
            continue;
        g_autoptr(GPtrArray) rulings = judge_unit(product, findings);
        if (rulings->len == 1 && ((const Ruling *)rulings->pdata[0])->outcome == RULING_ALLOWED)
            return finding_copy(speck);
    }
    return NULL;
}

static Decimal place_along(GRand *dice, Decimal start, Decimal extent, double reach)
{
    return decimal_round(decimal_to_double(start) +
                             decimal_to_double(extent) * g_rand_double_range(dice, 0.05, reach),
                         1);
}

void demo_speck_add(Record *record)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(~g_str_hash(record->serial));
    if (record->verdict != VERDICT_PASS || g_rand_double(dice) >= SHARE_OF_UNITS)
        return;
    Finding *speck = allowed_speck(record->product);
    if (speck == NULL)
        return;
    Rectangle active = drawing_area(&record->product->glass, AREA_ACTIVE);
    double reach = g_rand_double(dice) < SHARE_IN_CORNER ? 0.25 : 0.95;
    speck->x_mm = place_along(dice, active.x, active.width, reach);
    speck->y_mm = place_along(dice, active.y, active.height, reach);
    speck->step = g_strdup(step_kind_name(STEP_APPEARANCE));
    g_ptr_array_add(record->findings, speck);
    record_conclude(record);
}
