#include "station/cli/export_output.h"

#include "inspection/input_error.h"
#include "station/report_file.h"

#include <gio/gio.h>

static gboolean print_file(const char *path, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, error);
    char block[64 * 1024];
    gssize length = stream != NULL ? 1 : -1;
    while (length > 0 && !ferror(stdout)) {
        length = g_input_stream_read(G_INPUT_STREAM(stream), block, sizeof block, NULL, error);
        fwrite(block, 1, (size_t)MAX(length, 0), stdout);
    }
    return length >= 0;
}

static gboolean move_file(const char *from, const char *to, GError **error)
{
    g_autoptr(GFile) source = g_file_new_for_path(from);
    g_autoptr(GFile) target = g_file_new_for_path(to);
    return g_file_move(source, target, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, error);
}

gboolean export_output(const Cli *cli, Station *station, const ExportRequest *request,
                       const char *path, ExportCounts *counts, GError **error)
{
    gboolean to_stdout = g_str_equal(path, "-");
    if (to_stdout && cli->json)
        return input_refuse(error,
                            "--json needs standard output for its answer: name a file after -o");
    g_autofree char *target = to_stdout ? NULL : report_file_check_path(station, path, error);
    if (!to_stdout && target == NULL)
        return FALSE;
    g_autofree char *folder = to_stdout ? g_strdup(g_get_tmp_dir()) : g_path_get_dirname(target);
    g_auto(ExportFile) file = {0};
    if (!export_file_make(station, request, folder, &file, error))
        return FALSE;
    *counts = file.counts;
    return to_stdout ? print_file(file.path, error) : move_file(file.path, target, error);
}
