/* Asking the MES before a lot is opened or a unit is tested, as station.yaml wants it. */
#pragma once

#include "inspection/record.h"
#include "station/lot_opening.h"

/* Whatever `offline` says, no answer is a MES_ERROR. */
gboolean asking_look_up_order(const Station *station, const char *typed, OrderFacts *facts,
                              GError **error);

/* What a LotRequest borrows from the MES. */
typedef struct {
    OrderFacts facts;
    char *flag;
} OrderAnswer;

void order_answer_clear(OrderAnswer *answer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrderAnswer, order_answer_clear)

/* Looks up the request's work order, if the station does that. It fills in what the request and
 * `product` lack, and refuses another product or customer, since those choose the lot's terms. */
gboolean asking_complete_lot(const Station *station, LotRequest *request, const char **product,
                             OrderAnswer *answer, GError **error);

/* `flag` is set if the MES gave no answer, and the unit goes on all the same. */
gboolean asking_admit_unit(const Station *station, UnitFacts unit, gboolean simulated,
                           GCancellable *cancellable, char **flag, GError **error);
