#include "station/daemon/post_office.h"

#include "station/locking.h"
#include "station/mes_work.h"

#define MOST_FAILURES 8
#define FIRST_BACK_OFF_US G_TIME_SPAN_SECOND
#define LONGEST_BACK_OFF_US G_TIME_SPAN_MINUTE
/* Trying a wrong password more often could get the account locked. */
#define PAUSE_US (5 * G_TIME_SPAN_MINUTE)
/* For what another process has made pending without storing anything. */
#define IDLE_US (30 * G_TIME_SPAN_SECOND)

struct PostOffice {
    const Station *station;
    Hub *hub;
    GPtrArray *threads;
    GCancellable *stop;
    json_t *last_news;

    GMutex lock;
    GCond called;
    guint n_nudges;
    guint n_demands;
};

/* One thread's. */
typedef struct {
    PostOffice *office;
    const Destination *destination;
    Courier *courier;
    gint64 back_off_us; /* 0 while all goes well */
    gboolean sits_out;  /* its wait, whatever is stored meanwhile */
    guint n_nudges;
    guint n_demands;
} Desk;

/* The log gets the start and the end of a spell of trouble, and not each attempt. */
static void log_round(const Desk *desk, const Round *round)
{
    const char *trouble = round->trouble;
    const char *name = desk->destination->name;
    if (round->parked > 0)
        g_message("MES %s: %" G_GUINT64_FORMAT " parked; see lcdqc mes parked", name,
                  round->parked);
    if (round->health == HEALTH_PAUSED)
        g_message("MES %s is paused: %s", name, trouble);
    else if (round->health == HEALTH_FAILING && desk->back_off_us == 0)
        g_message("MES %s is failing: %s", name, trouble);
    else if (round->health == HEALTH_OK && desk->back_off_us > 0)
        g_message("MES %s is up to date again", name);
}

/* Returns how long to wait. The jitter keeps a plant's stations from all coming back at once. */
static gint64 make_round(Desk *desk)
{
    g_auto(Round) round = {0};
    g_autoptr(GError) error = NULL;
    if (desk->courier == NULL)
        desk->courier = mes_work_new_courier(desk->office->station, desk->destination, &error);
    if (desk->courier != NULL)
        courier_make_round(desk->courier, MOST_FAILURES, &round, desk->office->stop);
    else
        round_fail(&round, error);
    if (g_cancellable_is_cancelled(desk->office->stop))
        return 0;
    log_round(desk, &round);
    desk->sits_out = round.gave_up || (round.health == HEALTH_PAUSED && round.sent == 0);
    if (round.health == HEALTH_OK) {
        desk->back_off_us = 0;
        return IDLE_US;
    }
    desk->back_off_us =
        CLAMP(round.sent > 0 ? 0 : 2 * desk->back_off_us, FIRST_BACK_OFF_US, LONGEST_BACK_OFF_US);
    gint64 wait_us = round.health == HEALTH_PAUSED ? PAUSE_US : desk->back_off_us;
    return MAX((gint64)((double)wait_us * g_random_double_range(0.5, 1)),
               round.retry_after_s * G_TIME_SPAN_SECOND);
}

static gboolean is_called(const Desk *desk)
{
    const PostOffice *office = desk->office;
    return g_cancellable_is_cancelled(office->stop) || office->n_demands != desk->n_demands ||
           (!desk->sits_out && office->n_nudges != desk->n_nudges);
}

static gboolean await_call(Desk *desk, gint64 wait_us)
{
    PostOffice *office = desk->office;
    gint64 end_us = g_get_monotonic_time() + wait_us;
    HOLD_LOCK(&office->lock);
    while (!is_called(desk) && g_cond_wait_until(&office->called, &office->lock, end_us))
        continue;
    desk->n_nudges = office->n_nudges;
    desk->n_demands = office->n_demands;
    return !g_cancellable_is_cancelled(office->stop);
}

static gpointer serve_desk(gpointer data)
{
    g_autofree Desk *desk = data;
    for (gint64 wait_us = 0; await_call(desk, wait_us);)
        wait_us = make_round(desk);
    g_clear_pointer(&desk->courier, courier_free);
    return NULL;
}

PostOffice *post_office_new(const Station *station, Hub *hub)
{
    PostOffice *office = g_new(PostOffice, 1);
    *office = (PostOffice){station, hub, g_ptr_array_new(), .stop = g_cancellable_new()};
    g_mutex_init(&office->lock);
    g_cond_init(&office->called);
    return office;
}

void post_office_launch(PostOffice *office)
{
    const GPtrArray *destinations = office->station->mes->destinations;
    for (guint i = 0; i < destinations->len; i++) {
        Desk *desk = g_new(Desk, 1);
        *desk = (Desk){.office = office, .destination = destinations->pdata[i]};
        g_ptr_array_add(office->threads, g_thread_new("mes", serve_desk, desk));
    }
    post_office_look(office);
}

void post_office_free(PostOffice *office)
{
    g_cancellable_cancel(office->stop);
    post_office_nudge(office);
    for (guint i = 0; i < office->threads->len; i++)
        g_thread_join(office->threads->pdata[i]);
    g_ptr_array_unref(office->threads);
    g_object_unref(office->stop);
    json_decref(office->last_news);
    g_cond_clear(&office->called);
    g_mutex_clear(&office->lock);
    g_free(office);
}

static json_t *news_of(const PostOffice *office, const GPtrArray *rows)
{
    guint64 sent = 0;
    guint64 parked = 0;
    Health worst = HEALTH_OK;
    const char *error_at = NULL;
    for (guint i = 0; i < rows->len; i++) {
        const DestinationRow *row = rows->pdata[i];
        sent += row->sent;
        parked += row->parked;
        error_at = g_strcmp0(row->error_at, error_at) > 0 ? row->error_at : error_at;
        if (mes_settings_find(office->station->mes, row->key) != NULL)
            worst = MAX(worst, row->health);
    }
    return json_pack("{s:s, s:I, s:I, s:s?}", "state", health_name(worst), "sent", (json_int_t)sent,
                     "parked", (json_int_t)parked, "last_error_at", error_at);
}

void post_office_look(PostOffice *office)
{
    g_autoptr(GPtrArray) rows = destination_rows_load(office->station->store, NULL);
    if (rows == NULL || (rows->len == 0 && office->last_news == NULL))
        return;
    g_autoptr(json_t) news = news_of(office, rows);
    if (json_equal(news, office->last_news))
        return;
    g_autofree char *line = json_value_dump_line(news);
    hub_publish(office->hub, "mes", NULL, line);
    json_decref(office->last_news);
    office->last_news = g_steal_pointer(&news);
}

static void call(PostOffice *office, guint *count)
{
    HOLD_LOCK(&office->lock);
    ++*count;
    g_cond_broadcast(&office->called);
}

void post_office_nudge(PostOffice *office)
{
    call(office, &office->n_nudges);
}

void post_office_send_now(PostOffice *office)
{
    call(office, &office->n_demands);
}
