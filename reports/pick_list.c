#include "reports/pick_list.h"

#include "sampling/draw.h"

typedef struct {
    guint position; /* in draw order, from 1 */
    guint index;    /* in the lot, from 0 */
    const char *serial;
    DrawPlace place; /* all 0 for a product without packing */
    gboolean inspected;
} Pick;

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
        } else {
            pick.inspected = i < standing->units->len;
        }
        if (pick.serial == NULL && product_carton_size(lot->product) > 0)
            pick.place = draw_locate((DrawPacking){packing->per_tray, packing->trays_per_stack,
                                                   packing->stacks_per_carton},
                                     pick.index);
        g_array_append_val(picks, pick);
    }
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
