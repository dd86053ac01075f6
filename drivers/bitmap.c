#include "drivers/bitmap.h"

Bitmap *bitmap_new(guint width, guint height)
{
    Bitmap *bitmap = g_malloc0(sizeof(Bitmap) + (gsize)width * height);
    bitmap->width = width;
    bitmap->height = height;
    return bitmap;
}

void bitmap_free(Bitmap *bitmap)
{
    g_free(bitmap);
}

gboolean bitmap_equal(const Bitmap *a, const Bitmap *b)
{
    return a->width == b->width && a->height == b->height &&
           memcmp(a->dots, b->dots, (gsize)a->width * a->height) == 0;
}
