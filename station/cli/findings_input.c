#include "station/cli/findings_input.h"

#include "station/bench.h"

GPtrArray *findings_input_judge(Product *product, const Waivers *waivers, const char *path,
                                const char *encoding, GError **error)
{
    g_autoptr(FindingsFile) file = findings_file_read(path, encoding, product, waivers, error);
    if (file == NULL)
        return NULL;
    for (guint i = 0; i < file->notices->len; i++)
        cli_warn("%s", (const char *)file->notices->pdata[i]);
    return bench_judge(product, file, path);
}
