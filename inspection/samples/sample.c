#include "inspection/samples/sample.h"

#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/product/defect_rule.h"
#include "inspection/text/typed_text.h"

const char *sample_kind_name(SampleKind kind)
{
    static const char *const NAMES[SAMPLE_KIND_COUNT] = {
        [SAMPLE_LIMIT] = "limit", [SAMPLE_GOOD] = "good", [SAMPLE_BAD] = "bad"};
    return NAMES[kind];
}

const char *sample_state_name(SampleState state)
{
    static const char *const NAMES[] = {
        [SAMPLE_VALID] = "valid", [SAMPLE_EXPIRED] = "expired", [SAMPLE_WITHDRAWN] = "withdrawn"};
    return NAMES[state];
}

static gboolean is_past(const char *day)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *today = g_date_time_format(now, "%F");
    return strcmp(day, today) < 0;
}

char *sample_parse_expiry(const char *typed, GError **error)
{
    g_autofree char *day = typed_text_fold(typed);
    g_autofree char *noon = g_strconcat(day, "T12:00:00Z", NULL);
    g_autoptr(GDateTime) parsed = g_date_time_new_from_iso8601(noon, NULL);
    g_autofree char *spelt = parsed != NULL ? g_date_time_format(parsed, "%F") : NULL;
    g_autofree char *quoted = typed_text_quote(typed);
    if (g_strcmp0(spelt, day) != 0)
        input_refuse(error, "the expiry must be a day such as 2027-03-31, not %s", quoted);
    else if (is_past(day))
        input_refuse(error, "the expiry %s is in the past", day);
    else
        return g_steal_pointer(&day);
    return NULL;
}

static gboolean parse_kind(Sample *sample, const char *name, GError **error)
{
    for (sample->kind = 0; sample->kind < SAMPLE_KIND_COUNT; sample->kind++) {
        if (g_str_equal(name, sample_kind_name(sample->kind)))
            return TRUE;
    }
    return input_refuse(error, "a sample's kind is limit, good or bad");
}

static gboolean parse_item(Sample *sample, const DefectTable *table, const char *typed,
                           GError **error)
{
    if (sample->kind == SAMPLE_GOOD)
        return typed == NULL || input_refuse(error, "a known-good unit has no item");
    if (typed == NULL)
        return input_refuse(error, "name the item that the sample stands for");
    g_autofree char *code = typed_text_fold(typed);
    const DefectItem *item = defect_table_find(table, code);
    if (item == NULL)
        return input_refuse(error, "table %s has no item %s", table->name, code);
    sample->item = g_strdup(item->code);
    if (sample->kind == SAMPLE_BAD)
        return !defect_table_holds_lot(item) ||
               input_refuse(error, "item %s concerns a lot, so no unit fails under it", item->code);
    return defect_rule_allows_waiver(item->rule, "sample") ||
           input_refuse(error, "item %s of table %s allows no limit sample", item->code,
                        table->name);
}

Sample *sample_parse(const Product *product, const TypedSample *typed, GError **error)
{
    g_autoptr(Sample) sample = g_new0(Sample, 1);
    sample->product = g_strdup(product->name);
    if ((sample->id = identifier_parse("sample's ID", typed->id, error)) == NULL ||
        !parse_kind(sample, typed->kind, error) ||
        !parse_item(sample, product->table, typed->item, error) ||
        !free_text_parse("customer", typed->customer, &sample->customer, error) ||
        (sample->expires = sample_parse_expiry(typed->expires, error)) == NULL)
        return NULL;
    if (sample->kind != SAMPLE_LIMIT && sample->customer != NULL) {
        input_refuse(error, "a golden unit checks a fixture, so it has no customer");
        return NULL;
    }
    return g_steal_pointer(&sample);
}

void sample_free(Sample *sample)
{
    g_free(sample->id);
    g_free(sample->product);
    g_free(sample->item);
    g_free(sample->customer);
    g_free(sample->expires);
    signature_clear(&sample->signature);
    g_free(sample);
}

SampleState sample_state(const Sample *sample)
{
    if (sample->withdrawn)
        return SAMPLE_WITHDRAWN;
    return is_past(sample->expires) ? SAMPLE_EXPIRED : SAMPLE_VALID;
}

gboolean sample_check_valid(const Sample *sample, GError **error)
{
    SampleState state = sample_state(sample);
    if (state == SAMPLE_WITHDRAWN)
        return input_refuse(error, "sample %s has been withdrawn", sample->id);
    return state == SAMPLE_VALID ||
           input_refuse(error, "sample %s expired after %s", sample->id, sample->expires);
}

Sample *sample_find(const GPtrArray *samples, const char *id)
{
    for (guint i = 0; i < samples->len; i++) {
        Sample *sample = samples->pdata[i];
        if (g_str_equal(sample->id, id))
            return sample;
    }
    return NULL;
}
