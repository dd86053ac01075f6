#include "reports/figure/sketch_svg.h"

#include "inspection/decimal.h"

/* With a decimal point in any locale. */
#define NUMBER(value) decimal_text(decimal_round(value, 2)).text

static void append_paint(GString *svg, const char *name, Colour colour)
{
    if (colour == COLOUR_NONE)
        g_string_append_printf(svg, " %s=\"none\"", name);
    else
        g_string_append_printf(svg, " %s=\"#%06x\"", name, colour);
}

static void append_segment(GString *svg, const Mark *mark, guint index)
{
    const Point *at = &g_array_index(mark->points, Point, index);
    if (mark->kind == MARK_LINE) {
        g_string_append_printf(svg, "%c%s %s", index == 0 ? 'M' : 'L', NUMBER(at->x),
                               NUMBER(at->y));
    } else if (mark->kind == MARK_DISCS) {
        g_string_append_printf(svg, "M%s %s", NUMBER(at->x - mark->radius), NUMBER(at->y));
        for (int way = 1; way >= -1; way -= 2)
            g_string_append_printf(svg, "a%s %s 0 0 0 %s 0", NUMBER(mark->radius),
                                   NUMBER(mark->radius), NUMBER(2 * way * mark->radius));
    } else if (index % 2 == 1) {
        g_string_append_printf(svg, "M%s %sH%sV%sH%sZ", NUMBER(at[-1].x), NUMBER(at[-1].y),
                               NUMBER(at->x), NUMBER(at->y), NUMBER(at[-1].x));
    }
}

static void append_path(GString *svg, const Mark *mark)
{
    g_string_append(svg, "<path");
    append_paint(svg, "fill", mark->pen.fill);
    append_paint(svg, "stroke", mark->pen.stroke);
    g_string_append_printf(svg, " stroke-width=\"%s\"", NUMBER(mark->pen.width));
    if (mark->pen.dashed)
        g_string_append_printf(svg, " stroke-dasharray=\"%s\"", NUMBER(SKETCH_DASH));
    g_string_append(svg, " d=\"");
    for (guint i = 0; i < mark->points->len; i++)
        append_segment(svg, mark, i);
    g_string_append(svg, "\"/>");
}

static void append_text(GString *svg, const Mark *mark)
{
    static const char *const ANCHORS[] = {"start", "middle", "end"};
    const Point *at = &g_array_index(mark->points, Point, 0);
    g_autofree char *valid = g_utf8_make_valid(mark->text, -1);
    g_autofree char *escaped = g_markup_escape_text(valid, -1);
    g_string_append_printf(svg, "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\"", NUMBER(at->x),
                           NUMBER(at->y), ANCHORS[mark->anchor]);
    append_paint(svg, "fill", mark->pen.fill);
    g_string_append_printf(svg, ">%s</text>", escaped);
}

void sketch_svg_append(GString *html, const Sketch *sketch)
{
    g_string_append_printf(html,
                           "<svg viewBox=\"0 0 %s %s\" font-size=\"%s\" stroke-linejoin=\"round\">",
                           NUMBER(sketch->width), NUMBER(sketch->height), NUMBER(SKETCH_TEXT_SIZE));
    for (guint i = 0; i < sketch->marks->len; i++) {
        const Mark *mark = sketch->marks->pdata[i];
        if (mark->kind == MARK_TEXT)
            append_text(html, mark);
        else if (mark->points->len > 0)
            append_path(html, mark);
    }
    g_string_append(html, "</svg>");
}
