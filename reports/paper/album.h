/* The stored photos as pictures, each decoded once. */
#pragma once

#include "db/store.h"
#include "reports/figure/picture.h"

typedef struct Album Album;

Album *album_new(Store *store);
void album_free(Album *album);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Album, album_free)

/* A new reference, or NULL for a photo that cannot be read or decoded. */
Picture *album_get(Album *album, const char *digest);
