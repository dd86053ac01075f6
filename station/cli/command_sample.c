#include "db/sample_rows.h"
#include "reports/sample_sheet.h"
#include "station/cli/commands.h"
#include "station/cli/signing_options.h"
#include "station/sample_work.h"

#define EXPIRES_OPTION(variable) \
    CLI_VALUE("expires", variable, "DAY", "Its last day, such as 2027-03-31")

static ExitStatus answer(Cli *cli, Sample *owned)
{
    g_autoptr(Sample) sample = owned;
    if (sample == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(GPtrArray) one = g_ptr_array_new();
    g_ptr_array_add(one, sample);
    g_autoptr(Document) sheet = sample_sheet(one);
    cli_answer(cli, sample_sheet_json(sample), sheet);
    return EXIT_DONE;
}

ExitStatus command_sample_add(Cli *cli, GError **error)
{
    g_autofree char *name = NULL;
    g_autofree char *kind = NULL;
    g_autofree char *item = NULL;
    g_autofree char *customer = NULL;
    g_autofree char *expires = NULL;
    g_auto(SigningOptions) signing = {0};
    const GOptionEntry options[] = {
        CLI_VALUE("product", &name, "PRODUCT", "A product's name, or its file"),
        CLI_VALUE("kind", &kind, "KIND", "limit (the default), or good or bad for a golden unit"),
        CLI_VALUE("item", &item, "ITEM", "That it sets the limit of, or must fail under"),
        CLI_VALUE("customer", &customer, "NAME", "Who agreed to it; otherwise it holds for all"),
        EXPIRES_OPTION(&expires),
        SIGNING_OPTIONS(signing),
        G_OPTION_ENTRY_NULL,
    };
    g_auto(Signature) signature = {0};
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "--product", name, error) ||
        !cli_need(cli, "--expires", expires, error) ||
        !signing_options_sign(cli, &signing, &signature, error))
        return EXIT_BY_ERROR;
    g_autoptr(Product) product = cli_load_product(cli, name, error);
    if (product == NULL)
        return EXIT_BY_ERROR;
    TypedSample typed = {cli->operands[0], kind != NULL ? kind : sample_kind_name(SAMPLE_LIMIT),
                         item, customer, expires};
    return answer(cli, sample_work_add(station->store, product, &typed, &signature, error));
}

ExitStatus command_sample_renew(Cli *cli, GError **error)
{
    g_autofree char *expires = NULL;
    g_auto(SigningOptions) signing = {0};
    const GOptionEntry options[] = {EXPIRES_OPTION(&expires), SIGNING_OPTIONS(signing),
                                    G_OPTION_ENTRY_NULL};
    g_auto(Signature) signature = {0};
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !cli_need(cli, "--expires", expires, error) ||
        !signing_options_sign(cli, &signing, &signature, error))
        return EXIT_BY_ERROR;
    return answer(cli,
                  sample_work_renew(station->store, cli->operands[0], expires, &signature, error));
}

ExitStatus command_sample_withdraw(Cli *cli, GError **error)
{
    g_auto(SigningOptions) signing = {0};
    const GOptionEntry options[] = {SIGNING_OPTIONS(signing), G_OPTION_ENTRY_NULL};
    g_auto(Signature) signature = {0};
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL || !signing_options_sign(cli, &signing, &signature, error))
        return EXIT_BY_ERROR;
    return answer(cli, sample_work_withdraw(station->store, cli->operands[0], &signature, error));
}

ExitStatus command_sample_list(Cli *cli, GError **error)
{
    g_autofree char *name = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("product", &name, "PRODUCT", "Only this product's"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(GPtrArray) samples = station != NULL ? sample_rows_load(station->store, error) : NULL;
    g_autoptr(Product) product = NULL;
    if (samples == NULL || (name != NULL && (product = cli_load_product(cli, name, error)) == NULL))
        return EXIT_BY_ERROR;
    for (guint i = samples->len; product != NULL && i-- > 0;) {
        if (!g_str_equal(((Sample *)samples->pdata[i])->product, product->name))
            g_ptr_array_remove_index(samples, i);
    }
    g_autoptr(Document) sheet = sample_sheet(samples);
    cli_answer(cli, json_pack("{s:o}", "samples", json_value_map(samples, sample_sheet_json)),
               sheet);
    return EXIT_DONE;
}
