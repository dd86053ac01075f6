/* The limit samples that may waive a finding of one product, for one customer. They are consulted
 * only as a finding is entered, so that no later change of the register touches a verdict. */
#pragma once

#include "inspection/finding.h"
#include "inspection/samples/sample.h"

typedef struct Waivers Waivers;

/* Keeps a reference to `samples`, which is the whole register. `customer` is optional, and their
 * other names are looked up in `data_dir`. */
Waivers *waivers_new(GPtrArray *samples, const char *data_dir, const Product *product,
                     const char *customer);
/* For a register that cannot be read: every limit sample is refused, with this cause. */
Waivers *waivers_new_unreadable(const char *cause);
void waivers_free(Waivers *waivers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Waivers, waivers_free)

/* FALSE while the product has no entry, and any ID is taken on trust. */
gboolean waivers_are_registered(const Waivers *waivers);

/* The Samples that are valid today, borrowed: for one item, or for all if `item` is NULL. */
GPtrArray *waivers_on_offer(const Waivers *waivers, const char *item);

/* judge_admit(), and then the finding's limit sample against `waivers` (optional). */
gboolean waivers_admit(const Waivers *waivers, const Product *product, Finding *finding,
                       FindingField *field, GError **error);
