#include "inspection/lot/switching_history.h"

SwitchingHistory *switching_history_new(const char *product, const char *customer)
{
    SwitchingHistory *history = g_new0(SwitchingHistory, 1);
    history->product = g_strdup(product);
    history->customer = g_strdup(customer);
    history->lot_numbers = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
    history->unclosed = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    return history;
}

void switching_history_free(SwitchingHistory *history)
{
    g_free(history->product);
    g_free(history->customer);
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++)
        g_clear_pointer(&history->classes[c], switching_free);
    g_hash_table_unref(history->lot_numbers);
    g_ptr_array_unref(history->unclosed);
    g_free(history);
}

GPtrArray *switching_history_name_lots(const SwitchingHistory *history, const GArray *ids)
{
    GPtrArray *numbers = g_ptr_array_new_null_terminated(ids->len + 1, NULL, TRUE);
    for (guint i = 0; i < ids->len; i++)
        g_ptr_array_add(numbers,
                        g_hash_table_lookup(history->lot_numbers, &g_array_index(ids, gint64, i)));
    return numbers;
}

char *switching_history_explain(const SwitchingHistory *history, DefectClass defect_class)
{
    const Switching *switching = history->classes[defect_class];
    GString *text = g_string_new(switching->reason);
    g_autoptr(GPtrArray) numbers = switching_history_name_lots(history, switching->lot_ids);
    g_autofree char *joined = g_strjoinv(", ", (GStrv)numbers->pdata);
    if (numbers->len > 0)
        g_string_append_printf(text, " Lots: %s.", joined);
    if (switching->reduced.offered)
        g_string_append_printf(text, " Reduced inspection is on offer. %s",
                               switching->reduced.reason);
    g_autofree char *unclosed = switching_history_describe_unclosed(history);
    if (unclosed != NULL)
        g_string_append_printf(text, " %s", unclosed);
    return g_string_free(text, FALSE);
}

char *switching_history_describe_unclosed(const SwitchingHistory *history)
{
    if (history->unclosed->len == 0)
        return NULL;
    g_autofree char *joined = g_strjoinv(", ", (GStrv)history->unclosed->pdata);
    return g_strdup_printf("Rejected but not closed, and so not counted yet: %s.", joined);
}

char *switching_history_subject(const SwitchingHistory *history)
{
    if (history->customer == NULL)
        return g_strconcat(history->product, " with no customer", NULL);
    return g_strconcat(history->product, " for ", history->customer, NULL);
}
