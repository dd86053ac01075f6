#include "inspection/input_error.h"
#include "reports/switching_sheet.h"
#include "station/cli/commands.h"
#include "station/cli/signing_options.h"
#include "station/switching_work.h"

#define SUBJECT_OPTIONS(product, customer)                                        \
    CLI_VALUE("product", &(product), "PRODUCT", "A product's name, or its file"), \
        CLI_VALUE("customer", &(customer), "NAME", "Leave it out for lots with no customer")

static ExitStatus answer(Cli *cli, SwitchingHistory *owned)
{
    g_autoptr(SwitchingHistory) history = owned;
    if (history == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = document_new();
    switching_sheet_add(sheet, history);
    cli_answer(cli, switching_sheet_json(history), sheet);
    return EXIT_DONE;
}

static Product *load_product(const Cli *cli, const char *name, GError **error)
{
    return cli_need(cli, "--product", name, error) ? cli_load_product(cli, name, error) : NULL;
}

ExitStatus command_switching_show(Cli *cli, GError **error)
{
    g_autofree char *name = NULL;
    g_autofree char *customer = NULL;
    const GOptionEntry options[] = {SUBJECT_OPTIONS(name, customer), G_OPTION_ENTRY_NULL};
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(Product) product = station != NULL ? load_product(cli, name, error) : NULL;
    if (product == NULL)
        return EXIT_BY_ERROR;
    return answer(cli, switching_work_load(station, product, customer, error));
}

static ExitStatus sign(Cli *cli, SwitchingEventKind kind, GError **error)
{
    g_autofree char *name = NULL;
    g_autofree char *customer = NULL;
    g_autofree char *class_name = NULL;
    g_auto(SigningOptions) signing = {0};
    gboolean waived = FALSE;
    SwitchingAction action = {.kind = kind};
    const GOptionEntry options[] = {
        CLI_FLAG("waive-limit-number", &waived, "Both parties have agreed to waive Table VIII"),
        CLI_FLAG("limit-number-checked", &action.limit_number_checked,
                 "The signer has looked the limit number up in the standard"),
        SUBJECT_OPTIONS(name, customer),
        CLI_VALUE("class", &class_name, "CLASS",
                  "major or minor; by default, each that it applies to"),
        SIGNING_OPTIONS(signing),
        G_OPTION_ENTRY_NULL,
    };
    /* The first two options are the approval's alone. */
    g_autoptr(Station) station =
        cli_start(cli, kind == SWITCHING_EVENT_APPROVE_REDUCED ? options : options + 2, error);
    g_autoptr(Product) product = station != NULL ? load_product(cli, name, error) : NULL;
    g_auto(Signature) signature = {0};
    if (product == NULL || !switching_work_parse_class(class_name, &action.defect_class, error) ||
        !signing_options_sign(cli, &signing, &signature, error))
        return EXIT_BY_ERROR;
    action.signature = signature;
    if (waived)
        action.kind = SWITCHING_EVENT_APPROVE_REDUCED_WAIVED;
    return answer(cli, switching_work_sign(station, product, customer, &action, error));
}

ExitStatus command_switching_approve_reduced(Cli *cli, GError **error)
{
    return sign(cli, SWITCHING_EVENT_APPROVE_REDUCED, error);
}

ExitStatus command_switching_return_to_normal(Cli *cli, GError **error)
{
    return sign(cli, SWITCHING_EVENT_RETURN_TO_NORMAL, error);
}

ExitStatus command_switching_corrective_action(Cli *cli, GError **error)
{
    return sign(cli, SWITCHING_EVENT_CORRECTIVE_ACTION, error);
}
