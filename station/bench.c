#include "station/bench.h"

static Record *judge(Product *product, const char *serial, const GPtrArray *findings,
                     const char *source)
{
    Record *record = record_begin(product, serial, ORIGIN_BENCH, source);
    for (guint i = 0; i < findings->len; i++)
        g_ptr_array_add(record->findings, finding_copy(findings->pdata[i]));
    record_conclude(record);
    return record;
}

GPtrArray *bench_judge(Product *product, const FindingsFile *file, const char *path)
{
    g_autofree char *source = g_path_get_basename(path);
    GPtrArray *records = record_array_new();
    for (guint i = 0; i < file->units->len; i++) {
        const UnitFindings *unit = file->units->pdata[i];
        g_ptr_array_add(records, judge(product, unit->serial, unit->findings, source));
    }
    if (file->lot_findings->len > 0)
        g_ptr_array_add(records, judge(product, NULL, file->lot_findings, source));
    return records;
}
