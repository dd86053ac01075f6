/* The conditions for going from normal to reduced inspection. For the switching rules alone. */
#pragma once

#include "sampling/switching.h"

#define REDUCED_OFFER_LOTS 10

/* `run` holds the SwitchingLots accepted in a row on normal, at one AQL, oldest first. */
ReducedOffer reduced_offer_weigh(const GPtrArray *run);
/* For a class that is not on normal. */
ReducedOffer reduced_offer_none(SwitchingState state);
void reduced_offer_clear(ReducedOffer *offer);
