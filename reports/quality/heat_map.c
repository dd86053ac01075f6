#include "reports/quality/heat_map.h"

#include "db/quality_rows.h"
#include "inspection/product/drawing.h"

/* Along the longer side. */
#define MOST_CELLS 20

typedef struct {
    guint findings;
    guint defects;
} Cell;

typedef struct {
    Rectangle module;
    guint columns;
    guint rows;
    Cell cells[MOST_CELLS][MOST_CELLS]; /* by row */
    guint placed;
    guint unplaced;
    GHashTable *counted; /* whether as a defect, by unit, item and cell */
} HeatMap;

static guint count_cells(Decimal side, Decimal longer_side)
{
    return (guint)MAX((side * MOST_CELLS + longer_side / 2) / longer_side, 1);
}

/* A place on the far edge, or beyond that of a later version's outline, is in the last cell. */
static guint cell_at(Decimal place, Decimal side, guint n_cells)
{
    return (guint)(CLAMP(place, 0, side - 1) * n_cells / side);
}

static void add_place(const FindingPlace *place, gpointer data)
{
    HeatMap *map = data;
    if (place->x_mm == DECIMAL_NONE || place->y_mm == DECIMAL_NONE) {
        map->unplaced += g_hash_table_add(map->counted, g_strdup(place->unit_and_item)) ? 1 : 0;
        return;
    }
    guint row = cell_at(place->y_mm, map->module.height, map->rows);
    guint column = cell_at(place->x_mm, map->module.width, map->columns);
    Cell *cell = &map->cells[row][column];
    char *key = g_strdup_printf("%s\n%u\n%u", place->unit_and_item, row, column);
    gboolean was_defect = g_hash_table_lookup(map->counted, key) != NULL;
    if (g_hash_table_insert(map->counted, key, GINT_TO_POINTER(was_defect || place->is_defect))) {
        cell->findings++;
        map->placed++;
    }
    cell->defects += place->is_defect && !was_defect ? 1 : 0;
}

static json_t *map_json(const HeatMap *map, const Product *product)
{
    json_t *cells = json_array();
    for (guint row = 0; row < map->rows; row++) {
        for (guint column = 0; column < map->columns; column++) {
            Cell cell = map->cells[row][column];
            if (cell.findings > 0)
                json_array_append_new(
                    cells, json_pack("{s:i, s:i, s:i, s:i}", "row", (int)row, "column", (int)column,
                                     "findings", (int)cell.findings, "defects", (int)cell.defects));
        }
    }
    // clang-format off
    return json_pack("{s:s, s:s, s:o, s:o, s:i, s:i, s:i, s:i, s:o}",
                     "product", product->name,
                     "product_version", product->digest,
                     "width_mm", json_value_decimal(map->module.width),
                     "height_mm", json_value_decimal(map->module.height),
                     "columns", (int)map->columns,
                     "rows", (int)map->rows,
                     "placed", (int)map->placed,
                     "unplaced", (int)map->unplaced,
                     "cells", cells);
    // clang-format on
}

static void add_grid(Document *document, const HeatMap *map)
{
    g_autoptr(GString) header = g_string_new(">mm");
    for (guint column = 0; column < map->columns; column++)
        g_string_append_printf(header, "|>%.0f",
                               decimal_to_double(map->module.width) * column / map->columns);
    Block *table = document_add_table(document, header->str);
    for (guint row = 0; row < map->rows; row++) {
        Row *line = block_add_row(table, TONE_PLAIN);
        row_add_printf(line, "%.0f", decimal_to_double(map->module.height) * row / map->rows);
        for (guint column = 0; column < map->columns; column++) {
            guint findings = map->cells[row][column].findings;
            row_take_text(line, findings > 0 ? g_strdup_printf("%u", findings) : g_strdup("."));
        }
    }
}

gboolean heat_map_add(const QualityRequest *request, QualityPage *page, GError **error)
{
    g_autoptr(GHashTable) counted = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    HeatMap map = {.module = drawing_area(&request->product->glass, AREA_MODULE),
                   .counted = counted};
    Decimal longer_side = MAX(map.module.width, map.module.height);
    map.columns = count_cells(map.module.width, longer_side);
    map.rows = count_cells(map.module.height, longer_side);
    if (!quality_rows_places(request->store, &request->filter, add_place, &map, error))
        return FALSE;

    json_object_set_new(page->json, "heat_map", map_json(&map, request->product));
    document_add_heading(page->document, "Findings by place, from the module's top left");
    Block *facts = document_add_facts(page->document);
    block_add_fact(facts, "With a place", "%u", map.placed);
    block_add_fact(facts, "Without one", "%u", map.unplaced);
    if (map.placed > 0)
        add_grid(page->document, &map);
    return TRUE;
}
