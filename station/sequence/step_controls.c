#include "station/sequence/led.h"
#include "station/sequence/steps.h"

#define DEBOUNCE_MS 20

static guint count_key_lines(const Run *run)
{
    return g_strv_length(run->product->key_lines);
}

/* Scans every line. `joined[line]` gets the other lines that it is joined to. */
static gboolean scan_all(Run *run, guint *joined, GError **error)
{
    if (!run_wait_ms(run, DEBOUNCE_MS, error))
        return FALSE;
    for (guint line = 0; line < count_key_lines(run); line++) {
        if (!contacts_scan(run->fixture->contacts, line, &joined[line], error))
            return FALSE;
    }
    return TRUE;
}

/* Checks that `held` joins its two lines, and that nothing else is joined. NULL: no key. */
static gboolean expect_contacts(Run *run, const ProductKey *held, GError **error)
{
    g_autofree guint *joined = g_new0(guint, count_key_lines(run));
    if (!scan_all(run, joined, error))
        return FALSE;
    for (guint side = 0; held != NULL && side < 2; side++) {
        guint other = 1U << held->lines[1 - side];
        if ((joined[held->lines[side]] & other) == 0) {
            run_fail(run, FAILURE_KEY, "key %s does not close", held->name);
            return TRUE;
        }
        joined[held->lines[side]] &= ~other;
    }
    for (guint line = 0; line < count_key_lines(run); line++) {
        if (joined[line] == 0)
            continue;
        char **names = run->product->key_lines;
        run_fail(run, FAILURE_KEY, "%s and %s are joined with %s down", names[line],
                 names[g_bit_nth_lsf(joined[line], -1)], held != NULL ? held->name : "no key");
        break;
    }
    return TRUE;
}

gboolean step_keys(Run *run, GError **error)
{
    const Contacts *contacts = run->fixture->contacts;
    Inspector *inspector = run->inspector;
    if (contacts == NULL || contacts->n_scan_lines != count_key_lines(run))
        return run_lacks(run, "key scan for this module");
    if (!expect_contacts(run, NULL, error))
        return FALSE;
    /* With a key stuck down, every other key would look wrong too. */
    if (run_step_has_failed(run))
        return TRUE;
    if (inspector == NULL)
        return run_lacks_inspector(run);

    for (guint key = 0; key < run->product->keys->len; key++) {
        if (!inspector->ops->move_key(inspector, key, TRUE, error) ||
            !expect_contacts(run, run->product->keys->pdata[key], error) ||
            !inspector->ops->move_key(inspector, key, FALSE, error))
            return FALSE;
    }
    run_pass(run);
    return expect_contacts(run, NULL, error);
}

static gboolean look_at_indicator(Run *run, guint index, GError **error)
{
    const ProductIndicator *indicator = run->product->indicators->pdata[index];
    if (run->inspector == NULL)
        return run_leave_unchecked(run, "not checked: %s needs an operator", indicator->name);
    gboolean lit;
    if (!run->inspector->ops->sees_indicator(run->inspector, index, &lit, error))
        return FALSE;
    if (!lit)
        run_fail(run, FAILURE_INDICATOR, "%s does not light %s", indicator->name,
                 indicator->colour);
    run_pass(run);
    return TRUE;
}

static gboolean test_indicator(Run *run, guint index, GError **error)
{
    const ProductIndicator *indicator = run->product->indicators->pdata[index];
    if (!indicator->has_pin)
        return look_at_indicator(run, index, error);

    Led led = {indicator->name, &indicator->led, run->fixture->indicators[index],
               FAILURE_INDICATOR};
    if (led.source == NULL)
        return run_leave_unchecked(run, "not checked: the fixture has no source for %s", led.name);
    SourceLevel steady;
    if (!led_test(run, &led, &steady, error))
        return FALSE;
    return steady.amps == 0 ||
           (source_set(led.source, steady, error) && source_enable(led.source, TRUE, error) &&
            look_at_indicator(run, index, error) && source_enable(led.source, FALSE, error));
}

gboolean step_indicators(Run *run, GError **error)
{
    for (guint i = 0; i < run->product->indicators->len; i++) {
        if (!test_indicator(run, i, error))
            return FALSE;
    }
    return TRUE;
}
