/* The violations that the models have seen. */
#pragma once

#include <glib.h>

/* Later breaches of a rule are only counted, so that a frequent one cannot hide a rare one. */
#define SIM_LOG_KEPT_PER_RULE 4U

typedef struct SimLog SimLog;

SimLog *sim_log_new(void);
void sim_log_free(SimLog *log);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimLog, sim_log_free)

/* Entries give their times from `origin_ns`, which no breach may come before. */
void sim_log_set_origin(SimLog *log, guint64 origin_ns);

/* `rule` is a string literal. */
void sim_log_breach(SimLog *log, guint64 now_ns, const char *rule);
void sim_log_breach_with(SimLog *log, guint64 now_ns, const char *rule, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Strings, oldest first. */
const GPtrArray *sim_log_entries(const SimLog *log);
/* Every breach, kept or not. */
guint64 sim_log_count(const SimLog *log);
