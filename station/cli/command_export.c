#include "station/cli/commands.h"
#include "station/cli/export_output.h"

typedef struct {
    char *format;
    char *table;
    char *lot;
    char *from;
    char *to;
    char *product;
    char *path;
} ExportOptions;

static void export_options_clear(ExportOptions *options)
{
    char *texts[] = {options->format, options->table,   options->lot, options->from,
                     options->to,     options->product, options->path};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ExportOptions, export_options_clear)

ExitStatus command_export(Cli *cli, GError **error)
{
    g_auto(ExportOptions) options = {0};
    gboolean simulated = FALSE;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options.path,
         "Where to write; - is standard output", "FILE"},
        CLI_VALUE("format", &options.format, "FORMAT",
                  "xlsx, csv or json; by default, as the file is named"),
        CLI_VALUE("table", &options.table, "TABLE",
                  "For CSV: units (the default), lots, findings or measurements"),
        CLI_VALUE("lot", &options.lot, "LOT", "One lot"),
        CLI_VALUE("from", &options.from, "DATE", "Or else from this UTC date, or ISO 8601 time"),
        CLI_VALUE("to", &options.to, "DATE", "Through this date, or up to this time"),
        CLI_VALUE("product", &options.product, "PRODUCT", "Only this product"),
        CLI_FLAG("simulated", &simulated, "What was simulated, instead of what is real"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, entries, error);
    if (station == NULL || !cli_need(cli, "-o FILE", options.path, error))
        return EXIT_BY_ERROR;
    const char *dot = strrchr(options.path, '.');
    const char *format = options.format == NULL && dot != NULL ? dot + 1 : options.format;
    ExportRequest request = {format,     options.table,   options.lot, options.from,
                             options.to, options.product, simulated};
    ExportCounts counts;
    if (!cli_need(cli, "--format", format, error) ||
        !export_output(cli, station, &request, options.path, &counts, error))
        return EXIT_BY_ERROR;

    if (counts.records == 0 && options.lot == NULL && !simulated)
        cli_warn("there is no real record in it; --simulated takes the simulator's");
    if (cli->json)
        cli_answer_json(cli,
                        json_pack("{s:o, s:i, s:I}", "file", json_value_text(options.path), "lots",
                                  (int)counts.lots, "records", (json_int_t)counts.records));
    else if (!g_str_equal(options.path, "-"))
        cli_tell(cli, "Wrote %s. Lots: %u. Records: %" G_GUINT64_FORMAT ".\n", options.path,
                 counts.lots, counts.records);
    return EXIT_DONE;
}
