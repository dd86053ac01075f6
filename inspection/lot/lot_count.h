/* Counting a lot's records into units, and its units into classes. For lot_standing.c. */
#pragma once

#include "inspection/lot/lot_standing.h"

/* Fills in the standing's units and tallies. */
void lot_count_units(LotStanding *standing);
