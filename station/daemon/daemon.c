#include "station/daemon/daemon.h"

#include "db/count_rows.h"
#include "station/daemon/aside.h"
#include "station/daemon/refusal.h"

#include <malloc.h>

#define MOST_SPARE_STATIONS 8

Daemon *daemon_new(const Station *station, GError **error)
{
    g_autoptr(Daemon) daemon = g_new(Daemon, 1);
    *daemon = (Daemon){
        .station = station,
        .workers = g_ptr_array_new_with_free_func((GDestroyNotify)worker_free),
        .floor = floor_new(),
        .hub = hub_new(),
        .gate = gate_new(),
        .spare_stations = g_async_queue_new_full((GDestroyNotify)station_close),
        .n_changes = -1,
    };
    daemon->post_office = post_office_new(station, daemon->hub);
    const GPtrArray *slots = station->serve.slots;
    for (guint i = 0; i < slots->len; i++) {
        Worker *worker = worker_new(station, slots->pdata[i], daemon->floor, daemon->hub, error);
        if (worker == NULL)
            return NULL;
        g_ptr_array_add(daemon->workers, worker);
    }
    daemon->backups = backup_schedule_start(station);
    return g_steal_pointer(&daemon);
}

void daemon_free(Daemon *daemon)
{
    g_clear_pointer(&daemon->backups, backup_schedule_stop);
    g_ptr_array_unref(daemon->workers);
    post_office_free(daemon->post_office);
    g_async_queue_unref(daemon->spare_stations);
    gate_free(daemon->gate);
    hub_free(daemon->hub);
    floor_free(daemon->floor);
    g_free(daemon);
}

void daemon_launch(Daemon *daemon)
{
    for (guint i = 0; i < daemon->workers->len; i++)
        worker_launch(daemon->workers->pdata[i]);
    daemon_look_for_changes(daemon);
    post_office_launch(daemon->post_office);
}

void daemon_look_for_changes(Daemon *daemon)
{
    for (guint i = 0; i < daemon->workers->len; i++)
        worker_catch_up(daemon->workers->pdata[i]);
    gint64 n_changes;
    if (!count_rows_changes(daemon->station->store, &n_changes, NULL) ||
        n_changes == daemon->n_changes)
        return;
    daemon->n_changes = n_changes;
    post_office_nudge(daemon->post_office);
    g_autoptr(json_t) data = json_pack("{s:I}", "entry", (json_int_t)n_changes);
    g_autofree char *line = json_value_dump_line(data);
    hub_publish(daemon->hub, "stored", NULL, line);
}

static void close_spares(gpointer data)
{
    Daemon *daemon = data;
    Station *kept = g_async_queue_try_pop(daemon->spare_stations);
    for (Station *spare; (spare = g_async_queue_try_pop(daemon->spare_stations)) != NULL;)
        station_close(spare);
    if (kept != NULL) {
        store_rest(kept->store);
        daemon_return_station(daemon, kept);
    }
}

void daemon_tidy(Daemon *daemon)
{
    aside_do(close_spares, daemon);
    malloc_trim(0);
}

void daemon_stop(Daemon *daemon)
{
    /* All are told before any is waited for, so that a slow fixture keeps no other powered. */
    for (guint i = 0; i < daemon->workers->len; i++)
        worker_stop(daemon->workers->pdata[i]);
    for (guint i = 0; i < daemon->workers->len; i++)
        worker_join(daemon->workers->pdata[i]);
    hub_close(daemon->hub);
}

Worker *daemon_find_worker(const Daemon *daemon, const char *name, GError **error)
{
    for (guint i = 0; i < daemon->workers->len; i++) {
        if (g_str_equal(worker_name(daemon->workers->pdata[i]), name))
            return daemon->workers->pdata[i];
    }
    refusal_set(error, REFUSAL_NOT_FOUND, "there is no slot %s", name);
    return NULL;
}

Station *daemon_borrow_station(Daemon *daemon, GError **error)
{
    Station *station = g_async_queue_try_pop(daemon->spare_stations);
    return station != NULL ? station : station_open_again(daemon->station, error);
}

void daemon_return_station(Daemon *daemon, Station *station)
{
    if (g_async_queue_length(daemon->spare_stations) < MOST_SPARE_STATIONS)
        g_async_queue_push_front(daemon->spare_stations, station);
    else
        station_close(station);
}
