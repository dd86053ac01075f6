#include "inspection/input_error.h"
#include "station/cli/commands.h"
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

ExitStatus command_report(Cli *cli, GError **error)
{
    g_autofree char *asked = NULL;
    g_autofree char *path = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("format", &asked, "FORMAT", "html or json; by default, as the file is named"),
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &path, "Where to write; - is standard output",
         "FILE"},
        G_OPTION_ENTRY_NULL,
    };
    ReportFormat format;
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "-o FILE", path, error) ||
        !report_format_parse(format_name(asked, path), &format, error))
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
    else if (cli->json)
        cli_answer_json(cli, json_pack("{s:s, s:s, s:b, s:o}", "lot", lot->number, "decision",
                                       decision_name(standing->decision), "simulated",
                                       lot->simulated, "file", json_value_text(path)));
    else
        cli_tell(cli, "Wrote %s\n", path);
    return EXIT_DONE;
}
