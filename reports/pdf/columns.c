#include "reports/pdf/columns.h"

#include <math.h>

/* So that rounding never wraps the text that a column was measured by. */
#define PADDING (2 * COLUMN_PADDING + 0.1)

static double measure(Typecase *typecase, const char *text, Face face)
{
    return typecase_set(typecase, text, face, TYPE_UNBOUNDED).width + PADDING;
}

static double measure_longest_word(Typecase *typecase, const char *text, Face face)
{
    g_auto(GStrv) words = g_strsplit_set(text, " \n", -1);
    double longest = PADDING;
    for (guint i = 0; words[i] != NULL; i++)
        longest = fmax(longest, measure(typecase, words[i], face));
    return longest;
}

static double measure_body(Typecase *typecase, const Block *table, guint column, Face face)
{
    double widest = PADDING;
    for (guint i = 1; i < table->rows->len; i++) {
        const GPtrArray *cells = ((const Row *)table->rows->pdata[i])->cells;
        if (column < cells->len)
            widest = fmax(widest, measure(typecase, cells->pdata[column], face));
    }
    return widest;
}

static double sum_up_to(const double *wants, guint n, double cap)
{
    double sum = 0;
    for (guint i = 0; i < n; i++)
        sum += fmin(wants[i], cap);
    return sum;
}

/* The width at which the widest columns must wrap, so that the others need not. */
static double find_cap(const double *wants, guint n, double width)
{
    double cap = width / n;
    for (guint round = 0; round < n; round++) {
        guint n_wider = 0;
        for (guint i = 0; i < n; i++)
            n_wider += wants[i] > cap ? 1 : 0;
        if (n_wider > 0)
            cap += (width - sum_up_to(wants, n, cap)) / n_wider;
    }
    return cap;
}

/* A column's share of the room that is left over. */
static double appetite(const Block *table, guint column)
{
    if ((table->wide_columns >> column & 1) != 0)
        return 40;
    return (table->figure_columns >> column & 1) != 0 ? 1 : 4;
}

GArray *columns_share(Typecase *typecase, const Block *table, Face head, Face body, double width)
{
    const GPtrArray *names = ((const Row *)table->rows->pdata[0])->cells;
    guint n = names->len;
    g_autofree double *roomy = g_new0(double, n);
    g_autofree double *tight = g_new0(double, n); /* with the header wrapped */
    for (guint i = 0; i < n; i++) {
        double cells = measure_body(typecase, table, i, body);
        roomy[i] = fmax(cells, measure(typecase, names->pdata[i], head));
        tight[i] = fmax(cells, measure_longest_word(typecase, names->pdata[i], head));
    }
    const double *wants = sum_up_to(roomy, n, width) <= width ? roomy : tight;
    double cap = find_cap(wants, n, width);
    double spare = width - sum_up_to(wants, n, cap);

    double shares = 0;
    for (guint i = 0; i < n; i++)
        shares += appetite(table, i);
    GArray *widths = g_array_sized_new(FALSE, FALSE, sizeof(double), n);
    for (guint i = 0; i < n; i++) {
        double given = fmin(wants[i], cap) + spare * appetite(table, i) / shares;
        g_array_append_val(widths, given);
    }
    return widths;
}
