#include "reports/record_json.h"
#include "station/cli/commands.h"
#include "station/cli/findings_input.h"
#include "station/sample_work.h"

#include <errno.h>
#include <glib/gstdio.h>

static json_t *answer_json(const Product *product, const GPtrArray *records)
{
    json_t *units = json_array();
    json_t *holds = json_array();
    for (guint r = 0; r < records->len; r++) {
        const Record *record = records->pdata[r];
        if (record->serial != NULL)
            json_array_append_new(units, record_json_verdict(record));
        for (guint i = 0; i < record->rulings->len; i++) {
            const Ruling *ruling = record->rulings->pdata[i];
            if (ruling->outcome == RULING_HOLD)
                json_array_append_new(holds, json_value_text(ruling->reason));
        }
    }
    return json_pack("{s:s, s:o, s:o}", "product", product->name, "units", units, "holds", holds);
}

/* A row for each reason, with the unit on the first. */
static void add_record(Block *table, const Record *record)
{
    gboolean is_unit = record->serial != NULL;
    const char *lead[] = {is_unit ? record->serial : "(the lot)",
                          is_unit ? verdict_name(record->verdict) : "hold",
                          defect_class_name(record_worst_class(record))};
    g_autoptr(GPtrArray) reasons = record_reasons(record);
    if (reasons->len == 0)
        g_ptr_array_add(reasons, g_strdup("nothing found"));
    for (guint i = 0; i < reasons->len; i++) {
        Row *row = block_add_row(table, TONE_PLAIN);
        for (gsize column = 0; column < G_N_ELEMENTS(lead); column++)
            row_add_text(row, i == 0 ? lead[column] : NULL);
        row_add_text(row, reasons->pdata[i]);
    }
}

static void answer_text(const GPtrArray *records)
{
    guint counts[VERDICT_COUNT] = {0};
    g_autoptr(Document) document = document_new();
    Block *table = document_add_table(document, "Serial|Verdict|Class|Why");
    for (guint i = 0; i < records->len; i++) {
        const Record *record = records->pdata[i];
        counts[record->verdict] += record->serial != NULL ? 1 : 0;
        add_record(table, record);
    }
    document_add_paragraph(document, "%u pass, %u fail, %u in review. Nothing was stored.",
                           counts[VERDICT_PASS], counts[VERDICT_FAIL], counts[VERDICT_REVIEW]);
    cli_answer_document(document);
}

/* NULL where there is no database, since none is made for this. One that cannot be read stops only
 * a file that names a limit sample. */
static Waivers *find_waivers(const Cli *cli, const Product *product, const char *customer)
{
    g_autoptr(Station) station = cli_new_station(cli);
    g_autofree char *database = station_resolve_path(station, STATION_DATABASE);
    if (g_access(database, F_OK) != 0 && errno != EACCES)
        return NULL;
    g_autoptr(GError) error = NULL;
    Waivers *waivers = station_open_store(station, &error)
                           ? sample_work_waivers(station, product, customer, &error)
                           : NULL;
    return waivers != NULL ? waivers : waivers_new_unreadable(error->message);
}

ExitStatus command_judge(Cli *cli, GError **error)
{
    g_autofree char *product_name = NULL;
    g_autofree char *customer = NULL;
    g_autofree char *encoding = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("product", &product_name, "PRODUCT", "A product's name, or its file"),
        CLI_VALUE("customer", &customer, "NAME", "Whose limit samples may be named"),
        FINDINGS_ENCODING_OPTION(&encoding),
        G_OPTION_ENTRY_NULL,
    };
    if (!cli_parse(cli, options, NULL, error) || !cli_need(cli, "--product", product_name, error))
        return EXIT_BY_ERROR;
    g_autoptr(Product) product = cli_load_product(cli, product_name, error);
    if (product == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Waivers) waivers = find_waivers(cli, product, customer);
    g_autoptr(GPtrArray) records =
        findings_input_judge(product, waivers, cli->operands[0], encoding, error);
    if (records == NULL)
        return EXIT_BY_ERROR;

    if (cli->json)
        cli_answer_json(cli, answer_json(product, records));
    else
        answer_text(records);
    return EXIT_DONE;
}
