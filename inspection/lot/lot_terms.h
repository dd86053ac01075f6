/* How a product's lots are sampled for a customer: the product's own terms, as far as the
 * customer's file does not change them. */
#pragma once

#include "inspection/product/product.h"
#include "sampling/plan.h"

typedef struct {
    char *customer;        /* as the file names it, or else as typed; NULL for none */
    char *customer_source; /* the text of the customer's file; NULL without one */
    GStrv customer_keys;   /* of every name that the customer goes by */

    Level level;
    Aql aql[DEFECT_CLASS_COUNT]; /* the critical class has none */
    PlanType type;
    gboolean type_is_agreed; /* the customer's file names the type */
    gboolean common_letter;
    GStrv critical_items;  /* NULL: there is no critical class */
    guint critical_sample; /* 0: as many as the other classes draw at first */
} LotTerms;

/* Looks for the customer (optional) among the files in the data folder's `customers/`. Any faulty
 * file there is refused, since it could be the one that was meant. */
LotTerms *lot_terms_find(const char *data_dir, const Product *product, const char *customer,
                         GError **error);
void lot_terms_free(LotTerms *terms);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotTerms, lot_terms_free)

/* Whether a lot stored for `customer` (optional) was for these terms' customer, who may have got a
 * file or another name since. */
gboolean lot_terms_are_for(const LotTerms *terms, const char *customer);

/* The same for every spelling of a customer's name that differs only in case, width or spacing.
 * Empty for NULL. */
char *lot_terms_customer_key(const char *customer);
