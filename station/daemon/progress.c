#include "station/daemon/progress.h"

#include "reports/record_json.h"

static gboolean has_step(const Record *record, const char *name)
{
    for (guint i = 0; i < record->steps->len; i++) {
        if (g_str_equal(((const RecordStep *)record->steps->pdata[i])->name, name))
            return TRUE;
    }
    return FALSE;
}

static json_t *steps_json(const Progress *progress, const Record *record)
{
    json_t *steps = json_value_map(record->steps, record_json_step);
    json_object_set_new(json_array_get(steps, record->steps->len - 1), "verdict",
                        json_string("running"));
    for (char **name = progress->plan; *name != NULL; name++) {
        if (!has_step(record, *name))
            json_array_append_new(steps, json_pack("{s:s, s:s, s:n, s:[]}", "name", *name,
                                                   "verdict", "pending", "note", "measurements"));
    }
    return steps;
}

json_t *progress_describe(Progress *progress, const Record *record)
{
    const RecordStep *step = record->steps->pdata[record->steps->len - 1];
    const guint extent[G_N_ELEMENTS(progress->extent)] = {
        record->steps->len, record->findings->len, step->measurements->len, step->curve->len};
    if (memcmp(extent, progress->extent, sizeof extent) == 0)
        return NULL;
    memcpy(progress->extent, extent, sizeof extent);

    g_autoptr(GPtrArray) rulings = judge_unit(record->product, record->findings);
    return json_pack("{s:o, s:o, s:o}", "steps", steps_json(progress, record), "findings",
                     json_value_map(record->findings, record_json_finding), "rulings",
                     json_value_map(rulings, record_json_ruling));
}
