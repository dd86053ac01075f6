/* The parts of a lot's report that come from its events. */
#pragma once

#include "inspection/lot/lot_standing.h"
#include "reports/document.h"

/* Its disposition, holds and pause, to stand right under the decision. */
void lot_life_add_status(Document *document, const LotStanding *standing);

void lot_life_add_room(Block *facts, const Lot *lot);

/* Pauses, voids and dispositions, with their signatures. */
void lot_life_add_events(Document *document, const Lot *lot);

/* signature_describe(), in a document's language. */
char *lot_life_describe_signature(Phrasebook *book, const Signature *signature);
