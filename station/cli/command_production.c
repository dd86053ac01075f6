#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "reports/production_sheet.h"
#include "station/cli/commands.h"
#include "station/cli/signing_options.h"
#include "station/production_work.h"

static ExitStatus answer(Cli *cli, Store *store, GError **error)
{
    g_autoptr(GPtrArray) units = NULL;
    g_autoptr(WorkOrder) order = production_work_load(store, cli->operands[0], &units, error);
    if (order == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = production_sheet(order, units);
    cli_answer(cli, production_sheet_json(order, units), sheet);
    return EXIT_DONE;
}

static gboolean parse_counts(WorkOrder *order, const char *quantity, const char *retests,
                             GError **error)
{
    order->retests = WORK_ORDER_USUAL_RETESTS;
    if ((quantity != NULL && !cli_parse_count("--quantity", quantity, &order->quantity, error)) ||
        (retests != NULL && !cli_parse_count("--retests", retests, &order->retests, error)))
        return FALSE;
    if (quantity != NULL && order->quantity == 0)
        return input_refuse(error, "a work order is for at least 1 unit");
    return order->retests <= WORK_ORDER_MOST_RETESTS ||
           input_refuse(error, "--retests can be at most %d", WORK_ORDER_MOST_RETESTS);
}

ExitStatus command_production_open(Cli *cli, GError **error)
{
    g_autofree char *name = NULL;
    g_autofree char *quantity = NULL;
    g_autofree char *retests = NULL;
    g_autoptr(WorkOrder) order = g_new0(WorkOrder, 1);
    const GOptionEntry options[] = {
        CLI_VALUE("product", &name, "PRODUCT", "A product's name, or its file"),
        CLI_VALUE("quantity", &quantity, "N", "The good units that are ordered, if known"),
        CLI_VALUE("retests", &retests, "N",
                  "Retests for each serial; " G_STRINGIFY(WORK_ORDER_USUAL_RETESTS) " by default"),
        CLI_FLAG("simulated", &order->simulated, "For the simulator's runs, and marked as such"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "--product", name, error) ||
        !parse_counts(order, quantity, retests, error))
        return EXIT_BY_ERROR;
    order->number = identifier_parse("work order", cli->operands[0], error);
    g_autoptr(Product) product = order->number != NULL ? cli_load_product(cli, name, error) : NULL;
    if (product == NULL)
        return EXIT_BY_ERROR;
    order->product_name = g_strdup(product->name);
    if (!production_work_open(station->store, order, error))
        return EXIT_BY_ERROR;
    return answer(cli, station->store, error);
}

ExitStatus command_production_show(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    return station != NULL ? answer(cli, station->store, error) : EXIT_BY_ERROR;
}

ExitStatus command_production_allow(Cli *cli, GError **error)
{
    g_auto(SigningOptions) signing = {0};
    const GOptionEntry options[] = {SIGNING_OPTIONS(signing), G_OPTION_ENTRY_NULL};
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autofree char *serial =
        station != NULL ? identifier_parse("serial", cli->operands[1], error) : NULL;
    g_auto(Signature) signature = {0};
    if (serial == NULL || !signing_options_sign(cli, &signing, &signature, error) ||
        !production_work_permit(station->store, cli->operands[0], serial, &signature, error))
        return EXIT_BY_ERROR;
    return answer(cli, station->store, error);
}

static void list_order(const WorkOrder *order, const GPtrArray *units, Block *table, json_t *list)
{
    Yield yield = production_yield(units);
    Row *row = block_add_row(table, TONE_PLAIN);
    row_add_printf(row, "%s%s", order->number, order->simulated ? " (simulated)" : "");
    row_add_text(row, order->product_name);
    row_take_text(row, production_sheet_describe_yield(yield.passed_first, yield.tested));
    row_take_text(row, production_sheet_describe_yield(yield.passed_finally, yield.tested));
    json_array_append_new(list, production_sheet_json_brief(order, units));
}

ExitStatus command_production_list(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_auto(GStrv) numbers = station != NULL ? production_rows_numbers(station->store, error) : NULL;
    if (numbers == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(json_t) list = json_array();
    g_autoptr(Document) sheet = document_new();
    Block *table = document_add_table(sheet, "Work order|Product|First-pass yield|Final yield");
    for (guint i = 0; numbers[i] != NULL; i++) {
        g_autoptr(GPtrArray) units = NULL;
        g_autoptr(WorkOrder) order =
            production_work_load(station->store, numbers[i], &units, error);
        if (order == NULL)
            return EXIT_BY_ERROR;
        list_order(order, units, table, list);
    }
    cli_answer(cli, json_pack("{s:O}", "work_orders", list), sheet);
    return EXIT_DONE;
}
