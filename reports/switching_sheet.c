#include "reports/switching_sheet.h"

static json_t *lots_json(const SwitchingHistory *history, const GArray *ids)
{
    g_autoptr(GPtrArray) numbers = switching_history_name_lots(history, ids);
    return json_value_texts(numbers);
}

static json_t *class_json(const SwitchingHistory *history, const Switching *switching)
{
    const ReducedOffer *offer = &switching->reduced;
    // clang-format off
    return json_pack("{s:s, s:s, s:o, s:s, s:o, s:{s:b, s:b, s:b, s:s, s:o}}",
                     "state", switching_state_name(switching->state),
                     "reason", switching->reason,
                     "lots", lots_json(history, switching->lot_ids),
                     "progress", switching->progress,
                     "progress_lots", lots_json(history, switching->progress_lot_ids),
                     "reduced",
                         "offered", offer->offered,
                         "offered_if_waived", offer->offered_if_waived,
                         "unconfirmed", offer->unconfirmed,
                         "reason", offer->reason,
                         "lots", lots_json(history, offer->lot_ids));
    // clang-format on
}

json_t *switching_sheet_json(const SwitchingHistory *history)
{
    json_t *classes = json_object();
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++)
        json_object_set_new(classes, defect_class_name(c),
                            class_json(history, history->classes[c]));
    return json_pack("{s:s, s:s?, s:o, s:o}", "product", history->product, "customer",
                     history->customer, "classes", classes, "rejected_unclosed",
                     json_value_texts(history->unclosed));
}

static void add_with_lots(Block *facts, const char *label, const char *sentence,
                          const SwitchingHistory *history, const GArray *ids)
{
    g_autoptr(GPtrArray) numbers = switching_history_name_lots(history, ids);
    g_autofree char *joined = g_strjoinv(", ", (GStrv)numbers->pdata);
    block_add_fact(facts, label, "%s%s%s", sentence, numbers->len > 0 ? " Lots: " : "", joined);
}

void switching_sheet_add(Document *document, const SwitchingHistory *history)
{
    g_autofree char *subject = switching_history_subject(history);
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        const Switching *switching = history->classes[c];
        g_autofree char *heading =
            g_strdup_printf("Next lot of %s, %s class: %s", subject, defect_class_name(c),
                            switching_state_name(switching->state));
        document_add_heading(document, heading);
        Block *facts = document_add_facts(document);
        add_with_lots(facts, "Why", switching->reason, history, switching->lot_ids);
        add_with_lots(facts, "Next", switching->progress, history, switching->progress_lot_ids);
        if (switching->reduced.offered_if_waived)
            block_add_fact(facts, "Reduced",
                           "%s If production is steady, a supervisor may sign "
                           "lcdqc switching approve-reduced%s.",
                           switching->reduced.reason,
                           switching->reduced.offered ? "" : " --waive-limit-number");
    }
    g_autofree char *unclosed = switching_history_describe_unclosed(history);
    if (unclosed != NULL)
        document_add_paragraph(document, "%s", unclosed);
}
