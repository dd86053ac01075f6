/* Which units to pull for a lot's sample. */
#pragma once

#include "inspection/lot/lot_standing.h"
#include "reports/document.h"
#include "reports/json_value.h"

/* The first `n` picks, in draw order. */
json_t *pick_list_json(const LotStanding *standing, guint n);

/* The same, in the order in which one comes to them in the cartons. */
void pick_list_add(Document *document, const LotStanding *standing, guint n);
/* The same on paper, with room to tick each off. */
void pick_list_add_form(Document *document, const LotStanding *standing, guint n);
