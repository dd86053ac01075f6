#include "reports/pick_list.h"

#include "sampling/draw.h"

typedef struct {
    guint position; /* in draw order, from 1 */
    guint index;    /* in the lot, from 0 */
    const char *serial;
    DrawPlace place; /* all 0 for a product without packing */
    gboolean inspected;
} Pick;

/* For a serial whose every record is void: the lot's latest record at the last of those voids. */
static gint64 left_after(const Lot *lot, const char *serial)
{
    gint64 record_id = 0;
    for (guint i = 0; i < lot->records->len; i++) {
        const Record *record = lot->records->pdata[i];
        if (g_strcmp0(record->serial, serial) == 0)
            record_id = MAX(record_id, lot_find_void(lot, record)->after_record_id);
    }
    return record_id;
}

/* Without a list of serials, each new serial is taken for the first pick that was open then. A void
 * opens its own unit's pick again, and not the last one, which has been pulled already. */
static void mark_inspected_in_order(const LotStanding *standing, GArray *picks)
{
    const GPtrArray *records = standing->lot->records;
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree gint64 *open_after = g_new0(gint64, picks->len);
    guint n_spare = 0;
    for (guint i = 0; i < records->len; i++) {
        const Record *record = records->pdata[i];
        if (record->serial == NULL || !g_hash_table_add(seen, record->serial))
            continue;
        gboolean counts = lot_standing_find(standing, record->serial) != NULL;
        guint place = 0;
        while (place < picks->len && open_after[place] >= record->id)
            place++;
        if (place == picks->len) {
            n_spare += counts ? 1 : 0;
            continue;
        }
        open_after[place] = counts ? G_MAXINT64 : left_after(standing->lot, record->serial);
        g_array_index(picks, Pick, place).inspected = counts;
    }
    /* Units beyond the list have moved up into the sample. */
    for (guint place = 0; place < picks->len && n_spare > 0; place++) {
        Pick *pick = &g_array_index(picks, Pick, place);
        n_spare -= pick->inspected ? 0 : 1;
        pick->inspected = TRUE;
    }
}

static GArray *list_picks(const LotStanding *standing, guint n)
{
    const Lot *lot = standing->lot;
    const ProductPacking *packing = &lot->product->packing;
    g_autoptr(GArray) indexes = lot_draw(lot, n);
    GArray *picks = g_array_sized_new(FALSE, FALSE, sizeof(Pick), n);
    for (guint i = 0; i < n; i++) {
        Pick pick = {.position = i + 1, .index = g_array_index(indexes, guint, i)};
        if (lot->serials->len > 0) {
            pick.serial = lot->serials->pdata[pick.index];
            pick.inspected = lot_standing_find(standing, pick.serial) != NULL;
        }
        if (pick.serial == NULL && product_carton_size(lot->product) > 0)
            pick.place = draw_locate((DrawPacking){packing->per_tray, packing->trays_per_stack,
                                                   packing->stacks_per_carton},
                                     pick.index);
        g_array_append_val(picks, pick);
    }
    if (lot->serials->len == 0)
        mark_inspected_in_order(standing, picks);
    return picks;
}

json_t *pick_list_json(const LotStanding *standing, guint n)
{
    g_autoptr(GArray) picks = list_picks(standing, n);
    json_t *list = json_array();
    for (guint i = 0; i < picks->len; i++) {
        const Pick *pick = &g_array_index(picks, Pick, i);
        json_t *object =
            json_pack("{s:i, s:i, s:s*, s:b}", "position", (int)pick->position, "unit",
                      (int)pick->index + 1, "serial", pick->serial, "inspected", pick->inspected);
        if (pick->place.carton > 0)
            json_object_update_new(
                object, json_pack("{s:i, s:i, s:i, s:i}", "carton", (int)pick->place.carton,
                                  "stack", (int)pick->place.stack, "tray", (int)pick->place.tray,
                                  "pocket", (int)pick->place.pocket));
        json_array_append_new(list, object);
    }
    return list;
}

static gint compare_indexes(gconstpointer a, gconstpointer b)
{
    guint of_a = ((const Pick *)a)->index;
    guint of_b = ((const Pick *)b)->index;
    return (of_a > of_b) - (of_a < of_b);
}

static void add_pick(Phrasebook *book, Block *table, const Pick *pick)
{
    Row *row = block_add_row(table, TONE_PLAIN);
    if (pick->serial != NULL) {
        row_add_text(row, pick->serial);
    } else if (pick->place.carton > 0) {
        row_add_printf(row, "%u", pick->place.carton);
        row_add_printf(row, "%u", pick->place.stack);
        row_add_printf(row, "%u", pick->place.tray);
        row_add_printf(row, "%u", pick->place.pocket);
    } else {
        row_add_printf(row, "%u", pick->index + 1);
    }
    row_add_printf(row, "%u", pick->position);
    row_add_text(row, pick->inspected ? say(book, "inspected") : NULL);
    block_fill_row(table, row);
}

typedef struct {
    const char *header;
    const char *advice;
} Manner;

static Manner manner_of(const Lot *lot)
{
    if (lot->serials->len > 0)
        return (Manner){PHRASE("Serial|>Draw"), PHRASE("Inspect them in any order.")};
    if (product_carton_size(lot->product) > 0)
        return (Manner){PHRASE(">Carton|>Stack|>Tray|>Pocket|>Draw"),
                        PHRASE("Inspect them in draw order. A partial carton counts as the last.")};
    return (Manner){PHRASE(">Unit|>Draw"),
                    PHRASE("Count the units as they are packed, and inspect them in draw order.")};
}

static Block *add_table(Document *document, const LotStanding *standing, guint n,
                        const char *last_columns)
{
    g_autofree char *header =
        g_strjoin("|", say(document->book, manner_of(standing->lot).header), last_columns, NULL);
    Block *table = document_add_table(document, header);
    g_autoptr(GArray) picks = list_picks(standing, n);
    g_array_sort(picks, compare_indexes);
    for (guint i = 0; i < picks->len; i++)
        add_pick(document->book, table, &g_array_index(picks, Pick, i));
    return table;
}

void pick_list_add(Document *document, const LotStanding *standing, guint n)
{
    g_autofree char *heading =
        g_strdup_printf("Pick list: %u units. %s", n, manner_of(standing->lot).advice);
    document_add_heading(document, heading);
    add_table(document, standing, n, "");
}

void pick_list_add_form(Document *document, const LotStanding *standing, guint n)
{
    Phrasebook *book = document->book;
    document_add_paragraph(document, "%s", say(book, manner_of(standing->lot).advice));
    Block *form = add_table(document, standing, n,
                            standing->lot->serials->len > 0 ? say(book, "Pulled|Note")
                                                            : say(book, "Pulled|Serial"));
    form->kind = BLOCK_FORM;
    form->wide_columns = 1U << (((const Row *)form->rows->pdata[0])->cells->len - 1);
}
