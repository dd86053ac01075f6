#include "reports/lot_json.h"
#include "station/cli/commands.h"
#include "station/cli/document_output.h"
#include "station/cli/export_output.h"
#include "station/lot_work.h"
#include "station/report_file.h"

static ExitStatus answer(Cli *cli, const LotStanding *standing, const char *path)
{
    const Lot *lot = standing->lot;
    if (g_str_equal(path, "-"))
        return EXIT_DONE;
    if (cli->json)
        cli_answer_json(cli, json_pack("{s:s, s:s, s:b, s:o}", "lot", lot->number, "decision",
                                       decision_name(standing->decision), "simulated",
                                       lot->simulated, "file", json_value_text(path)));
    else
        cli_tell(cli, "Wrote %s\n", path);
    return EXIT_DONE;
}

static ExitStatus write_spreadsheet(Cli *cli, Station *station, const char *format,
                                    const char *path, GError **error)
{
    ExportRequest request = {.format = format, .lot = cli->operands[0]};
    ExportCounts counts;
    g_autoptr(Lot) lot = lot_work_load(station->store, request.lot, DETAIL_VERDICTS, error);
    if (lot == NULL || !export_output(cli, station, &request, path, &counts, error))
        return EXIT_BY_ERROR;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    return answer(cli, standing, path);
}

static ExitStatus write_json(Cli *cli, Station *station, const char *path, GError **error)
{
    g_autoptr(Lot) lot = lot_work_load(station->store, cli->operands[0], DETAIL_STEPS, error);
    if (lot == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    g_autoptr(json_t) report = lot_json_report(standing);
    char *text = json_value_dump(report);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    if (g_str_equal(path, "-"))
        fputs(text, stdout);
    else if (!report_file_write(station, path, bytes, error))
        return EXIT_BY_ERROR;
    return answer(cli, standing, path);
}

ExitStatus command_report(Cli *cli, GError **error)
{
    g_autofree char *asked = NULL;
    g_autofree char *path = NULL;
    g_autofree char *language = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("format", &asked, "FORMAT",
                  "pdf, html, xlsx, csv or json; by default, as the file is named"),
        DOCUMENT_OPTION_OUTPUT(&path),
        DOCUMENT_OPTION_LANGUAGE(&language),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "-o FILE", path, error))
        return EXIT_BY_ERROR;
    const char *format = document_output_format(asked, path, "html");
    if (export_file_is_spreadsheet(format))
        return write_spreadsheet(cli, station, format, path, error);
    if (g_ascii_strcasecmp(format, "json") == 0)
        return write_json(cli, station, path, error);
    DocumentRequest request = {PAPER_LOT_REPORT, .subject = cli->operands[0]};
    if (!document_request_parse(&request, format, language, NULL, error))
        return EXIT_BY_ERROR;
    return document_output(cli, station, &request, path, error);
}
