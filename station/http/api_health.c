/* For monitoring. Neither route needs a sign-in, so neither names a person, a lot or a unit. */
#include "db/store_health.h"
#include "reports/mes/mes_metrics.h"
#include "station/http/api.h"

#include <unistd.h>

/* NULL while results can be stored. */
static const char *find_trouble(const Exchange *exchange)
{
    g_autoptr(GError) cause = NULL;
    if (store_health_check(exchange->station->store, &cause) &&
        floor_check_storage(exchange->daemon->floor, &cause))
        return NULL;
    if (g_error_matches(cause, STORE_ERROR, STORE_ERROR_FULL))
        return "disk-full";
    return g_error_matches(cause, STORE_ERROR, STORE_ERROR_DAMAGED) ? "damaged" : "unwritable";
}

gboolean api_health(Exchange *exchange, G_GNUC_UNUSED GError **error)
{
    const char *trouble = find_trouble(exchange);
    exchange->status = trouble == NULL ? MHD_HTTP_OK : MHD_HTTP_SERVICE_UNAVAILABLE;
    return exchange_reply(exchange, json_pack("{s:b, s:s?, s:s}", "ok", trouble == NULL, "trouble",
                                              trouble, "version", LCDQC_VERSION));
}

static void declare(GString *text, const char *name, const char *help)
{
    g_string_append_printf(text, "# HELP %s %s\n# TYPE %s %s\n", name, help, name,
                           g_str_has_suffix(name, "_total") ? "counter" : "gauge");
}

static void add_single(GString *text, const char *name, const char *help, guint64 value)
{
    declare(text, name, help);
    g_string_append_printf(text, "%s %" G_GUINT64_FORMAT "\n", name, value);
}

/* Slot names are plain enough to need no escaping. */
static void add_slots(GString *text, const GPtrArray *workers)
{
    g_autoptr(GString) states = g_string_new(NULL);
    g_autoptr(GString) seconds = g_string_new(NULL);
    declare(text, "lcdqc_units_total", "Units stored, by verdict.");
    declare(states, "lcdqc_slot_state", "1 for the state that the slot is in.");
    declare(seconds, "lcdqc_unit_seconds_total", "Time from scan to stored verdict.");
    for (guint i = 0; i < workers->len; i++) {
        const char *slot = worker_name(workers->pdata[i]);
        WorkerFigures figures = worker_figures(workers->pdata[i]);
        for (guint simulated = 0; simulated < 2; simulated++) {
            for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
                g_string_append_printf(
                    text, "lcdqc_units_total{slot=\"%s\",simulated=\"%s\",verdict=\"%s\"} %u\n",
                    slot, simulated ? "true" : "false", verdict_name(verdict),
                    figures.verdicts[simulated][verdict]);
        }
        for (WorkerState state = 0; state < WORKER_STATE_COUNT; state++)
            g_string_append_printf(states, "lcdqc_slot_state{slot=\"%s\",state=\"%s\"} %d\n", slot,
                                   worker_state_name(state), state == figures.state);
        g_string_append_printf(seconds, "lcdqc_unit_seconds_total{slot=\"%s\"} %.3f\n", slot,
                               figures.seconds);
    }
    g_string_append(text, states->str);
    g_string_append(text, seconds->str);
}

static void add_mes(GString *text, Station *station)
{
    g_autoptr(MesStatus) status =
        mes_status_load(station->store, station->mes->destinations, (MesScope){0}, NULL);
    if (status != NULL)
        mes_metrics_append(text, status);
}

static void add_safekeeping(GString *text, const Exchange *exchange)
{
    gint64 free_bytes = store_health_free_bytes(exchange->station->store);
    if (free_bytes >= 0)
        add_single(text, "lcdqc_disk_free_bytes", "Room on the database's disk.",
                   (guint64)free_bytes);
    if (exchange->daemon->backups == NULL)
        return;
    BackupFigures figures = backup_schedule_figures(exchange->daemon->backups);
    add_single(text, "lcdqc_backup_ok", "0 if the last scheduled backup failed.",
               figures.failing ? 0 : 1);
    add_single(text, "lcdqc_backup_last_success_timestamp_seconds", "Unix time, or 0 for never.",
               (guint64)figures.last_success_s);
    add_single(text, "lcdqc_backup_last_failure_timestamp_seconds", "Unix time, or 0 for never.",
               (guint64)figures.last_failure_s);
    add_single(text, "lcdqc_backup_failures_total", "Scheduled backups that failed.",
               figures.failures);
}

static void add_process(GString *text)
{
    g_autofree char *statm = NULL;
    if (g_file_get_contents("/proc/self/statm", &statm, NULL, NULL))
        add_single(text, "process_resident_memory_bytes", "Resident memory.",
                   g_ascii_strtoull(statm + strcspn(statm, " "), NULL, 10) *
                       (guint64)sysconf(_SC_PAGESIZE));
    g_autoptr(GDir) descriptors = g_dir_open("/proc/self/fd", 0, NULL);
    guint count = 0;
    while (descriptors != NULL && g_dir_read_name(descriptors) != NULL)
        count++;
    if (descriptors != NULL)
        add_single(text, "process_open_fds", "Open file descriptors.", count);
}

gboolean api_metrics(Exchange *exchange, G_GNUC_UNUSED GError **error)
{
    Daemon *daemon = exchange->daemon;
    GString *text = g_string_new(NULL);
    declare(text, "lcdqc_build_info", "The release.");
    g_string_append(text, "lcdqc_build_info{version=\"" LCDQC_VERSION "\"} 1\n");
    add_single(text, "lcdqc_storage_ok", "1 while results can be stored.",
               find_trouble(exchange) == NULL ? 1 : 0);
    add_safekeeping(text, exchange);
    add_slots(text, daemon->workers);
    add_single(text, "lcdqc_screens", "Open event streams.", hub_count_listeners(daemon->hub));
    add_single(text, "lcdqc_wrong_secrets_total", "Failed sign-ins and signatures.",
               gate_count_failures(daemon->gate));
    add_single(text, "lcdqc_http_connections", "Open connections.",
               connections_count(exchange->site->connections));
    declare(text, "lcdqc_http_replies_total", "Replies, by class of status.");
    for (guint digit = 2; digit < SITE_STATUS_CLASSES; digit++)
        g_string_append_printf(text, "lcdqc_http_replies_total{status=\"%uxx\"} %u\n", digit,
                               (guint)g_atomic_int_get(&exchange->site->n_replies[digit]));
    add_mes(text, exchange->station);
    add_process(text);
    return exchange_reply_text(exchange, g_string_free(text, FALSE),
                               "text/plain; version=0.0.4; charset=utf-8");
}
