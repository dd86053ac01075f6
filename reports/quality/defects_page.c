/* The Pareto of defects, and their heat map. */
#include "db/quality_rows.h"
#include "reports/quality/heat_map.h"

/* The same code is another item in another table. */
typedef struct {
    const DefectTable *table;
    const DefectItem *item;
    DefectClass worst_class; /* a customer can make an item critical */
    guint units;
} Bar;

typedef struct {
    GArray *bars;
    guint total;
} Pareto;

static void add_defect(const DefectTable *table, const DefectItem *item, DefectClass defect_class,
                       gpointer data)
{
    Pareto *pareto = data;
    pareto->total++;
    for (guint i = 0; i < pareto->bars->len; i++) {
        Bar *bar = &g_array_index(pareto->bars, Bar, i);
        if (g_str_equal(bar->item->code, item->code) &&
            g_str_equal(bar->table->name, table->name)) {
            bar->worst_class = MIN(bar->worst_class, defect_class);
            bar->units++;
            return;
        }
    }
    Bar bar = {table, item, defect_class, 1};
    g_array_append_val(pareto->bars, bar);
}

static gint compare_bars(gconstpointer a, gconstpointer b)
{
    const Bar *left = a;
    const Bar *right = b;
    if (left->units != right->units)
        return left->units > right->units ? -1 : 1;
    if (left->worst_class != right->worst_class)
        return left->worst_class < right->worst_class ? -1 : 1;
    int by_table = strcmp(left->table->name, right->table->name);
    return by_table != 0 ? by_table : strcmp(left->item->code, right->item->code);
}

static json_t *pareto_json(const Pareto *pareto)
{
    json_t *list = json_array();
    for (guint i = 0, so_far = 0; i < pareto->bars->len; i++) {
        const Bar *bar = &g_array_index(pareto->bars, Bar, i);
        so_far += bar->units;
        // clang-format off
        json_array_append_new(list, json_pack(
            "{s:s, s:s, s:{s:s, s:s?}, s:s, s:i, s:o, s:o}",
            "table", bar->table->name,
            "item", bar->item->code,
            "name", "en", bar->item->name.en, "zh_tw", bar->item->name.zh_tw,
            "class", defect_class_name(bar->worst_class),
            "units", (int)bar->units,
            "percent", quality_json_percent(bar->units, pareto->total),
            "cumulative_percent", quality_json_percent(so_far, pareto->total)));
        // clang-format on
    }
    return json_pack("{s:i, s:o}", "defects", (int)pareto->total, "pareto", list);
}

static void add_pareto(Document *document, const Pareto *pareto)
{
    if (pareto->total == 0) {
        document_add_paragraph(document, "No defect.");
        return;
    }
    Block *table = document_add_table(document, ">Units|>Cumulative||Class|Item");
    for (guint i = 0, so_far = 0; i < pareto->bars->len; i++) {
        const Bar *bar = &g_array_index(pareto->bars, Bar, i);
        so_far += bar->units;
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_printf(row, "%u", bar->units);
        row_add_printf(row, "%.1f %%", 100.0 * so_far / pareto->total);
        row_take_text(row, quality_text_bar(bar->units, g_array_index(pareto->bars, Bar, 0).units));
        row_add_text(row, defect_class_name(bar->worst_class));
        row_add_printf(row, "%s %s (%s)", bar->item->code, bar->item->name.en, bar->table->name);
    }
}

gboolean quality_defects(const QualityRequest *request, QualityPage *page, GError **error)
{
    g_autoptr(GArray) bars = g_array_new(FALSE, FALSE, sizeof(Bar));
    Pareto pareto = {bars, 0};
    if (!quality_rows_defects(request->store, &request->filter, add_defect, &pareto, error))
        return FALSE;
    g_array_sort(bars, compare_bars);
    page->document->title = g_strdup("Defects");
    quality_page_add_json(page, pareto_json(&pareto));
    add_pareto(page->document, &pareto);

    if (request->product != NULL)
        return heat_map_add(request, page, error);
    json_object_set_new(page->json, "heat_map", json_null());
    document_add_paragraph(page->document, "Name a product to see where on it the findings were.");
    return TRUE;
}
