#include "reports/product_json.h"
#include "reports/product_sheet.h"
#include "station/cli/commands.h"

/* A faulty file is listed with its fault, and does not hide the others. */
static void list_product(const Cli *cli, const char *name, Block *table, json_t *list)
{
    g_autoptr(GError) fault = NULL;
    g_autoptr(Product) product = cli_load_product(cli, name, &fault);
    Row *row = block_add_row(table, TONE_PLAIN);
    row_add_text(row, name);
    row_add_text(row, product != NULL ? product_chip_name(product->controller.chip) : NULL);
    row_add_text(row, product != NULL ? product->table->name : NULL);
    row_add_text(row, product != NULL ? product->description.en : fault->message);
    json_array_append_new(list, product != NULL
                                    ? product_json_brief(product)
                                    : json_pack("{s:o, s:o}", "name", json_value_text(name),
                                                "error", json_value_text(fault->message)));
}

ExitStatus command_product_list(Cli *cli, GError **error)
{
    if (!cli_parse(cli, NULL, NULL, error))
        return EXIT_BY_ERROR;
    g_autoptr(json_t) list = json_array();
    g_autoptr(Document) document = document_new();
    Block *table = document_add_table(document, "Product|Controller|Table|Description");
    g_auto(GStrv) names = cli_product_names(cli);
    for (guint i = 0; names[i] != NULL; i++)
        list_product(cli, names[i], table, list);

    cli_answer(cli, json_pack("{s:O}", "products", list), document);
    return EXIT_DONE;
}

static ExitStatus present(Cli *cli, Document *(*make_sheet)(const Product *), GError **error)
{
    if (!cli_parse(cli, NULL, NULL, error))
        return EXIT_BY_ERROR;
    g_autoptr(Product) product = cli_load_product(cli, cli->operands[0], error);
    if (product == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = make_sheet(product);
    cli_answer(cli, product_json(product), sheet);
    return EXIT_DONE;
}

ExitStatus command_product_show(Cli *cli, GError **error)
{
    return present(cli, product_sheet_describe, error);
}

ExitStatus command_product_check(Cli *cli, GError **error)
{
    return present(cli, product_sheet_questions, error);
}
