/* Keeps the product's patterns going for hours, on a unit in a climate chamber. */
#include "inspection/reliability/moment.h"
#include "station/sequence/glass.h"
#include "station/sequence/steps.h"

#define DWELL_US (10 * G_TIME_SPAN_SECOND)
#define SLICE_MS 50
/* Of a longer pause, nobody knows what the fixture did meanwhile. */
#define MOST_COUNTED_SLICE_US G_TIME_SPAN_SECOND
#define SAVE_EVERY_US (10 * G_TIME_SPAN_MINUTE)

/* The simulator's own clock never waits, and its hours must be real ones too. */
static gboolean wait_slice(Run *run, GError **error)
{
    if (!run->fixture->simulated)
        return run_wait_ms(run, SLICE_MS, error);
    g_usleep(SLICE_MS * G_TIME_SPAN_MILLISECOND);
    return run_wait_ms(run, 0, error);
}

static gboolean dwell(Run *run, gint64 wanted_us, gint64 *counted_us, GError **error)
{
    gint64 then_us = g_get_monotonic_time();
    for (*counted_us = 0; *counted_us < wanted_us;) {
        if (!wait_slice(run, error))
            return FALSE;
        gint64 now_us = g_get_monotonic_time();
        *counted_us += MIN(now_us - then_us, MOST_COUNTED_SLICE_US);
        then_us = now_us;
    }
    return TRUE;
}

/* The supply comes first, so that its failure is not taken for the unit's. */
static gboolean check_alive(Run *run, guint8 probe, GError **error)
{
    SourceLevel rail;
    if (!source_measure(run->fixture->vdd, &rail, error) || !step_check_rail(run, rail, error))
        return FALSE;
    if (run_step_has_failed(run))
        return TRUE;
    guint8 echo;
    if (!controller_echo(run->controller, probe, &echo, error))
        return FALSE;
    if (echo != probe)
        run_fail(run, FAILURE_BUS, "%02X was written, and %02X read back", probe, echo);
    return fixture_attend(run->fixture, error);
}

typedef struct {
    const PatternCycle *cycle;
    gint done;
    GError *error;
} Saving;

static gpointer save_in_thread(gpointer data)
{
    Saving *saving = data;
    saving->cycle->save(saving->cycle->data, &saving->error);
    g_atomic_int_set(&saving->done, TRUE);
    return NULL;
}

/* The store may keep a writer waiting for far longer than the watchdog allows. */
static gboolean save(Run *run, GError **error)
{
    Saving saving = {.cycle = run->cycle};
    GThread *thread = g_thread_new("saving", save_in_thread, &saving);
    while (!g_atomic_int_get(&saving.done)) {
        fixture_attend(run->fixture, NULL);
        g_poll(NULL, 0, SLICE_MS / 10);
    }
    g_thread_join(thread);
    if (saving.error != NULL)
        g_propagate_error(error, saving.error);
    return saving.error == NULL;
}

static gboolean keep_cycling(Run *run, GError **error)
{
    PatternCycle *cycle = run->cycle;
    const GArray *patterns = run->product->patterns;
    gint64 saved_us = 0;
    for (guint i = 0; cycle->driven_us < cycle->wanted_us; i++) {
        PatternKind pattern = patterns->len > 0
                                  ? g_array_index(patterns, PatternKind, i % patterns->len)
                                  : PATTERN_CHECKERBOARD;
        gint64 counted_us;
        if (!glass_show(run, pattern, NULL, error) ||
            !dwell(run, MIN(DWELL_US, cycle->wanted_us - cycle->driven_us), &counted_us, error) ||
            !check_alive(run, i % 2 == 0 ? 0x55 : 0xAA, error))
            return FALSE;
        if (run_step_has_failed(run))
            return TRUE;
        /* A pattern's time counts only once the unit has answered at the end of it. */
        cycle->driven_us += counted_us;
        if (cycle->driven_us - saved_us < SAVE_EVERY_US)
            continue;
        saved_us = cycle->driven_us;
        if (!save(run, error))
            return FALSE;
    }
    return TRUE;
}

gboolean step_cycling(Run *run, GError **error)
{
    /* The fixture's thermometer reads the room, and the drive voltage must suit the chamber. */
    run->celsius = run->cycle->celsius;
    gboolean going = keep_cycling(run, error);
    run_leave_unchecked(run, "driven for %s; nobody looked at the glass",
                        duration_text(run->cycle->driven_us / G_USEC_PER_SEC).text);
    return going;
}
