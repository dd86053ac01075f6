/* A simulated fixture for any product, made from its file alone. */
#pragma once

#include "drivers/sim/sim_fixture.h"
#include "inspection/product/product.h"

/* The module in it is a good one but for `faults` (optional). Its values lie near the typical
 * ones, with a small scatter that the serial fixes. `product` must outlive the fixture. */
SimFixture *sim_setup_fixture(const Product *product, SequenceKind sequence, const char *serial,
                              const char *const *faults, GError **error);

/* Takes an instrument away, to show what a leaner bench can check. */
gboolean sim_setup_remove_instrument(SimFixture *sim, const char *role, GError **error);
