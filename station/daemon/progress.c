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

static json_t *pending_json(GStrv plan)
{
    json_t *steps = json_array();
    for (char **name = plan; *name != NULL; name++)
        json_array_append_new(steps, json_pack("{s:s, s:s, s:n, s:[]}", "name", *name, "verdict",
                                               "pending", "note", "measurements"));
    return steps;
}

static json_t *steps_json(Progress *progress, const Record *record)
{
    if (progress->pending == NULL) {
        progress->pending = pending_json(progress->plan);
        progress->finished = json_array();
    }
    guint last = record->steps->len - 1;
    for (size_t i = json_array_size(progress->finished); i < last; i++)
        json_array_append_new(progress->finished, record_json_step(record->steps->pdata[i]));

    json_t *steps = json_copy(progress->finished);
    json_t *running = record_json_step(record->steps->pdata[last]);
    json_object_set_new(running, "verdict", json_string("running"));
    json_array_append_new(steps, running);
    for (size_t i = 0; progress->plan[i] != NULL; i++) {
        if (!has_step(record, progress->plan[i]))
            json_array_append(steps, json_array_get(progress->pending, i));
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
