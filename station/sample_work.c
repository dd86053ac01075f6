#include "station/sample_work.h"

#include "db/sample_rows.h"
#include "inspection/identifier.h"
#include "inspection/input_error.h"

Sample *sample_work_find(Store *store, const char *id, GError **error)
{
    g_autofree char *plain = identifier_parse("sample's ID", id, error);
    g_autoptr(GPtrArray) samples = plain != NULL ? sample_rows_load(store, error) : NULL;
    guint index;
    if (samples == NULL)
        return NULL;
    if (g_ptr_array_find(samples, sample_find(samples, plain), &index))
        return g_ptr_array_steal_index(samples, index);
    input_refuse(error, "sample %s is not in the register", plain);
    return NULL;
}

static Sample *store_change(Store *store, Transaction *transaction, const Sample *sample,
                            const char *action, const Signature *signature, GError **error)
{
    if (!sample_rows_insert(store, sample, action, signature, error))
        return NULL;
    g_autoptr(Sample) stored = sample_work_find(store, sample->id, error);
    return stored != NULL && transaction_commit(transaction, error) ? g_steal_pointer(&stored)
                                                                    : NULL;
}

Sample *sample_work_add(Store *store, const Product *product, const TypedSample *typed,
                        const Signature *signature, GError **error)
{
    g_autoptr(Sample) sample = sample_parse(product, typed, error);
    g_autoptr(Transaction) transaction = sample != NULL ? store_begin_write(store, error) : NULL;
    g_autoptr(GPtrArray) samples = transaction != NULL ? sample_rows_load(store, error) : NULL;
    if (samples == NULL)
        return NULL;
    if (sample_find(samples, sample->id) != NULL) {
        input_refuse(error, "sample %s is in the register already", sample->id);
        return NULL;
    }
    return store_change(store, transaction, sample, "registered", signature, error);
}

static Sample *find_unwithdrawn(Store *store, const char *id, GError **error)
{
    g_autoptr(Sample) sample = sample_work_find(store, id, error);
    if (sample == NULL || (sample->withdrawn && !sample_check_valid(sample, error)))
        return NULL;
    return g_steal_pointer(&sample);
}

Sample *sample_work_renew(Store *store, const char *id, const char *expires,
                          const Signature *signature, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(Sample) sample = transaction != NULL ? find_unwithdrawn(store, id, error) : NULL;
    if (sample == NULL)
        return NULL;
    g_free(sample->expires);
    sample->expires = sample_parse_expiry(expires, error);
    return sample->expires != NULL
               ? store_change(store, transaction, sample, "renewed", signature, error)
               : NULL;
}

Sample *sample_work_withdraw(Store *store, const char *id, const Signature *signature,
                             GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(Sample) sample = transaction != NULL ? find_unwithdrawn(store, id, error) : NULL;
    if (sample == NULL)
        return NULL;
    sample->withdrawn = TRUE;
    return store_change(store, transaction, sample, "withdrawn", signature, error);
}

Waivers *sample_work_waivers(const Station *station, const Product *product, const char *customer,
                             GError **error)
{
    g_autoptr(GPtrArray) samples = sample_rows_load(station->store, error);
    return samples != NULL ? waivers_new(samples, station->data_dir, product, customer) : NULL;
}

ShiftCheck *sample_work_shift_check(const Station *station, const RunRequest *request,
                                    GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(station->store, error);
    g_autoptr(GPtrArray) samples =
        transaction != NULL ? sample_rows_load(station->store, error) : NULL;
    if (samples == NULL)
        return NULL;
    g_autoptr(ShiftCheck) check =
        shift_check_new(request->product->name, request->fixture->name, samples);
    check->simulated = request->fixture->simulated;
    check->compulsory = station->shift_check.compulsory;
    check->hours = station->shift_check.hours;
    gint64 now_unix = g_get_real_time() / G_USEC_PER_SEC;
    if (!sample_rows_load_check_runs(station->store, check, now_unix, error))
        return NULL;
    shift_check_conclude(check, now_unix);
    return g_steal_pointer(&check);
}

static const Sample *find_golden(const GPtrArray *samples, const char *product, const char *serial)
{
    const Sample *sample = sample_find(samples, serial);
    return sample != NULL && sample_is_golden_unit_of(sample, product) ? sample : NULL;
}

gboolean sample_work_is_golden(Store *store, const Product *product, const char *serial,
                               gboolean *golden, GError **error)
{
    g_autoptr(GPtrArray) samples = sample_rows_load(store, error);
    const Sample *sample = samples != NULL ? find_golden(samples, product->name, serial) : NULL;
    *golden = sample != NULL && !sample->withdrawn;
    return samples != NULL;
}

static gboolean check_fixture(const ShiftCheck *check, GError **warning, GError **error)
{
    if (check->state == CHECK_PASSED || (check->state == CHECK_DUE && !check->compulsory))
        return TRUE;
    g_autofree char *why = shift_check_explain(check);
    if (check->state == CHECK_DUE)
        return input_refuse(error, "the shift check of fixture %s for %s is due: %s",
                            check->fixture, check->product, why);
    input_refuse(check->compulsory ? error : warning,
                 "the shift check of fixture %s for %s has failed: %s", check->fixture,
                 check->product, why);
    return !check->compulsory;
}

gboolean sample_work_admit_run(const Station *station, const RunRequest *request, GError **warning,
                               GError **error)
{
    /* Neither a fixture for bare backlights nor one in a chamber can take a golden unit. */
    if (request->sequence != SEQUENCE_MODULE || request->cycle != NULL)
        return TRUE;
    g_autoptr(ShiftCheck) check = sample_work_shift_check(station, request, error);
    if (check == NULL)
        return FALSE;
    const Sample *golden = find_golden(check->samples, check->product, request->serial);
    if (g_strcmp0(request->purpose, RECORD_PURPOSE_SHIFT_CHECK) == 0)
        return golden != NULL ? sample_check_valid(golden, error)
                              : input_refuse(error, "%s is no golden unit of %s", request->serial,
                                             check->product);
    if (golden != NULL && !golden->withdrawn)
        return input_refuse(error, "%s is a golden unit, which is run only as a shift check",
                            golden->id);
    return check_fixture(check, warning, error);
}
