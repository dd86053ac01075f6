/* An entry of the register of golden and limit samples. */
#pragma once

#include "inspection/product/product.h"
#include "inspection/signature.h"

typedef enum {
    SAMPLE_LIMIT, /* the worst that is still accepted under an item */
    SAMPLE_GOOD,  /* a golden unit that must pass */
    SAMPLE_BAD,   /* a golden unit that must fail under its item */
    SAMPLE_KIND_COUNT,
} SampleKind;

typedef enum {
    SAMPLE_VALID,
    SAMPLE_EXPIRED,
    SAMPLE_WITHDRAWN,
} SampleState;

typedef struct {
    char *id; /* a golden unit's is its serial */
    char *product;
    SampleKind kind;
    char *item;     /* NULL for a good unit */
    char *customer; /* NULL: it holds for every customer */
    char *expires;  /* its last day, as 2027-03-31 */
    gboolean withdrawn;
    Signature signature; /* of the last change, once loaded */
} Sample;

/* As a person gave it. `item` and `customer` are optional. */
typedef struct {
    const char *id;
    const char *kind;
    const char *item;
    const char *customer;
    const char *expires;
} TypedSample;

const char *sample_kind_name(SampleKind kind);
const char *sample_state_name(SampleState state);

Sample *sample_parse(const Product *product, const TypedSample *typed, GError **error);
void sample_free(Sample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sample, sample_free)

/* Refuses a day that is past. */
char *sample_parse_expiry(const char *typed, GError **error);

/* Today, by the station's calendar. */
SampleState sample_state(const Sample *sample);
/* Refuses one that is withdrawn or has expired. */
gboolean sample_check_valid(const Sample *sample, GError **error);

static inline gboolean sample_is_golden_unit_of(const Sample *sample, const char *product)
{
    return sample->kind != SAMPLE_LIMIT && g_str_equal(sample->product, product);
}

/* NULL when there is none. */
Sample *sample_find(const GPtrArray *samples, const char *id);
