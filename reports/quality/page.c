#include "reports/quality/page.h"

#include <math.h>

#define BAR_CELLS 24

void quality_page_clear(QualityPage *page)
{
    g_clear_pointer(&page->json, json_decref);
    g_clear_pointer(&page->document, document_free);
}

static char *describe_filter(const QualityFilter *filter)
{
    const char *const parts[][2] = {
        {"from", filter->span.from},
        {"before", filter->span.until},
        {"slot", filter->slot},
        {"operator", filter->operator_name},
        {"sequence",
         filter->sequence != SEQUENCE_MODULE ? sequence_kind_name(filter->sequence) : NULL},
    };
    GString *text = g_string_new(filter->product != NULL ? filter->product : "All products");
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (parts[i][1] != NULL)
            g_string_append_printf(text, ", %s %s", parts[i][0], parts[i][1]);
    }
    return g_string_free(text, FALSE);
}

gboolean quality_page_make(QualityPage *page, QualityFiller *fill, const QualityRequest *request,
                           GError **error)
{
    const QualityFilter *filter = &request->filter;
    page->document = document_new();
    page->document->simulated = filter->simulated;
    page->document->subtitle = describe_filter(filter);
    // clang-format off
    page->json = json_pack("{s:b, s:{s:s?, s:s?, s:s?, s:s?, s:s?, s:s}}",
                           "simulated", filter->simulated,
                           "filter",
                               "product", filter->product,
                               "from", filter->span.from,
                               "until", filter->span.until,
                               "slot", filter->slot,
                               "operator", filter->operator_name,
                               "sequence", sequence_kind_name(filter->sequence));
    // clang-format on
    g_autoptr(Transaction) transaction = store_begin_read(request->store, error);
    return transaction != NULL && fill(request, page, error);
}

void quality_page_add_json(QualityPage *page, json_t *object)
{
    json_object_update_new(page->json, object);
}

json_t *quality_json_real(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *quality_json_percent(guint part, guint whole)
{
    return whole > 0 ? json_real(100.0 * part / whole) : json_null();
}

char *quality_text_bar(guint count, guint largest)
{
    GString *bar = g_string_new(NULL);
    for (guint64 cell = 0; cell * largest < (guint64)count * BAR_CELLS; cell++)
        g_string_append(bar, "█");
    return g_string_free(bar, FALSE);
}
