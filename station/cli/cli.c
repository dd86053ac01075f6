#include "station/cli/cli.h"

#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "reports/document_text.h"

void cli_clear(Cli *cli)
{
    g_strfreev(cli->arguments);
    g_free(cli->data_dir);
}

static gboolean check_operands(Cli *cli, GError **error)
{
    const Command *command = cli->command;
    cli->operands = cli->arguments + 1;
    /* GLib leaves in the "--" that guards an operand such as "-x". */
    if (g_strcmp0(cli->operands[0], "--") == 0)
        cli->operands++;

    g_auto(GStrv) wanted = g_strsplit(command->operands, " ", -1);
    guint n_given = g_strv_length(cli->operands);
    if (n_given < g_strv_length(wanted))
        return input_refuse(error, "%s is missing: lcdqc %s %s", wanted[n_given], command->name,
                            command->operands);
    if (n_given > g_strv_length(wanted))
        return input_refuse(error, "\"%s\" is one argument too many: see lcdqc %s --help",
                            cli->operands[g_strv_length(wanted)], command->name);
    return TRUE;
}

gboolean cli_parse(Cli *cli, const GOptionEntry *options, const char *more_help, GError **error)
{
    gboolean json = FALSE;
    const GOptionEntry common[] = {
        CLI_FLAG("json", &json, "Answer with one JSON object"),
        CLI_VALUE("data", &cli->data_dir, "DIR", "The folder of the database and station.yaml"),
        G_OPTION_ENTRY_NULL,
    };
    g_autofree char *program = g_strconcat("lcdqc ", cli->command->name, NULL);
    g_set_prgname(program);
    g_autoptr(GOptionContext) context = g_option_context_new(cli->command->operands);
    g_option_context_set_summary(context, cli->command->summary);
    g_option_context_set_description(context, more_help);
    if (options != NULL)
        g_option_context_add_main_entries(context, options, NULL);
    g_option_context_add_main_entries(context, common, NULL);

    g_autoptr(GError) cause = NULL;
    if (!g_option_context_parse_strv(context, &cli->arguments, &cause))
        return input_refuse(error, "%s: see %s --help", cause->message, program);
    cli->json = json;
    if (cli->data_dir != NULL && *cli->data_dir == '\0')
        return input_refuse(error, "--data is empty: name a folder");
    return check_operands(cli, error);
}

gboolean cli_need(const Cli *cli, const char *option, const char *value, GError **error)
{
    return value != NULL ||
           input_refuse(error, "%s is missing: see lcdqc %s --help", option, cli->command->name);
}

gboolean cli_parse_count(const char *option, const char *text, guint *count, GError **error)
{
    guint64 value;
    if (!g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT, &value, NULL))
        return input_refuse(error, "%s must be a whole number from 0 to %u, not \"%s\"", option,
                            G_MAXUINT, text);
    *count = (guint)value;
    return TRUE;
}

static char *data_dir(const Cli *cli)
{
    return cli->data_dir != NULL ? g_strdup(cli->data_dir) : station_default_data_dir();
}

Station *cli_open_station(const Cli *cli, GError **error)
{
    g_autofree char *dir = data_dir(cli);
    return station_open(dir, error);
}

Station *cli_new_station(const Cli *cli)
{
    g_autofree char *dir = data_dir(cli);
    return station_new(dir);
}

Station *cli_start(Cli *cli, const GOptionEntry *options, GError **error)
{
    return cli_parse(cli, options, NULL, error) ? cli_open_station(cli, error) : NULL;
}

GStrv cli_product_names(const Cli *cli)
{
    g_autofree char *dir = data_dir(cli);
    return catalog_names(dir);
}

Product *cli_load_product(const Cli *cli, const char *name_or_path, GError **error)
{
    g_autofree char *dir = data_dir(cli);
    return catalog_load(dir, name_or_path, error);
}

void cli_answer_json(Cli *cli, json_t *object)
{
    g_autoptr(json_t) owned = object;
    g_autofree char *text = json_value_dump(owned);
    fputs(text, stdout);
    cli->answered = TRUE;
}

void cli_answer_document(const Document *document)
{
    g_autofree char *text = document_text_render(document);
    fputs(text, stdout);
}

void cli_answer(Cli *cli, json_t *object, const Document *document)
{
    if (cli->json) {
        cli_answer_json(cli, object);
        return;
    }
    json_decref(object);
    cli_answer_document(document);
}

G_GNUC_PRINTF(2, 0) static void print_safely(FILE *stream, const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    g_autofree char *safe = document_text_defuse(text);
    fputs(safe, stream);
    fflush(stream);
}

void cli_warn_if_empty(const Station *station, guint64 n_audit_entries)
{
    if (n_audit_entries == 0)
        cli_warn("nothing has ever been stored in %s. If that is the wrong folder, give --data or "
                 "set LCDQC_DATA",
                 station->data_dir);
}

void cli_tell(const Cli *cli, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_safely(cli->json ? stderr : stdout, format, arguments);
    va_end(arguments);
}

void cli_warn(const char *format, ...)
{
    fflush(stdout);
    fputs("lcdqc: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    print_safely(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}
