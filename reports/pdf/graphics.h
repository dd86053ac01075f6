/* cairo and pango, with their thirty libraries, loaded when the first PDF is made. */
#pragma once

#include "reports/late_library.h"

#include <cairo-pdf.h>
#include <pango/pangocairo.h>

#define GRAPHICS_FUNCTIONS(X)                   \
    X(cairo_arc)                                \
    X(cairo_create)                             \
    X(cairo_destroy)                            \
    X(cairo_fill)                               \
    X(cairo_fill_preserve)                      \
    X(cairo_font_options_create)                \
    X(cairo_font_options_destroy)               \
    X(cairo_font_options_set_hint_metrics)      \
    X(cairo_font_options_set_hint_style)        \
    X(cairo_image_surface_create)               \
    X(cairo_line_to)                            \
    X(cairo_move_to)                            \
    X(cairo_new_path)                           \
    X(cairo_new_sub_path)                       \
    X(cairo_paint)                              \
    X(cairo_pdf_surface_create_for_stream)      \
    X(cairo_pdf_surface_set_metadata)           \
    X(cairo_rectangle)                          \
    X(cairo_restore)                            \
    X(cairo_rotate)                             \
    X(cairo_save)                               \
    X(cairo_scale)                              \
    X(cairo_set_dash)                           \
    X(cairo_set_line_join)                      \
    X(cairo_set_line_width)                     \
    X(cairo_set_source_rgba)                    \
    X(cairo_set_source_surface)                 \
    X(cairo_show_page)                          \
    X(cairo_status)                             \
    X(cairo_status_to_string)                   \
    X(cairo_stroke)                             \
    X(cairo_surface_destroy)                    \
    X(cairo_surface_finish)                     \
    X(cairo_surface_set_mime_data)              \
    X(cairo_surface_status)                     \
    X(cairo_translate)                          \
    X(pango_attr_font_features_new)             \
    X(pango_attr_insert_hyphens_new)            \
    X(pango_attr_list_insert)                   \
    X(pango_attr_list_new)                      \
    X(pango_attr_list_unref)                    \
    X(pango_cairo_context_set_font_options)     \
    X(pango_cairo_font_map_get_default)         \
    X(pango_cairo_layout_line_path)             \
    X(pango_cairo_show_layout_line)             \
    X(pango_context_set_language)               \
    X(pango_context_set_round_glyph_positions)  \
    X(pango_font_description_free)              \
    X(pango_font_description_new)               \
    X(pango_font_description_set_absolute_size) \
    X(pango_font_description_set_family_static) \
    X(pango_font_description_set_weight)        \
    X(pango_font_map_create_context)            \
    X(pango_language_from_string)               \
    X(pango_layout_get_line_count)              \
    X(pango_layout_get_line_readonly)           \
    X(pango_layout_get_size)                    \
    X(pango_layout_get_unknown_glyphs_count)    \
    X(pango_layout_line_get_extents)            \
    X(pango_layout_new)                         \
    X(pango_layout_set_attributes)              \
    X(pango_layout_set_font_description)        \
    X(pango_layout_set_text)                    \
    X(pango_layout_set_width)                   \
    X(pango_layout_set_wrap)

typedef struct {
    GRAPHICS_FUNCTIONS(LATE_MEMBER)
} Graphics;

/* Usable once graphics_load() has succeeded. */
extern const Graphics *const gfx;

gboolean graphics_load(GError **error);
