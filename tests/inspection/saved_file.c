#include "tests/inspection/saved_file.h"

#include "inspection/product/catalog.h"
#include "tests/support/suite.h"

const char *saved_file_write(const char *bytes, gsize length)
{
    static char *path;
    if (path == NULL)
        path = g_build_filename(suite_scratch_dir(), "f.csv", NULL);
    REQUIRE(g_file_set_contents_full(path, bytes, (gssize)length, G_FILE_SET_CONTENTS_CONSISTENT,
                                     0600, NULL));
    return path;
}

FindingsFile *saved_file_read(const char *product_name, const char *path, GError **error)
{
    g_autoptr(GError) load_error = NULL;
    g_autoptr(Product) product = catalog_load(NULL, product_name, &load_error);
    REQUIRE_NO_ERROR(load_error);
    return findings_file_read(path, NULL, product, NULL, error);
}
