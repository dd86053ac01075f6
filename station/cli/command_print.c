/* The printed documents other than a lot's report. Each command's second word names its paper. */
#include "station/cli/commands.h"
#include "station/cli/document_output.h"

ExitStatus command_print(Cli *cli, GError **error)
{
    DocumentRequest request = {.is_pdf = TRUE};
    paper_parse(strchr(cli->command->name, ' ') + 1, &request.paper);
    g_autofree char *format = NULL;
    g_autofree char *path = NULL;
    g_autofree char *language = NULL;
    g_autofree char *cartons = NULL;
    const GOptionEntry for_labels =
        CLI_VALUE("cartons", &cartons, "N", "How many; by default, as the product is packed");
    const GOptionEntry options[] = {
        CLI_VALUE("format", &format, "FORMAT", "pdf or html; by default, as the file is named"),
        DOCUMENT_OPTION_OUTPUT(&path),
        DOCUMENT_OPTION_LANGUAGE(&language),
        request.paper == PAPER_LABELS ? for_labels : (GOptionEntry)G_OPTION_ENTRY_NULL,
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "-o FILE", path, error) ||
        !document_request_parse(&request, document_output_format(format, path, "pdf"), language,
                                cartons, error))
        return EXIT_BY_ERROR;
    request.subject = cli->operands[0];
    return document_output(cli, station, &request, path, error);
}
