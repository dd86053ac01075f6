#include "drivers/power_down.h"

#include <math.h>

/* Below this the module may be unplugged, and a UC1604C restarted. */
#define VDD_OFF_VOLTS 0.1
/* Too little to light an LED, run an inverter or drive the glass. */
#define OTHER_OFF_VOLTS 0.5
#define DISCHARGE_TIMEOUT_MS 2000
#define DISCHARGE_POLL_MS 10
/* What a VDD that cannot be measured gets instead. */
#define BLIND_DISCHARGE_MS 200
#define MAX_RAILS (4 + FIXTURE_MAX_INDICATORS)

typedef struct {
    GString *troubles;
    struct {
        Source *source;
        const char *role;
    } off[MAX_RAILS]; /* those that said that they went off */
    guint n_off;
} Progress;

/* A GPIO line's errors start with its role. */
static gboolean names_stage(const char *message, const char *stage)
{
    gsize length = strlen(stage);
    return g_ascii_strncasecmp(message, stage, length) == 0 && message[length] == ':';
}

/* Keeps what went wrong with one stage, and clears `error` for the next. */
static void note_trouble(Progress *progress, const char *stage, GError **error)
{
    GString *troubles = progress->troubles;
    g_autoptr(GError) trouble = g_steal_pointer(error);
    /* A controller that does not obey has failed already, and is about to lose its power. */
    if (trouble == NULL || trouble->domain == MODULE_ERROR)
        return;
    if (!names_stage(trouble->message, stage))
        g_prefix_error(&trouble, "%s: ", stage);
    g_string_append_printf(troubles, "%s%s", troubles->len > 0 ? "; " : "", trouble->message);
}

static void switch_off(Progress *progress, Source *source, const char *role)
{
    g_autoptr(GError) error = NULL;
    if (source != NULL && source_enable(source, FALSE, &error)) {
        progress->off[progress->n_off].source = source;
        progress->off[progress->n_off++].role = role;
    }
    note_trouble(progress, role, &error);
}

static gboolean await_discharge(Fixture *fixture, Source *source, GError **error)
{
    gboolean is_vdd = source == fixture->vdd;
    if (source->blind || source->blind_when_off) {
        clock_delay_ns(fixture->clock, is_vdd ? BLIND_DISCHARGE_MS * NS_PER_MS : 0);
        return TRUE;
    }
    guint64 deadline_ns = clock_now_ns(fixture->clock) + DISCHARGE_TIMEOUT_MS * NS_PER_MS;
    SourceLevel rail;
    do {
        if (is_vdd)
            clock_delay_ns(fixture->clock, DISCHARGE_POLL_MS * NS_PER_MS);
        if (!source_measure(source, &rail, error))
            return FALSE;
        if (fabs(rail.volts) < (is_vdd ? VDD_OFF_VOLTS : OTHER_OFF_VOLTS))
            return TRUE;
        clock_delay_ns(fixture->clock, DISCHARGE_POLL_MS * NS_PER_MS);
    } while (clock_now_ns(fixture->clock) < deadline_ns);
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT, "still %.2f V after %d ms", rail.volts,
                DISCHARGE_TIMEOUT_MS);
    return FALSE;
}

gboolean power_down(Fixture *fixture, Controller *controller, gboolean started, GError **error)
{
    g_autoptr(GString) troubles = g_string_new(NULL);
    g_autoptr(GError) trouble = NULL;
    Progress progress = {.troubles = troubles};

    switch_off(&progress, fixture->inverter, "inverter");
    switch_off(&progress, fixture->backlight, "backlight");
    for (guint i = 0; i < FIXTURE_MAX_INDICATORS; i++)
        switch_off(&progress, fixture->indicators[i], "indicator");

    if (started)
        controller_stop(controller, &trouble);
    note_trouble(&progress, "display", &trouble);
    switch_off(&progress, fixture->vo, "Vop");
    if (controller != NULL)
        controller_release(controller, &trouble);
    note_trouble(&progress, "reset", &trouble);
    if (fixture->bus != NULL)
        bus_connect(fixture->bus, FALSE, &trouble);
    note_trouble(&progress, "bus", &trouble);
    switch_off(&progress, fixture->vdd, "VDD");

    /* VDD first, since VO and some indicators hang from it. */
    for (guint i = progress.n_off; i-- > 0;) {
        await_discharge(fixture, progress.off[i].source, &trouble);
        note_trouble(&progress, progress.off[i].role, &trouble);
    }
    if (troubles->len > 0)
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                    "the fixture may still be live, so switch it off by hand (%s)", troubles->str);
    return troubles->len == 0;
}
