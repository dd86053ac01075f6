#include "reports/paper/album.h"

#include "db/photo_rows.h"

struct Album {
    Store *store;
    GHashTable *pictures; /* a Picture or NULL, by digest */
};

static void forget(gpointer picture)
{
    if (picture != NULL)
        picture_unref(picture);
}

Album *album_new(Store *store)
{
    Album *album = g_new(Album, 1);
    *album = (Album){store, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, forget)};
    return album;
}

void album_free(Album *album)
{
    g_hash_table_unref(album->pictures);
    g_free(album);
}

Picture *album_get(Album *album, const char *digest)
{
    gpointer picture;
    if (!g_hash_table_lookup_extended(album->pictures, digest, NULL, &picture)) {
        g_autofree char *media_type = NULL;
        g_autoptr(GBytes) file = photo_rows_load(album->store, digest, &media_type, NULL);
        picture = file != NULL ? picture_new(file, NULL) : NULL;
        g_hash_table_insert(album->pictures, g_strdup(digest), picture);
    }
    return picture != NULL ? picture_ref(picture) : NULL;
}
