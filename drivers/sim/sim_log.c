#include "drivers/sim/sim_log.h"

#include "drivers/clock.h"

struct SimLog {
    GPtrArray *entries;
    GHashTable *kept_by_rule;
    guint64 count;
    guint64 origin_ns;
};

SimLog *sim_log_new(void)
{
    SimLog *log = g_new0(SimLog, 1);
    log->entries = g_ptr_array_new_with_free_func(g_free);
    log->kept_by_rule = g_hash_table_new(g_str_hash, g_str_equal);
    return log;
}

void sim_log_free(SimLog *log)
{
    g_ptr_array_unref(log->entries);
    g_hash_table_unref(log->kept_by_rule);
    g_free(log);
}

void sim_log_set_origin(SimLog *log, guint64 origin_ns)
{
    log->origin_ns = origin_ns;
}

static void record(SimLog *log, guint64 now_ns, const char *rule, const char *detail)
{
    log->count++;
    guint kept = GPOINTER_TO_UINT(g_hash_table_lookup(log->kept_by_rule, rule));
    if (kept == SIM_LOG_KEPT_PER_RULE)
        return;
    g_hash_table_insert(log->kept_by_rule, (gpointer)rule, GUINT_TO_POINTER(kept + 1));
    now_ns -= log->origin_ns;
    g_ptr_array_add(log->entries,
                    g_strdup_printf("at %" G_GUINT64_FORMAT ".%06" G_GUINT64_FORMAT " ms: %s%s%s",
                                    now_ns / NS_PER_MS, now_ns % NS_PER_MS, rule,
                                    *detail != '\0' ? ": " : "", detail));
}

void sim_log_breach(SimLog *log, guint64 now_ns, const char *rule)
{
    record(log, now_ns, rule, "");
}

void sim_log_breach_with(SimLog *log, guint64 now_ns, const char *rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    record(log, now_ns, rule, detail);
}

const GPtrArray *sim_log_entries(const SimLog *log)
{
    return log->entries;
}

guint64 sim_log_count(const SimLog *log)
{
    return log->count;
}
