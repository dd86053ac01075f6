#include "inspection/production.h"

void work_order_free(WorkOrder *order)
{
    g_free(order->number);
    g_free(order->product_name);
    g_free(order);
}

ProductionUnit *production_unit_new(const char *serial)
{
    ProductionUnit *unit = g_new0(ProductionUnit, 1);
    unit->serial = g_strdup(serial);
    return unit;
}

void production_unit_free(ProductionUnit *unit)
{
    g_free(unit->serial);
    g_free(unit);
}

void production_unit_add(ProductionUnit *unit, Verdict verdict)
{
    if (verdict != VERDICT_PASS && verdict != VERDICT_FAIL)
        return;
    if (unit->tests++ == 0)
        unit->first = verdict;
    unit->last = verdict;
}

gboolean production_unit_is_at_limit(const ProductionUnit *unit, const WorkOrder *order)
{
    return unit->tests > (guint64)order->retests + unit->permits;
}

Yield production_yield(const GPtrArray *units)
{
    Yield yield = {0};
    for (guint i = 0; i < units->len; i++) {
        const ProductionUnit *unit = units->pdata[i];
        if (unit->tests == 0) {
            yield.undecided++;
            continue;
        }
        yield.tested++;
        yield.passed_first += unit->first == VERDICT_PASS ? 1 : 0;
        yield.passed_finally += unit->last == VERDICT_PASS ? 1 : 0;
        yield.retests += unit->tests - 1;
    }
    return yield;
}
