#include "tests/fuzz/frame/seeds.h"

#include "tests/fuzz/frame/fuzz.h"

#include <glob.h>

Seeds *seeds_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
}

void seeds_add(Seeds *seeds, const void *data, gsize size)
{
    g_ptr_array_add(seeds, g_bytes_new(data, MIN(size, FUZZ_MAX_INPUT)));
}

static gboolean add_matches(Seeds *seeds, const char *pattern)
{
    g_autofree char *absolute = g_build_filename(SOURCE_DIR, pattern, NULL);
    glob_t found;
    if (glob(absolute, 0, NULL, &found) != 0)
        return FALSE;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        g_autofree char *bytes = NULL;
        gsize size = 0;
        HOLDS(g_file_get_contents(found.gl_pathv[i], &bytes, &size, NULL), found.gl_pathv[i]);
        seeds_add(seeds, bytes, size);
    }
    globfree(&found);
    return TRUE;
}

void seeds_add_files(Seeds *seeds, const char *pattern)
{
    HOLDS(add_matches(seeds, pattern), pattern);
}

/* Empty when there is no such file. */
static GStrv read_pieces(const char *relative, const char *separator)
{
    g_autofree char *path = g_build_filename(SOURCE_DIR, relative, NULL);
    g_autofree char *text = NULL;
    return g_strsplit(g_file_get_contents(path, &text, NULL, NULL) ? text : "", separator, -1);
}

void seeds_add_examples(Seeds *seeds, const char *page, const char *language)
{
    g_auto(GStrv) pieces = read_pieces(page, "```");
    for (GStrv piece = pieces; *piece != NULL; piece++) {
        if (g_str_has_prefix(*piece, language))
            seeds_add(seeds, *piece + strlen(language), strlen(*piece) - strlen(language));
    }
}

void seeds_add_own(Seeds *seeds, const char *name)
{
    g_autofree char *list = g_strdup_printf("tests/fuzz/seeds/%s.txt", name);
    g_auto(GStrv) lines = read_pieces(list, "\n");
    for (GStrv line = lines; *line != NULL; line++) {
        g_autofree char *seed = g_strcompress(*line);
        if (*seed != '\0')
            seeds_add(seeds, seed, strlen(seed));
    }
    g_autofree char *files = g_strdup_printf("tests/fuzz/seeds/%s/*", name);
    add_matches(seeds, files);
}

void seeds_repeat_as_utf16(Seeds *seeds)
{
    gsize size;
    const char *text = g_bytes_get_data(seeds->pdata[seeds->len - 1], &size);
    g_autofree char *wide = g_convert(text, (gssize)size, "UTF-16", "UTF-8", NULL, &size, NULL);
    HOLDS(wide != NULL, NULL);
    seeds_add(seeds, wide, size);
}
