#include "inspection/reliability/trial.h"

#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

const char *trial_event_name(TrialEventKind kind)
{
    static const char *const NAMES[TRIAL_EVENT_KIND_COUNT] = {
        [TRIAL_ENROL] = "enrol", [TRIAL_DROP] = "drop",       [TRIAL_BASELINE] = "baseline",
        [TRIAL_IN] = "in",       [TRIAL_DRIVE] = "drive",     [TRIAL_DRIVEN] = "driven",
        [TRIAL_OUT] = "out",     [TRIAL_VOUCH] = "vouch",     [TRIAL_FINAL] = "final",
        [TRIAL_VOID] = "void",   [TRIAL_ABANDON] = "abandon",
    };
    return NAMES[kind];
}

TrialEvent *trial_event_new(TrialEventKind kind)
{
    TrialEvent *event = g_new0(TrialEvent, 1);
    event->kind = kind;
    return event;
}

void trial_event_free(TrialEvent *event)
{
    g_free(event->serial);
    g_free(event->run_uuid);
    signature_clear(&event->signature);
    g_clear_pointer(&event->record, record_free);
    g_free(event);
}

/* A name as it is spelt comes first, since that is how a stored test names its condition. */
static const ReliabilityTest *find_condition(const GPtrArray *conditions, const char *typed)
{
    const ReliabilityTest *found = NULL;
    g_autofree char *wanted = typed_text_key(typed);
    for (guint i = 0; i < conditions->len; i++) {
        const ReliabilityTest *condition = conditions->pdata[i];
        g_autofree char *key = typed_text_key(condition->name);
        g_autofree char *place = g_strdup_printf("%u", i + 1);
        if (g_str_equal(condition->name, typed))
            return condition;
        if (g_str_equal(key, wanted) || g_str_equal(place, wanted))
            found = condition;
    }
    return found;
}

static void refuse_condition(const Product *product, GError **error)
{
    if (product->reliability->len == 0) {
        input_refuse(error, "the file of %s gives no reliability conditions", product->name);
        return;
    }
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < product->reliability->len; i++) {
        const ReliabilityTest *condition = product->reliability->pdata[i];
        g_autofree char *described = trial_describe_condition(condition);
        g_string_append_printf(list, "\n  %u  %s: %s", i + 1, condition->name, described);
    }
    input_refuse(error, "give one of the conditions of %s, by its number or its name:%s",
                 product->name, list->str);
}

Trial *trial_new(Product *product, const char *number, const char *condition, GError **error)
{
    const ReliabilityTest *found =
        condition != NULL ? find_condition(product->reliability, condition) : NULL;
    if (found == NULL) {
        refuse_condition(product, error);
        return NULL;
    }
    Trial *trial = g_new(Trial, 1);
    *trial = (Trial){
        .number = g_strdup(number),
        .product = product_ref(product),
        .condition = found,
        .events = g_ptr_array_new_with_free_func((GDestroyNotify)trial_event_free),
    };
    return trial;
}

void trial_free(Trial *trial)
{
    g_free(trial->number);
    g_free(trial->hash);
    g_ptr_array_unref(trial->events);
    product_unref(trial->product);
    g_free(trial);
}

const TrialEvent *trial_find_void(const Trial *trial, const Record *record)
{
    for (guint i = 0; i < trial->events->len; i++) {
        const TrialEvent *event = trial->events->pdata[i];
        if (event->kind == TRIAL_VOID && g_strcmp0(event->run_uuid, record->uuid) == 0)
            return event;
    }
    return NULL;
}

gint64 trial_cycle_seconds(const ReliabilityTest *condition)
{
    return hours_to_seconds(condition->hours) * (condition->celsius_high != DECIMAL_NONE ? 2 : 1);
}

gint64 trial_required_seconds(const ReliabilityTest *condition)
{
    return trial_cycle_seconds(condition) * MAX(condition->cycles, 1);
}

char *trial_describe_condition(const ReliabilityTest *condition)
{
    gboolean alternates = condition->celsius_high != DECIMAL_NONE;
    GString *text = g_string_new(NULL);
    if (alternates)
        g_string_printf(text, "%s °C and %s °C", decimal_text(condition->celsius).text,
                        decimal_text(condition->celsius_high).text);
    else
        g_string_printf(text, "%s °C", decimal_text(condition->celsius).text);
    if (condition->humidity_percent != DECIMAL_NONE)
        g_string_append_printf(text, ", %s %% RH", decimal_text(condition->humidity_percent).text);
    g_string_append_printf(text, alternates ? ", %s h at each" : ", %s h",
                           decimal_text(condition->hours).text);
    if (condition->cycles > 0)
        g_string_append_printf(text, ", %u cycles", condition->cycles);
    if (condition->operating)
        g_string_append(text, ", operating");
    return g_string_free(text, FALSE);
}
