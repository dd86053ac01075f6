/* bench_probe DIR
 *
 * A station with one simulated slot, empty steps and a screen that listens, but no HTTP. For each
 * line of standard input it does one piece of work, with the calls that the daemon makes for it,
 * and prints what that cost the whole process as JSON. Words are set off by tabs.
 *
 *   job product|lot|order|numbered NAME    unit [SERIAL]    history SERIAL    search TEXT
 *   open LOT PRODUCT CUSTOMER              show LOT         rest */
#include "db/search_rows.h"
#include "inspection/product/catalog.h"
#include "reports/lot_json.h"
#include "reports/serial_history.h"
#include "station/daemon/service.h"
#include "station/daemon/worker_private.h"
#include "station/lot_opening.h"
#include "station/lot_work.h"
#include "tests/bench/must.h"

#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

typedef struct {
    Station *station;
    Worker *worker;
    Listener *screen;
} Probe;

static gint n_syncs;

/* These two take the place of the C library's, for SQLite too. */
int fsync(int fd)
{
    g_atomic_int_inc(&n_syncs);
    return (int)syscall(SYS_fsync, fd);
}

int fdatasync(int fildes)
{
    g_atomic_int_inc(&n_syncs);
    return (int)syscall(SYS_fdatasync, fildes);
}

static double read_ms(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static json_t *set_job(Probe *probe, char **words)
{
    Job job = {.numbered = g_str_equal(words[0], "numbered")};
    if (g_str_equal(words[0], "lot"))
        job.lot = words[1];
    else if (g_str_equal(words[0], "order"))
        job.work_order = words[1];
    else
        job.product = words[1];
    MUST(worker_set_job(probe->worker, probe->station, &job, NULL, &error));
    return json_null();
}

/* The verdict is there once the screen has been told of it. */
static json_t *test_unit(Probe *probe, char **words)
{
    g_autoptr(GString) events = g_string_new(NULL);
    listener_take(probe->screen, events);
    MUST(worker_start(probe->worker, probe->station, &(Scan){.serial = words[0]}, &error));
    do {
        g_poll(&(GPollFD){listener_fd(probe->screen), G_IO_IN, 0}, 1, -1);
        listener_take(probe->screen, g_string_truncate(events, 0));
    } while (strstr(events->str, "\"state\":\"idle\"") == NULL);
    return json_string(strchr(events->str, '{'));
}

static json_t *reply(json_t *owned)
{
    g_autoptr(json_t) value = owned;
    g_autofree char *line = json_value_dump_line(value);
    return json_string(line);
}

static json_t *find_history(Probe *probe, char **words)
{
    g_autoptr(SerialHistory) history = NULL;
    MUST(history = serial_history_load(probe->station->store, words[0], &error));
    return reply(serial_history_json(history));
}

static void list_serial(const RecordBrief *record, gpointer serials)
{
    json_array_append_new(serials, json_string(record->serial));
}

static json_t *search(Probe *probe, char **words)
{
    json_t *serials = json_array();
    MUST(search_rows_records(probe->station->store, &(Search){.text = words[0], .most = 51},
                             list_serial, serials, &error));
    return reply(serials);
}

static json_t *open_lot(Probe *probe, char **words)
{
    g_autoptr(Product) product = NULL;
    g_autoptr(Lot) lot = NULL;
    MUST(product = catalog_load_named(probe->station->data_dir, words[1], &error));
    LotRequest request = {
        .number = words[0], .product = product, .size = 3000, .customer = words[2]};
    MUST(lot = lot_opening_open(probe->station, &request, &error));
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    return reply(lot_json(standing));
}

static json_t *show_lot(Probe *probe, char **words)
{
    g_autoptr(Lot) lot = NULL;
    MUST(lot = lot_work_load(probe->station->store, words[0], DETAIL_VERDICTS, &error));
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    return reply(lot_json(standing));
}

/* What the daemon does after a few idle seconds. */
static json_t *rest(Probe *probe, G_GNUC_UNUSED char **words)
{
    store_rest(probe->station->store);
    store_rest(probe->worker->station->store);
    return json_null();
}

static json_t *carry_out(Probe *probe, char **words)
{
    static const struct {
        const char *name;
        json_t *(*work)(Probe *probe, char **words);
    } WORKS[] = {{"job", set_job},   {"unit", test_unit}, {"history", find_history},
                 {"search", search}, {"open", open_lot},  {"show", show_lot},
                 {"rest", rest}};
    for (gsize i = 0; i < G_N_ELEMENTS(WORKS); i++) {
        if (g_str_equal(words[0], WORKS[i].name))
            return WORKS[i].work(probe, words + 1);
    }
    g_error("unknown work %s", words[0]);
}

static void measure(Probe *probe, char *line)
{
    g_auto(GStrv) words = g_strsplit(g_strchomp(line), "\t", -1);
    g_atomic_int_set(&n_syncs, 0);
    double clock_ms = read_ms(CLOCK_MONOTONIC);
    double cpu_ms = read_ms(CLOCK_PROCESS_CPUTIME_ID);
    json_t *answer = carry_out(probe, words);
    cpu_ms = read_ms(CLOCK_PROCESS_CPUTIME_ID) - cpu_ms;
    clock_ms = read_ms(CLOCK_MONOTONIC) - clock_ms;
    g_autoptr(json_t) cost = json_pack("{s:f, s:f, s:i, s:o}", "ms", clock_ms, "cpu_ms", cpu_ms,
                                       "syncs", g_atomic_int_get(&n_syncs), "answer", answer);
    g_autofree char *text = json_value_dump_line(cost);
    g_print("%s", text);
}

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 2);
    service_prepare_process();
    Floor *floor = floor_new();
    Hub *hub = hub_new();
    Probe probe;
    MUST(probe.station = station_open(argv[1], &error));
    const SlotSettings slot = {.name = "1", .fixture = "sim"};
    MUST(probe.worker = worker_new(probe.station, &slot, floor, hub, &error));
    MUST(probe.screen = hub_listen(hub, &error));
    worker_launch(probe.worker);
    for (char line[1024]; fgets(line, sizeof line, stdin) != NULL;)
        measure(&probe, line);

    worker_stop(probe.worker);
    worker_join(probe.worker);
    worker_free(probe.worker);
    listener_free(probe.screen);
    hub_free(hub);
    floor_free(floor);
    station_close(probe.station);
    return 0;
}
