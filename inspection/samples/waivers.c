#include "inspection/samples/waivers.h"

#include "inspection/input_error.h"
#include "inspection/judge.h"
#include "inspection/lot/lot_terms.h"

#define SAMPLE_WAIVER "sample:"

struct Waivers {
    GPtrArray *samples;
    char *product;
    gboolean registered;
    char *customer;
    LotTerms *terms; /* NULL if the customers' files are faulty: then only the name itself holds */
    char *unreadable;
};

Waivers *waivers_new(GPtrArray *samples, const char *data_dir, const Product *product,
                     const char *customer)
{
    Waivers *waivers = g_new0(Waivers, 1);
    waivers->samples = g_ptr_array_ref(samples);
    waivers->product = g_strdup(product->name);
    waivers->customer = customer != NULL ? g_utf8_make_valid(customer, -1) : NULL;
    for (guint i = 0; i < samples->len; i++)
        waivers->registered |= g_str_equal(((Sample *)samples->pdata[i])->product, product->name);
    if (waivers->registered && customer != NULL)
        waivers->terms = lot_terms_find(data_dir, product, customer, NULL);
    return waivers;
}

Waivers *waivers_new_unreadable(const char *cause)
{
    Waivers *waivers = g_new(Waivers, 1);
    *waivers =
        (Waivers){.samples = g_ptr_array_new(), .registered = TRUE, .unreadable = g_strdup(cause)};
    return waivers;
}

void waivers_free(Waivers *waivers)
{
    g_ptr_array_unref(waivers->samples);
    g_free(waivers->product);
    g_free(waivers->customer);
    g_clear_pointer(&waivers->terms, lot_terms_free);
    g_free(waivers->unreadable);
    g_free(waivers);
}

gboolean waivers_are_registered(const Waivers *waivers)
{
    return waivers->registered;
}

static gboolean check_customer(const Waivers *waivers, const Sample *sample, GError **error)
{
    if (sample->customer == NULL)
        return TRUE;
    if (waivers->customer == NULL)
        return input_refuse(error, "sample %s was agreed with %s alone, and no customer is named",
                            sample->id, sample->customer);
    g_autofree char *agreed = lot_terms_customer_key(sample->customer);
    g_autofree char *named = lot_terms_customer_key(waivers->customer);
    return g_str_equal(agreed, named) ||
           (waivers->terms != NULL && lot_terms_are_for(waivers->terms, sample->customer)) ||
           input_refuse(error, "sample %s was agreed with %s, not with %s", sample->id,
                        sample->customer, waivers->customer);
}

static gboolean check_sample(const Waivers *waivers, const Sample *sample, const char *item,
                             GError **error)
{
    if (!g_str_equal(sample->product, waivers->product))
        return input_refuse(error, "sample %s is of %s, not of %s", sample->id, sample->product,
                            waivers->product);
    if (sample->kind != SAMPLE_LIMIT)
        return input_refuse(error, "%s is a golden unit, not a limit sample", sample->id);
    if (item != NULL && !g_str_equal(sample->item, item))
        return input_refuse(error, "sample %s is for item %s, not for item %s", sample->id,
                            sample->item, item);
    return sample_check_valid(sample, error) && check_customer(waivers, sample, error);
}

GPtrArray *waivers_on_offer(const Waivers *waivers, const char *item)
{
    GPtrArray *offer = g_ptr_array_new();
    for (guint i = 0; i < waivers->samples->len; i++) {
        if (check_sample(waivers, waivers->samples->pdata[i], item, NULL))
            g_ptr_array_add(offer, waivers->samples->pdata[i]);
    }
    return offer;
}

static gboolean check_waiver(const Waivers *waivers, const Finding *finding, GError **error)
{
    if (waivers == NULL || !waivers->registered || finding->waiver == NULL ||
        !g_str_has_prefix(finding->waiver, SAMPLE_WAIVER))
        return TRUE;
    const char *id = finding->waiver + strlen(SAMPLE_WAIVER);
    if (waivers->unreadable != NULL)
        return input_refuse(error, "sample %s cannot be looked up: %s", id, waivers->unreadable);
    const Sample *sample = sample_find(waivers->samples, id);
    return sample != NULL ? check_sample(waivers, sample, finding->item, error)
                          : input_refuse(error, "sample %s is not in the register", id);
}

gboolean waivers_admit(const Waivers *waivers, const Product *product, Finding *finding,
                       FindingField *field, GError **error)
{
    if (!judge_admit(product, finding, field, error))
        return FALSE;
    if (field != NULL)
        *field = FINDING_WAIVER;
    return check_waiver(waivers, finding, error);
}
