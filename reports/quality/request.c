#include "reports/quality/request.h"

#include "db/quality_rows.h"
#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "inspection/text/typed_text.h"
#include "reports/statistics/range_factors.h"

#define MOST_UNITS 100000

void quality_options_clear(QualityOptions *options)
{
    g_free(options->product);
    g_free(options->from);
    g_free(options->to);
    g_free(options->slot);
    g_free(options->operator_name);
    g_free(options->sequence);
    g_free(options->measurement);
    g_free(options->subgroup);
    g_free(options->newest);
}

/* A product's records outlive its file, so the store is asked first. */
static gboolean read_product(QualityRequest *request, const char *name, GError **error)
{
    Product *stored = NULL;
    if (name == NULL)
        return TRUE;
    if (!quality_rows_find_product(request->store, name, &stored, error))
        return FALSE;
    request->product =
        stored != NULL ? product_ref(stored) : catalog_load_named(request->data_dir, name, error);
    if (request->product == NULL)
        return FALSE;
    request->filter.product = g_strdup(request->product->name);
    return TRUE;
}

static gboolean read_sequence(const char *name, SequenceKind *sequence, GError **error)
{
    *sequence = SEQUENCE_MODULE;
    if (g_strcmp0(name, sequence_kind_name(SEQUENCE_BACKLIGHT)) == 0)
        *sequence = SEQUENCE_BACKLIGHT;
    return name == NULL || g_str_equal(name, sequence_kind_name(*sequence)) ||
           input_refuse(error, "\"sequence\" is module or backlight");
}

static gboolean read_units(const char *what, const char *typed, guint *units, GError **error)
{
    guint64 value = *units;
    if (typed != NULL &&
        !g_ascii_string_to_unsigned(typed, 10, SUBGROUP_SMALLEST, MOST_UNITS, &value, NULL))
        return input_refuse(error, "\"%s\" is a whole number from %d to %d", what,
                            SUBGROUP_SMALLEST, MOST_UNITS);
    *units = (guint)value;
    return TRUE;
}

static char *trimmed(const char *typed)
{
    return typed != NULL ? typed_text_trim(typed) : NULL;
}

gboolean quality_request_read(QualityRequest *request, const QualityOptions *options,
                              GError **error)
{
    QualityFilter *filter = &request->filter;
    filter->simulated = options->simulated;
    filter->slot = trimmed(options->slot);
    filter->operator_name = trimmed(options->operator_name);
    request->measurement = trimmed(options->measurement);
    request->newest = QUALITY_USUAL_NEWEST;
    return read_product(request, options->product, error) &&
           timestamp_parse_span(options->from, options->to, &filter->span, error) &&
           read_sequence(options->sequence, &filter->sequence, error) &&
           read_units("subgroup", options->subgroup, &request->subgroup, error) &&
           read_units("newest", options->newest, &request->newest, error);
}

void quality_request_clear(QualityRequest *request)
{
    quality_filter_clear(&request->filter);
    g_clear_pointer(&request->product, product_unref);
    g_free(request->measurement);
}

gboolean quality_request_need_product(const QualityRequest *request, GError **error)
{
    return request->product != NULL ||
           input_refuse(error, "name a product: each has readings and limits of its own");
}
