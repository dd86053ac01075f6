/* The dots of a glass. Row 0 is at the top, column 0 at the left. */
#pragma once

#include <glib.h>

typedef struct {
    guint width;
    guint height;
    guint8 dots[]; /* row by row; 1 is a selected dot, 0 any other */
} Bitmap;

/* With no dot selected. */
Bitmap *bitmap_new(guint width, guint height);
void bitmap_free(Bitmap *bitmap);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bitmap, bitmap_free)

gboolean bitmap_equal(const Bitmap *a, const Bitmap *b);

static inline gboolean bitmap_get(const Bitmap *bitmap, guint x, guint y)
{
    return bitmap->dots[(gsize)y * bitmap->width + x];
}

static inline void bitmap_set(Bitmap *bitmap, guint x, guint y, gboolean selected)
{
    bitmap->dots[(gsize)y * bitmap->width + x] = selected ? 1 : 0;
}

/* Up to 8 dots from (x, y) rightwards, the last in bit 0. Dots past the edge are not selected. */
static inline guint8 bitmap_pack_row(const Bitmap *bitmap, guint x, guint y, guint n)
{
    guint inside = MIN(n, bitmap->width - x);
    guint bits = 0;
    for (guint i = 0; i < inside; i++)
        bits = bits << 1 | (guint)bitmap_get(bitmap, x + i, y);
    return (guint8)(bits << (n - inside));
}
