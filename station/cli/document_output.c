#include "station/cli/document_output.h"

#include "inspection/input_error.h"
#include "station/report_file.h"

const char *document_output_format(const char *asked, const char *path, const char *usual)
{
    if (asked != NULL)
        return asked;
    const char *dot = strrchr(path, '.');
    if (dot == NULL || strchr(dot, '/') != NULL)
        return usual;
    return g_ascii_strcasecmp(dot, ".htm") == 0 ? "html" : dot + 1;
}

static json_t *describe(const DocumentRequest *request, const DocumentFile *file, const char *path)
{
    gboolean of_unit = request->paper == PAPER_UNIT_REPORT;
    gboolean of_lot = !of_unit && request->paper != PAPER_RELIABILITY_REPORT;
    const char *key = of_lot ? "lot" : of_unit ? "serial" : "test";
    return json_pack("{s:s, s:s*, s:b, s:b, s:s, s:o}", key, file->subject, "decision",
                     of_lot ? decision_name(file->decision) : NULL, "simulated", file->simulated,
                     "draft", file->draft, "hash", file->hash, "file", json_value_text(path));
}

ExitStatus document_output(Cli *cli, const Station *station, const DocumentRequest *request,
                           const char *path, GError **error)
{
    gboolean to_stdout = g_str_equal(path, "-");
    if (to_stdout && cli->json) {
        input_refuse(error, "--json needs standard output for its answer: name a file after -o");
        return EXIT_BY_ERROR;
    }
    g_auto(DocumentFile) file = {0};
    if (!document_file_make(station, request, &file, error))
        return EXIT_BY_ERROR;
    if (to_stdout)
        fwrite(g_bytes_get_data(file.bytes, NULL), 1, g_bytes_get_size(file.bytes), stdout);
    else if (!report_file_write(station, path, file.bytes, error))
        return EXIT_BY_ERROR;
    else if (cli->json)
        cli_answer_json(cli, describe(request, &file, path));
    else
        cli_tell(cli, "Wrote %s\n", path);
    return EXIT_DONE;
}
