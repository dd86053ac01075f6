/* A check that cannot be clicked through: only someone who looks at the glass knows the answer. */
#include "station/sequence/glass.h"
#include "station/sequence/steps.h"

#define FEWEST_DOTS 2
#define MOST_DOTS 7
#define MOST_MISSES 2

/* One dot in the middle of each chosen cell. On a character module the cells are its characters,
 * so the picture takes a single glyph. */
typedef struct {
    guint columns;
    guint rows;
    guint cell_width;
    guint cell_height;
} Grid;

static Grid grid_of(const ProductGlass *glass)
{
    guint columns = glass->columns > 0 ? glass->columns : MAX(glass->width / 16, 4);
    guint rows = glass->rows > 0 ? glass->rows : MAX(glass->height / 16, 2);
    return (Grid){columns, rows, glass->width / columns, glass->height / rows};
}

static void draw_dot(Bitmap *picture, Grid grid, guint cell)
{
    guint size = MAX(MIN(grid.cell_width, grid.cell_height) * 3 / 5, 1);
    size = MIN(size, 4);
    guint left = cell % grid.columns * grid.cell_width + (grid.cell_width - size) / 2;
    guint top = cell / grid.columns * grid.cell_height + (grid.cell_height - size) / 2;
    for (guint i = 0; i < size * size; i++)
        bitmap_set(picture, left + i % size, top + i / size, TRUE);
}

static Bitmap *scatter_dots(const ProductGlass *glass, guint *n_dots)
{
    Grid grid = grid_of(glass);
    guint n_cells = grid.columns * grid.rows;
    *n_dots = (guint)g_random_int_range(FEWEST_DOTS, MOST_DOTS + 1);
    *n_dots = MIN(*n_dots, n_cells);
    Bitmap *picture = bitmap_new(glass->width, glass->height);
    for (guint cell = 0, left = *n_dots; left > 0; cell++) {
        if ((guint)g_random_int_range(0, (gint32)(n_cells - cell)) < left) {
            draw_dot(picture, grid, cell);
            left--;
        }
    }
    return picture;
}

static gboolean have_counted(Run *run, gboolean again, gboolean *right, GError **error)
{
    guint n_dots;
    guint counted;
    g_autoptr(Bitmap) picture = scatter_dots(&run->product->glass, &n_dots);
    if (!glass_start_drive(run, error) || !controller_show(run->controller, picture, error) ||
        !run_wait_ms(run, run->product->optics.settle_ms, error) ||
        !run->inspector->ops->count_dots(run->inspector, again, &counted, error))
        return FALSE;
    *right = counted == n_dots;
    if (!*right) {
        g_autofree char *note = g_strdup_printf("%u dots were counted as %u", n_dots, counted);
        run_flag(run, note);
    }
    return TRUE;
}

/* A miss is no defect: it says that the looks before it cannot be relied on. It is made good by
 * two right counts in a row, so that guessing again does not pay. */
gboolean step_dot_count(Run *run, GError **error)
{
    if (run->inspector == NULL || run->inspector->ops->count_dots == NULL)
        return run_lacks_inspector(run);
    guint misses = 0;
    for (guint owed = 1; owed > 0;) {
        gboolean right;
        if (!have_counted(run, misses > 0, &right, error))
            return FALSE;
        owed = right ? owed - 1 : 2;
        if (!right && ++misses == MOST_MISSES)
            return run_leave_unchecked(run, "not checked: the dots were miscounted twice");
    }
    run_pass(run);
    return TRUE;
}
