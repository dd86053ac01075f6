#include "station/export_file.h"

#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "inspection/timestamp.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

void export_file_clear(ExportFile *file)
{
    if (file->path != NULL)
        unlink(file->path);
    g_clear_pointer(&file->path, g_free);
}

gboolean export_file_is_spreadsheet(const char *format)
{
    Export export;
    return export_choose(&export, format, NULL, NULL) && export.format != EXPORT_JSON;
}

static char *make_file(const char *folder, GError **error)
{
    g_autofree char *path = g_build_filename(folder, ".lcdqc-export-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0666);
    if (descriptor >= 0 && close(descriptor) == 0)
        return g_steal_pointer(&path);
    int cause = errno;
    g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(cause), "cannot write in %s: %s",
                folder, g_strerror(cause));
    return NULL;
}

static gboolean check_terms(const Station *station, const ExportRequest *request, GError **error)
{
    if (request->lot != NULL)
        return (request->from == NULL && request->to == NULL && request->product == NULL) ||
               input_refuse(error, "an export is of a lot, or else by date and product");
    /* A misspelt product would otherwise give an empty file. */
    g_autoptr(Product) product =
        request->product != NULL ? catalog_load_named(station->data_dir, request->product, error)
                                 : NULL;
    return request->product == NULL || product != NULL;
}

gboolean export_file_make(Station *station, const ExportRequest *request, const char *folder,
                          ExportFile *file, GError **error)
{
    Export export;
    g_auto(Span) span = {0};
    g_autofree char *lot = NULL;
    if (!export_choose(&export, request->format, request->table, error) ||
        !check_terms(station, request, error) ||
        !timestamp_parse_span(request->from, request->to, &span, error) ||
        (request->lot != NULL &&
         (lot = identifier_parse("lot number", request->lot, error)) == NULL))
        return FALSE;
    export.scope = (ExportScope){lot, span.from, span.until, request->product, request->simulated};
    file->format = export.format;
    file->path = make_file(folder, error);
    return file->path != NULL &&
           export_write(station->store, &export, file->path, &file->counts, error);
}
