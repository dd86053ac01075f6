#include "inspection/input_error.h"
#include "station/cli/commands.h"
#include "station/cli/export_output.h"
#include "station/lot_work.h"
#include "station/report_file.h"

/* The format that was asked for, or else the one that the file's name suggests. */
static const char *format_name(const char *asked, const char *path)
{
    if (asked != NULL)
        return asked;
    const char *dot = strrchr(path, '.');
    gboolean has_ending = dot != NULL && strchr(dot, '/') == NULL;
    return has_ending && g_ascii_strcasecmp(dot, ".htm") != 0 ? dot + 1 : "html";
}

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

ExitStatus command_report(Cli *cli, GError **error)
{
    g_autofree char *asked = NULL;
    g_autofree char *path = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("format", &asked, "FORMAT",
                  "html, xlsx, csv or json; by default, as the file is named"),
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &path, "Where to write; - is standard output",
         "FILE"},
        G_OPTION_ENTRY_NULL,
    };
    ReportFormat format;
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "-o FILE", path, error))
        return EXIT_BY_ERROR;
    if (export_file_is_spreadsheet(format_name(asked, path)))
        return write_spreadsheet(cli, station, format_name(asked, path), path, error);
    if (!report_format_parse(format_name(asked, path), &format, error))
        return EXIT_BY_ERROR;
    gboolean to_stdout = g_str_equal(path, "-");
    if (to_stdout && cli->json && format != REPORT_JSON) {
        input_refuse(error, "--json needs standard output for its answer: name a file after -o");
        return EXIT_BY_ERROR;
    }
    g_autoptr(Lot) lot = lot_work_load(station->store, cli->operands[0], DETAIL_STEPS, error);
    if (lot == NULL)
        return EXIT_BY_ERROR;

    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    g_autofree char *report = report_file_render(station, standing, format);
    if (to_stdout)
        fputs(report, stdout);
    else if (!report_file_write(station, path, report, error))
        return EXIT_BY_ERROR;
    return answer(cli, standing, path);
}
