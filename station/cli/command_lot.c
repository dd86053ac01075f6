#include "reports/lot_json.h"
#include "reports/lot_report.h"
#include "station/cli/commands.h"
#include "station/cli/findings_input.h"
#include "station/lot_work.h"

/* `extra` (optional, taken over) holds more keys for the JSON. */
static void answer(Cli *cli, const Lot *lot, json_t *extra)
{
    g_autoptr(json_t) more = extra;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    if (cli->json) {
        json_t *object = lot_json(standing);
        json_object_update(object, more);
        cli_answer_json(cli, object);
    } else {
        g_autoptr(Document) summary = lot_report_summary(standing);
        cli_answer_document(summary);
    }
}

ExitStatus command_lot_open(Cli *cli, GError **error)
{
    g_autofree char *product_name = NULL;
    g_autofree char *size_text = NULL;
    g_autofree char *customer = NULL;
    gboolean simulated = FALSE;
    const GOptionEntry options[] = {
        CLI_VALUE("product", &product_name, "PRODUCT", "A product's name, or its file"),
        CLI_VALUE("size", &size_text, "N", "The units in the lot"),
        CLI_VALUE("customer", &customer, "NAME", "Whom the lot is for"),
        CLI_FLAG("simulated", &simulated, "A lot for the simulator's runs, marked as such"),
        G_OPTION_ENTRY_NULL,
    };
    guint size;
    if (!cli_parse(cli, options, NULL, error) || !cli_need(cli, "--product", product_name, error) ||
        !cli_need(cli, "--size", size_text, error) ||
        !cli_parse_count("--size", size_text, &size, error))
        return EXIT_BY_ERROR;
    g_autoptr(Product) product = cli_load_product(cli, product_name, error);
    if (product == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Lot) lot = lot_begin(product, cli->operands[0], size, customer, simulated, error);
    g_autoptr(Station) station = lot != NULL ? cli_open_station(cli, error) : NULL;
    if (station == NULL || !lot_work_open(station->store, lot, error))
        return EXIT_BY_ERROR;
    answer(cli, lot, NULL);
    return EXIT_DONE;
}

ExitStatus command_lot_import(Cli *cli, GError **error)
{
    g_autofree char *encoding = NULL;
    const GOptionEntry options[] = {FINDINGS_ENCODING_OPTION(&encoding), G_OPTION_ENTRY_NULL};
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Lot) before = lot_work_load(station->store, cli->operands[0], DETAIL_VERDICTS, error);
    if (before == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(GPtrArray) records =
        findings_input_judge(before->product, cli->operands[1], encoding, error);
    if (records == NULL)
        return EXIT_BY_ERROR;
    ImportCounts counts;
    g_autoptr(Lot) lot = lot_work_import(station->store, before->number, records, &counts, error);
    if (lot == NULL)
        return EXIT_BY_ERROR;

    if (!cli->json)
        cli_tell(cli, "Units imported: %u new, %u inspected again, %u already there.\n\n",
                 counts.new_units, counts.inspected_again, counts.unchanged);
    answer(cli, lot,
           json_pack("{s:{s:i, s:i, s:i}}", "imported", "new", (int)counts.new_units,
                     "inspected_again", (int)counts.inspected_again, "unchanged",
                     (int)counts.unchanged));
    return EXIT_DONE;
}

ExitStatus command_lot_close(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_autoptr(Lot) lot =
        station != NULL ? lot_work_close(station->store, cli->operands[0], error) : NULL;
    if (lot == NULL)
        return EXIT_BY_ERROR;
    answer(cli, lot, NULL);
    if (lot_is_closed(lot))
        return lot->closed_as == DECISION_ACCEPT ? EXIT_DONE : EXIT_FAILED;

    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    cli_warn("lot %s cannot be closed yet: %s%s", lot->number,
             (const char *)standing->missing->pdata[0],
             standing->missing->len > 1 ? "; and more is missing" : "");
    return EXIT_UNDECIDED;
}

ExitStatus command_lot_show(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_autoptr(Lot) lot =
        station != NULL ? lot_work_load(station->store, cli->operands[0], DETAIL_VERDICTS, error)
                        : NULL;
    if (lot == NULL)
        return EXIT_BY_ERROR;
    answer(cli, lot, NULL);
    return EXIT_DONE;
}

static void list_lot(const Lot *lot, Block *table, json_t *list)
{
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    Row *row = block_add_row(table, TONE_PLAIN);
    row_add_text(row, lot->number);
    row_add_text(row, lot->product->name);
    row_add_printf(row, "%u", lot->size);
    row_add_text(row, lot->opened_at);
    row_add_printf(row, "%s%s%s", decision_name(standing->decision),
                   standing->holds->len > 0 ? ", on hold" : "",
                   lot->simulated ? " (simulated)" : "");
    json_t *object = lot_json(standing);
    json_object_del(object, "units");
    json_array_append_new(list, object);
}

ExitStatus command_lot_list(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_auto(GStrv) numbers = station != NULL ? lot_rows_numbers(station->store, error) : NULL;
    if (numbers == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(json_t) list = json_array();
    g_autoptr(Document) document = document_new();
    Block *table = document_add_table(document, "Lot|Product|>Size|Opened|Decision");
    for (guint i = 0; numbers[i] != NULL; i++) {
        g_autoptr(Lot) lot = lot_work_load(station->store, numbers[i], DETAIL_VERDICTS, error);
        if (lot == NULL)
            return EXIT_BY_ERROR;
        list_lot(lot, table, list);
    }
    if (cli->json)
        cli_answer_json(cli, json_pack("{s:O}", "lots", list));
    else
        cli_answer_document(document);
    return EXIT_DONE;
}
