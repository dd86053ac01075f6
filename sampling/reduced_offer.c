#include "sampling/reduced_offer.h"

static ReducedOffer refusal(char *reason)
{
    return (ReducedOffer){.reason = reason, .lot_ids = g_array_new(FALSE, FALSE, sizeof(gint64))};
}

ReducedOffer reduced_offer_none(SwitchingState state)
{
    return refusal(g_strdup_printf("Reduced inspection is entered only from normal, and "
                                   "inspection is %s.",
                                   switching_state_name(state)));
}

static char *describe(const ReducedOffer *offer, Aql aql)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    "The last %u lots were accepted on normal, with %" G_GUINT64_FORMAT
                    " %s in %" G_GUINT64_FORMAT " units",
                    offer->lot_ids->len, offer->nonconforming,
                    aql_counts_nonconformities(aql) ? "nonconformities" : "nonconforming",
                    offer->units);
    if (offer->limit.kind == LIMIT_NUMBER_TOO_FEW)
        g_string_append_printf(text, ", but Table VIII needs more units at AQL %s.", aql_name(aql));
    else if (offer->limit.kind == LIMIT_NUMBER_BLANK)
        g_string_append_printf(text, ", but Table VIII has no limit number for so many at AQL %s.",
                               aql_name(aql));
    else
        g_string_append_printf(text, ", %s Table VIII's limit number of %u.",
                               offer->offered ? "within" : "which is above", offer->limit.value);
    if (offer->unconfirmed)
        g_string_append(text, " This rests on a cell that no public transcription confirms: "
                              "check it in the standard.");
    return g_string_free(text, FALSE);
}

ReducedOffer reduced_offer_weigh(const GPtrArray *run)
{
    if (run->len < REDUCED_OFFER_LOTS)
        return refusal(g_strdup_printf("Reduced inspection needs %d lots in a row accepted on "
                                       "normal, and the run stands at %u.",
                                       REDUCED_OFFER_LOTS, run->len));

    ReducedOffer offer = {
        .offered_if_waived = TRUE,
        .lot_ids = g_array_new(FALSE, FALSE, sizeof(gint64)),
        .limit.kind = LIMIT_NUMBER_TOO_FEW,
    };
    Aql aql = ((const SwitchingLot *)run->pdata[0])->aql;
    guint first = run->len;
    while (first > 0 && offer.limit.kind == LIMIT_NUMBER_TOO_FEW) {
        const SwitchingLot *lot = run->pdata[--first];
        offer.units += lot->tally.inspected;
        offer.nonconforming += lot->tally.nonconforming;
        if (run->len - first < REDUCED_OFFER_LOTS)
            continue;
        offer.limit = limit_number_find(offer.units, aql);
        /* A "*" that sent us further back chose the lots, so the answer rests on it too. */
        offer.unconfirmed |= offer.limit.unconfirmed;
    }
    for (guint i = first; i < run->len; i++)
        g_array_append_val(offer.lot_ids, ((const SwitchingLot *)run->pdata[i])->id);
    offer.offered =
        offer.limit.kind == LIMIT_NUMBER_GIVEN && offer.nonconforming <= offer.limit.value;
    offer.reason = describe(&offer, aql);
    return offer;
}

void reduced_offer_clear(ReducedOffer *offer)
{
    g_clear_pointer(&offer->reason, g_free);
    g_clear_pointer(&offer->lot_ids, g_array_unref);
}
