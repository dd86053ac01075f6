/* A Sink for formats that are tables of cells. The columns are defined once, in grid.c. */
#pragma once

#include "reports/export/sink.h"

typedef enum {
    CELL_TEXT,
    CELL_NUMBER, /* with a decimal point */
    CELL_TIME,   /* as timestamp.h gives it */
} CellKind;

typedef struct {
    CellKind kind;
    char *value; /* NULL for an empty cell */
} GridCell;

typedef struct Grid Grid;

struct Grid {
    Sink sink;
    /* `cells` holds GridCells. */
    void (*add_row)(Grid *grid, ExportTable table, const GArray *cells);
};

/* Fills in all but the sink's `finish`. */
void grid_init(Grid *grid, void (*add_row)(Grid *grid, ExportTable table, const GArray *cells));

/* The table's column names, as GridCells. */
GArray *grid_header(ExportTable table);
