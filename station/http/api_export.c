#include "station/export_file.h"
#include "station/http/api.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* It is sent from the file, which is gone once the reply has closed it. */
static gboolean reply_with_file(Exchange *exchange, const ExportFile *file, GError **error)
{
    int descriptor = open(file->path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "%s: %s", file->path,
                    g_strerror(errno));
        return FALSE;
    }
    exchange->response =
        MHD_create_response_from_fd64((uint64_t)lseek(descriptor, 0, SEEK_END), descriptor);
    exchange_add_header(exchange, MHD_HTTP_HEADER_CONTENT_TYPE, export_media_type(file->format));
    g_autofree char *name =
        g_strdup_printf("attachment; filename=\"lcdqc.%s\"", export_format_name(file->format));
    exchange_add_header(exchange, MHD_HTTP_HEADER_CONTENT_DISPOSITION, name);
    return TRUE;
}

gboolean api_export(Exchange *exchange, GError **error)
{
    g_autofree char *format = exchange_query(exchange, "format");
    g_autofree char *table = exchange_query(exchange, "table");
    g_autofree char *lot = exchange_query(exchange, "lot");
    g_autofree char *from = exchange_query(exchange, "from");
    g_autofree char *to = exchange_query(exchange, "to");
    g_autofree char *product = exchange_query(exchange, "product");
    g_autofree char *simulated = exchange_query(exchange, "simulated");
    ExportRequest request = {format != NULL ? format : "xlsx", table, lot, from, to, product,
                             g_strcmp0(simulated, "true") == 0};
    g_auto(ExportFile) file = {0};
    return export_file_make(exchange->station, &request, exchange->station->data_dir, &file,
                            error) &&
           reply_with_file(exchange, &file, error);
}
