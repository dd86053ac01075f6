#include "reports/terms_sheet.h"
#include "station/cli/commands.h"

ExitStatus command_customer_show(Cli *cli, GError **error)
{
    g_autofree char *name = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("product", &name, "PRODUCT", "A product's name, or its file"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "--product", name, error))
        return EXIT_BY_ERROR;
    g_autoptr(Product) product = cli_load_product(cli, name, error);
    g_autoptr(LotTerms) terms =
        product != NULL ? lot_terms_find(station->data_dir, product, cli->operands[0], error)
                        : NULL;
    if (terms == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = terms_sheet(product, terms);
    cli_answer(cli, terms_sheet_json(product, terms), sheet);
    return EXIT_DONE;
}
