#include "db/quality_filter.h"

void quality_filter_clear(QualityFilter *filter)
{
    g_free(filter->product);
    span_clear(&filter->span);
    g_free(filter->slot);
    g_free(filter->operator_name);
}

void quality_filter_bind(Query *query, const QualityFilter *filter)
{
    query_bind_text(query, filter->span.from);
    query_bind_text(query, filter->span.until);
    query_bind_text(query, filter->product);
    query_bind_text(query, filter->slot);
    query_bind_text(query, filter->operator_name);
    query_bind_int(query, filter->simulated);
    query_bind_text(query, sequence_kind_name(filter->sequence));
}
