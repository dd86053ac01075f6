/* Whether a unit may be run. The commands and the daemon ask here, before anything is switched on.
 */
#pragma once

#include "inspection/lot/lot.h"
#include "station/sequence/sequence.h"
#include "station/station.h"

/* The word of the unit's lot, if `lot` is given; else of the request's work order, if it has
 * one; else of its product. The request needs no fixture, since the bench has none. Then the word
 * of the MES: `flag` is set if that could not be had, and belongs into the request. */
gboolean admission_check(const Station *station, const RunRequest *request, const Lot *lot,
                         gboolean simulated, char **flag, GError **error);
