#include "station/daemon/daemon.h"
#include "station/daemon/worker_private.h"
#include "tests/support/suite.h"

static json_int_t take_revision(Listener *screen)
{
    static const char START[] = "event: slot\ndata: ";
    g_autoptr(GString) events = g_string_new(NULL);
    listener_take(screen, events);
    const char *event = strstr(events->str, START);
    if (event == NULL)
        return 0;
    g_autoptr(json_t) slot = json_loads(event + strlen(START), JSON_DISABLE_EOF_CHECK, NULL);
    return json_integer_value(json_object_get(slot, "revision"));
}

static void progress_that_was_held_back_reaches_the_screen_once(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Station) station = station_open(suite_scratch_dir(), &error);
    REQUIRE_NO_ERROR(error);
    SlotSettings slot = {.name = "1", .fixture = "sim"};
    g_autoptr(Daemon) daemon = daemon_new(station, &error);
    REQUIRE_NO_ERROR(error);
    Worker *worker = worker_new(station, &slot, daemon->floor, daemon->hub, &error);
    REQUIRE_NO_ERROR(error);
    g_ptr_array_add(daemon->workers, worker);
    Listener *screen = hub_listen(daemon->hub, NULL);

    worker_publish(worker);
    CHECK_INT(take_revision(screen), 1);
    /* As if the last event had only just gone, however slow this computer is. */
    worker->published_us += G_TIME_SPAN_HOUR;
    worker_publish_progress(worker);
    worker_publish_progress(worker);
    CHECK_INT(take_revision(screen), 0);
    daemon_look_for_changes(daemon);
    CHECK_INT(take_revision(screen), 3);
    daemon_look_for_changes(daemon);
    CHECK_INT(take_revision(screen), 0);

    worker->published_us -= G_TIME_SPAN_SECOND;
    worker_publish_progress(worker);
    CHECK_INT(take_revision(screen), 4);
    listener_free(screen);
}

SUITE_MAIN(TEST(progress_that_was_held_back_reaches_the_screen_once))
