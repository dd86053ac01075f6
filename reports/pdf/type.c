#include "reports/pdf/type.h"

#include "reports/document_text.h"

#define FAMILY "WenQuanYi Micro Hei,Noto Sans CJK TC,sans-serif"
#define LEADING 1.32
#define ASCENT 1.02

struct Typecase {
    PangoContext *context;
    PangoAttrList *attributes;
    GHashTable *layouts; /* by face, width and text */
};

Typecase *typecase_new(void)
{
    Typecase *typecase = g_new(Typecase, 1);
    typecase->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    /* Each thread has a default font map of its own. */
    typecase->context = gfx->pango_font_map_create_context(gfx->pango_cairo_font_map_get_default());
    gfx->pango_context_set_language(typecase->context, gfx->pango_language_from_string("zh-tw"));

    /* Paper has no pixels to fit the letters to. */
    cairo_font_options_t *options = gfx->cairo_font_options_create();
    gfx->cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    gfx->cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    gfx->pango_cairo_context_set_font_options(typecase->context, options);
    gfx->cairo_font_options_destroy(options);
    gfx->pango_context_set_round_glyph_positions(typecase->context, FALSE);

    /* A hyphen would change a serial that is broken across lines, and a ligature defeats a search.
     */
    typecase->attributes = gfx->pango_attr_list_new();
    gfx->pango_attr_list_insert(typecase->attributes, gfx->pango_attr_insert_hyphens_new(FALSE));
    gfx->pango_attr_list_insert(typecase->attributes, gfx->pango_attr_font_features_new("liga 0"));
    return typecase;
}

void typecase_free(Typecase *typecase)
{
    g_hash_table_unref(typecase->layouts);
    gfx->pango_attr_list_unref(typecase->attributes);
    g_object_unref(typecase->context);
    g_free(typecase);
}

static PangoLayout *lay_out(Typecase *typecase, const char *text, Face face, int width)
{
    PangoLayout *layout = gfx->pango_layout_new(typecase->context);
    PangoFontDescription *font = gfx->pango_font_description_new();
    gfx->pango_font_description_set_family_static(font, FAMILY);
    gfx->pango_font_description_set_absolute_size(font, face.size * PANGO_SCALE);
    gfx->pango_font_description_set_weight(font,
                                           face.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    gfx->pango_layout_set_font_description(layout, font);
    gfx->pango_font_description_free(font);
    gfx->pango_layout_set_attributes(layout, typecase->attributes);
    gfx->pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    gfx->pango_layout_set_width(layout, width);
    g_autofree char *safe = document_text_defuse(text);
    gfx->pango_layout_set_text(layout, safe, -1);
    return layout;
}

static Passage find_or_set(Typecase *typecase, const char *text, Face face, int width)
{
    g_autofree char *key =
        g_strdup_printf("%d %d %d %s", (int)(face.size * 100), face.bold, width, text);
    PangoLayout *layout = g_hash_table_lookup(typecase->layouts, key);
    if (layout == NULL) {
        layout = lay_out(typecase, text, face, width);
        g_hash_table_insert(typecase->layouts, g_steal_pointer(&key), layout);
    }
    int widest;
    gfx->pango_layout_get_size(layout, &widest, NULL);
    return (Passage){layout, face, (guint)gfx->pango_layout_get_line_count(layout),
                     (double)widest / PANGO_SCALE};
}

Passage typecase_set(Typecase *typecase, const char *text, Face face, double width)
{
    text = text != NULL ? text : "";
    Passage whole = find_or_set(typecase, text, face, -1);
    return width == TYPE_UNBOUNDED || whole.width <= width
               ? whole
               : find_or_set(typecase, text, face, (int)(MAX(width, face.size) * PANGO_SCALE));
}

gboolean typecase_covers(Typecase *typecase, const char *text)
{
    Passage passage = typecase_set(typecase, text, (Face){.size = 8}, TYPE_UNBOUNDED);
    return gfx->pango_layout_get_unknown_glyphs_count(passage.layout) == 0;
}

double face_leading(Face face)
{
    return face.size * LEADING;
}

void use_colour(cairo_t *cr, Colour colour, double opacity)
{
    gfx->cairo_set_source_rgba(cr, (colour >> 16) / 255.0, (colour >> 8 & 0xFF) / 255.0,
                               (colour & 0xFF) / 255.0, opacity);
}

/* Moves to where the line begins, if its top is at `at`. */
static PangoLayoutLine *place_line(const Passage *passage, cairo_t *cr, guint index, Point at,
                                   Anchor anchor)
{
    PangoLayoutLine *line = gfx->pango_layout_get_line_readonly(passage->layout, (int)index);
    PangoRectangle extents = {0};
    if (anchor != ANCHOR_START)
        gfx->pango_layout_line_get_extents(line, NULL, &extents);
    double before = (anchor == ANCHOR_MIDDLE ? 0.5 : 1) * extents.width / PANGO_SCALE;
    gfx->cairo_move_to(cr, at.x - before, at.y + passage->face.size * ASCENT);
    return line;
}

void passage_show(const Passage *passage, cairo_t *cr, Point at, Anchor anchor, guint first,
                  guint n_lines)
{
    use_colour(cr, passage->face.colour, 1);
    for (guint i = first; i < first + n_lines; i++) {
        gfx->pango_cairo_show_layout_line(cr, place_line(passage, cr, i, at, anchor));
        at.y += face_leading(passage->face);
    }
    gfx->cairo_new_path(cr);
}

void passage_trace(const Passage *passage, cairo_t *cr, Point centre)
{
    Point at = {centre.x, centre.y - passage->n_lines * face_leading(passage->face) / 2};
    for (guint i = 0; i < passage->n_lines; i++) {
        gfx->pango_cairo_layout_line_path(cr, place_line(passage, cr, i, at, ANCHOR_MIDDLE));
        at.y += face_leading(passage->face);
    }
}
