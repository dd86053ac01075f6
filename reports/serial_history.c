#include "reports/serial_history.h"

#include "db/audit_anchor.h"
#include "db/lot_rows.h"
#include "db/production_rows.h"
#include "inspection/lot/lot_standing.h"
#include "reports/record_json.h"

SerialHistory *serial_history_load(Store *store, const char *serial, GError **error)
{
    g_autoptr(SerialHistory) history = g_new0(SerialHistory, 1);
    history->serial = g_strdup(serial);
    history->records = record_array_new();
    history->lots = g_ptr_array_new_with_free_func((GDestroyNotify)lot_free);
    history->permits = g_ptr_array_new_with_free_func(g_free);

    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    if (transaction == NULL || !record_rows_load_serial(store, serial, history->records, error) ||
        !production_rows_describe_permits(store, serial, history->permits, error))
        return NULL;
    if (history->records->len > 0 &&
        (history->hash = audit_anchor_of_serial(store, serial, error)) == NULL)
        return NULL;
    g_auto(GStrv) numbers = lot_rows_numbers_holding(store, serial, error);
    for (guint i = 0; numbers != NULL && numbers[i] != NULL; i++) {
        Lot *lot = lot_rows_load(store, numbers[i], DETAIL_VERDICTS, error);
        if (lot == NULL)
            return NULL;
        g_ptr_array_add(history->lots, lot);
    }
    return numbers != NULL ? g_steal_pointer(&history) : NULL;
}

void serial_history_free(SerialHistory *history)
{
    g_free(history->serial);
    g_free(history->hash);
    g_ptr_array_unref(history->records);
    g_ptr_array_unref(history->lots);
    g_ptr_array_unref(history->permits);
    g_free(history);
}

const Lot *serial_history_find_lot(const SerialHistory *history, const Record *record)
{
    for (guint l = 0; l < history->lots->len; l++) {
        const Lot *lot = history->lots->pdata[l];
        for (guint i = 0; i < lot->records->len; i++) {
            if (((const Record *)lot->records->pdata[i])->id == record->id)
                return lot;
        }
    }
    return NULL;
}

/* What a lot's fate means for this unit. */
typedef struct {
    const char *decision;
    const char *disposition;
    const char *unit; /* its verdict there; NULL if it was not inspected */
} Fate;

static Fate fate_in(const Lot *lot, const char *serial)
{
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    const UnitStanding *unit = lot_standing_find(standing, serial);
    const LotEvent *disposition = lot_disposition(lot);
    return (Fate){decision_name(standing->decision),
                  disposition != NULL ? lot_event_name(disposition->kind) : NULL,
                  unit != NULL ? verdict_name(unit->verdict) : NULL};
}

json_t *serial_history_json(const SerialHistory *history)
{
    json_t *records = json_array();
    for (guint i = 0; i < history->records->len; i++) {
        const Record *record = history->records->pdata[i];
        const Lot *lot = serial_history_find_lot(history, record);
        json_t *object = record_json(record);
        json_object_update_new(
            object, json_pack("{s:s?, s:b}", "lot", lot != NULL ? lot->number : NULL, "void",
                              lot != NULL && lot_find_void(lot, record) != NULL));
        json_array_append_new(records, object);
    }
    json_t *lots = json_array();
    for (guint i = 0; i < history->lots->len; i++) {
        const Lot *lot = history->lots->pdata[i];
        Fate fate = fate_in(lot, history->serial);
        json_array_append_new(lots,
                              json_pack("{s:s, s:b, s:s, s:s?, s:s?}", "lot", lot->number,
                                        "simulated", lot->simulated, "decision", fate.decision,
                                        "disposition", fate.disposition, "verdict", fate.unit));
    }
    return json_pack("{s:s, s:o, s:o, s:o}", "serial", history->serial, "records", records, "lots",
                     lots, "permits", json_value_texts(history->permits));
}

static void add_record(Document *document, const Record *record, const Lot *lot)
{
    const char *worst = defect_class_name(record_worst_class(record));
    g_autofree char *heading =
        g_strdup_printf("Record %" G_GINT64_FORMAT ": %s%s%s%s", record->id,
                        verdict_name(record->verdict), worst != NULL ? ", " : "",
                        worst != NULL ? worst : "", record->simulated ? " (SIMULATED)" : "");
    document_add_heading(document, heading);
    Block *facts = document_add_facts(document);
    block_add_fact(facts, "Product", "%s", record->product->name);
    block_add_fact(facts, "Made", "%s by %s, %s %s", record->finished_at, record->operator_name,
                   record->origin == ORIGIN_BENCH ? "at the bench, from" : "on fixture",
                   record->source);
    if (lot != NULL)
        block_add_fact(facts, "Lot", "%s", lot->number);
    if (record->work_order != NULL)
        block_add_fact(facts, "Work order", "%s", record->work_order);
    if (record->purpose != NULL)
        block_add_fact(facts, "Purpose", "%s", record->purpose);
    g_autoptr(GPtrArray) reasons = record_reasons(record);
    for (guint i = 0; i < reasons->len; i++)
        block_add_fact(facts, i == 0 ? "Found" : "", "%s", (const char *)reasons->pdata[i]);
    const LotEvent *voided = lot != NULL ? lot_find_void(lot, record) : NULL;
    g_autofree char *signed_as = voided != NULL ? signature_describe(&voided->signature) : NULL;
    if (voided != NULL)
        block_add_fact(facts, "VOID", "by %s", signed_as);
}

Document *serial_history_sheet(const SerialHistory *history)
{
    Document *document = document_new();
    document->title = g_strdup_printf("Serial %s", history->serial);
    if (history->records->len == 0)
        document_add_paragraph(document, "This station has no record of it.");
    for (guint i = 0; i < history->records->len; i++)
        add_record(document, history->records->pdata[i],
                   serial_history_find_lot(history, history->records->pdata[i]));
    document_add_list(document, "Tests allowed beyond the limit", TONE_PLAIN, history->permits);
    if (history->lots->len == 0)
        return document;

    Block *table = document_add_table(document, "Lot|Decision|Disposition|This unit");
    for (guint i = 0; i < history->lots->len; i++) {
        const Lot *lot = history->lots->pdata[i];
        Fate fate = fate_in(lot, history->serial);
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_printf(row, "%s%s", lot->number, lot->simulated ? " (SIMULATED)" : "");
        row_add_text(row, fate.decision);
        row_add_text(row, fate.disposition != NULL ? fate.disposition : "none yet");
        row_add_text(row, fate.unit != NULL ? fate.unit : "not inspected");
    }
    return document;
}
