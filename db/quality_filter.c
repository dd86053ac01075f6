#include "db/quality_filter.h"

void quality_filter_clear(QualityFilter *filter)
{
    g_free(filter->product);
    g_free(filter->from);
    g_free(filter->until);
    g_free(filter->slot);
    g_free(filter->operator_name);
}

void quality_filter_bind(Query *query, const QualityFilter *filter)
{
    query_bind_text(query, filter->from);
    query_bind_text(query, filter->until);
    query_bind_text(query, filter->product);
    query_bind_text(query, filter->slot);
    query_bind_text(query, filter->operator_name);
    query_bind_int(query, filter->simulated);
    query_bind_text(query, sequence_kind_name(filter->sequence));
}
