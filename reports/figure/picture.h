/* A photo or a logo, made safe and small for a document. */
#pragma once

#include <glib.h>

/* Always a JPEG that this program wrote, so no reader of a document meets the original. */
typedef struct {
    GBytes *jpeg;
    guint width;
    guint height;
} Picture;

/* From a PNG or a JPEG, laid on white. One that is damaged, or too large to decode in modest
 * memory, is an INPUT_ERROR. */
Picture *picture_new(GBytes *file, GError **error);
Picture *picture_ref(Picture *picture);
void picture_unref(Picture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Picture, picture_unref)
