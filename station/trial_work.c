#include "station/trial_work.h"

#include "db/trial_rows.h"
#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/reliability/trial_rules.h"
#include "station/sample_work.h"

#define MOST_HOURS (100000 * DECIMAL_ONE)

static Trial *find(Store *store, const char *number, GError **error)
{
    g_autofree char *plain = identifier_parse("test's number", number, error);
    return plain != NULL ? trial_rows_load(store, plain, error) : NULL;
}

Trial *trial_work_load(Store *store, const char *number, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    return transaction != NULL ? find(store, number, error) : NULL;
}

TrialStanding *trial_work_standing(const Trial *trial)
{
    Moment now = moment_now();
    return trial_standing_new(trial, &now);
}

/* A unit cannot be in two chambers. */
static gboolean check_free(Store *store, const Trial *own, const char *serial, GError **error)
{
    gboolean golden;
    if (!sample_work_is_golden(store, own->product, serial, &golden, error))
        return FALSE;
    if (golden)
        return input_refuse(error, "%s is a golden unit, which is run only as a shift check",
                            serial);
    g_auto(GStrv) numbers = trial_rows_numbers(store, serial, error);
    for (guint i = 0; numbers != NULL && numbers[i] != NULL; i++) {
        g_autoptr(Trial) other = trial_rows_load(store, numbers[i], error);
        if (other == NULL)
            return FALSE;
        g_autoptr(TrialStanding) standing = trial_work_standing(other);
        if (other->simulated == own->simulated &&
            g_str_equal(other->product->name, own->product->name) &&
            !trial_standing_has_ended(standing) && trial_standing_find(standing, serial) != NULL)
            return input_refuse(error, "%s is still in test %s", serial, other->number);
    }
    return numbers != NULL;
}

static gboolean add(Store *store, const char *number, TrialEvent *event, GError **error)
{
    g_autoptr(Trial) trial = find(store, number, error);
    if (trial == NULL)
        return FALSE;
    g_autoptr(TrialStanding) standing = trial_work_standing(trial);
    event->moment = standing->now;
    return trial_rules_admit(standing, event, error) &&
           (event->kind != TRIAL_ENROL || check_free(store, trial, event->serial, error)) &&
           (event->signature.at != NULL ||
            signature_make(&event->signature, NULL, trial->condition->name, error)) &&
           trial_rows_insert_event(store, trial, event, error);
}

gboolean trial_work_add(Store *store, const char *number, TrialEvent *event, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    return transaction != NULL && add(store, number, event, error) &&
           transaction_commit(transaction, error);
}

gboolean trial_work_open(Store *store, Trial *trial, const char *const *serials, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    if (transaction == NULL || !trial_rows_insert(store, trial, error))
        return FALSE;
    for (; serials != NULL && *serials != NULL; serials++) {
        g_autoptr(TrialEvent) event = trial_event_new(TRIAL_ENROL);
        event->serial = identifier_parse("serial", *serials, error);
        if (event->serial == NULL || !add(store, trial->number, event, error))
            return FALSE;
    }
    return transaction_commit(transaction, error);
}

gboolean trial_work_parse_out(const Trial *trial, const char *cycles, const char *lost_hours,
                              TrialEvent *event, GError **error)
{
    guint64 count = 0;
    Decimal hours = 0;
    if (cycles == NULL && trial->condition->cycles > 0)
        return input_refuse(error, "give the number of cycles that this stay completed");
    if (cycles != NULL && !g_ascii_string_to_unsigned(cycles, 10, 0, G_MAXINT, &count, NULL))
        return input_refuse(error, "the cycles must be a whole number");
    if (lost_hours != NULL &&
        (!decimal_parse(lost_hours, &hours, NULL) || hours < 0 || hours > MOST_HOURS))
        return input_refuse(error, "the lost time must be a number of hours");
    event->cycles = (guint)count;
    event->seconds = hours_to_seconds(hours);
    return TRUE;
}
