/* What a lot's inspection did not cover, so that no reader takes silence for a pass. */
#pragma once

#include "inspection/lot/lot_standing.h"
#include "reports/language/phrasebook.h"

/* Sentences. The lot must have been loaded with its steps. */
GPtrArray *lot_gaps_list(Phrasebook *book, const LotStanding *standing);
