#include "reports/export/sink.h"

#include <errno.h>

static gboolean fail(GError **error)
{
    int cause = errno;
    g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(cause),
                "the export could not be written: %s", g_strerror(cause));
    return FALSE;
}

FILE *sink_open_file(const char *path, GError **error)
{
    FILE *file = fopen(path, "we");
    if (file == NULL)
        fail(error);
    return file;
}

gboolean sink_close_file(FILE *file, GError **error)
{
    gboolean written = (fflush(file) == 0 && !ferror(file)) || fail(error);
    return (fclose(file) == 0 || (written && fail(error))) && written;
}
