/* The gaps between dots, from where they were tapped on the drawing. */
#pragma once

#include "inspection/judge.h"

/* Gives each of one unit's admitted findings that has a place, and no gap that a person gave, the
 * distance to the nearest dot that it must keep apart from: centre to centre, rounded down to
 * 0.1 mm. Where a neighbour's own place is in doubt, only a gap that fails is filled in.
 * The findings are in the order of their entry, except that the last `n_old` came before the rest.
 */
void finding_gaps_derive(const Product *product, GPtrArray *findings, guint n_old);
