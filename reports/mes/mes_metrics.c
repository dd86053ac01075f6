#include "reports/mes/mes_metrics.h"

#include "inspection/timestamp.h"

enum {
    SENT,
    PENDING,
    PARKED,
    AGE,
    FAILING,
    PAUSED,
    ERROR_AT,
    METRIC_COUNT
};

static const struct {
    const char *name;
    const char *help;
} METRICS[METRIC_COUNT] = {
    [SENT] = {"lcdqc_mes_sent_total", "Messages that the destination has confirmed."},
    [PENDING] = {"lcdqc_mes_pending", "Messages still to be sent."},
    [PARKED] = {"lcdqc_mes_parked", "Messages that it has refused."},
    [AGE] = {"lcdqc_mes_oldest_age_seconds", "The age of the oldest pending message."},
    [FAILING] = {"lcdqc_mes_failing", "1 while messages do not get through."},
    [PAUSED] = {"lcdqc_mes_paused", "1 while it turns the sign-in down."},
    [ERROR_AT] = {"lcdqc_mes_last_error_timestamp_seconds", "When the last error was, or 0."},
};

/* An error's own words end at its first colon, and the quote begins. */
static void append_error_label(GString *text, const char *error)
{
    g_autoptr(GString) kind = g_string_new_len(error, (gssize)strcspn(error, ":"));
    g_string_append_printf(text, ",error=\"%s\"", g_strdelimit(kind->str, "\"\\\n", ' '));
}

/* The names in station.yaml are plain enough to need no escaping. */
static void append_sample(GString *text, guint metric, const DestinationStatus *one)
{
    const DestinationRow *row = one->row;
    const guint64 values[METRIC_COUNT] = {
        [SENT] = row->sent,
        [PENDING] = one->backlog.pending,
        [PARKED] = one->backlog.parked,
        [AGE] = (guint64)mes_status_age_s(&one->backlog),
        [FAILING] = row->health != HEALTH_OK,
        [PAUSED] = row->health == HEALTH_PAUSED,
        [ERROR_AT] = row->error_at != NULL ? (guint64)timestamp_to_unix(row->error_at) : 0,
    };
    g_string_append_printf(text, "%s{destination=\"%s\"", METRICS[metric].name, one->name);
    if (metric == ERROR_AT && row->error != NULL)
        append_error_label(text, row->error);
    g_string_append_printf(text, "} %" G_GUINT64_FORMAT "\n", values[metric]);
}

void mes_metrics_append(GString *text, const MesStatus *status)
{
    for (guint metric = 0; metric < METRIC_COUNT; metric++) {
        const char *name = METRICS[metric].name;
        g_string_append_printf(text, "# HELP %s %s\n# TYPE %s %s\n", name, METRICS[metric].help,
                               name, metric == SENT ? "counter" : "gauge");
        for (guint i = 0; i < status->destinations->len; i++)
            append_sample(text, metric, status->destinations->pdata[i]);
    }
}
