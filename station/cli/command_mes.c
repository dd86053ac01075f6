/* The `mes` commands that send nothing. */
#include "reports/mes/mes_status.h"
#include "reports/mes/parked.h"
#include "station/asking.h"
#include "station/cli/commands.h"
#include "station/cli/mes_options.h"
#include "station/mes_work.h"

#define USUAL_PREVIEWS 10

ExitStatus command_mes_status(Cli *cli, GError **error)
{
    g_auto(MesOptions) options = {0};
    if (!mes_options_start(cli, NULL, &options, error))
        return EXIT_BY_ERROR;
    MesScope scope = {
        .others = options.key == NULL, .simulated = options.simulated, .passed_over = !cli->json};
    g_autoptr(MesStatus) status =
        mes_status_load(options.station->store, options.destinations, scope, error);
    if (status == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = mes_status_sheet(status);
    cli_answer(cli, mes_status_json(status), sheet);
    return EXIT_DONE;
}

static const char *text_of(const json_t *message, const char *key)
{
    return json_string_value(json_object_get(message, key));
}

static json_int_t number_of(const json_t *message, const char *key)
{
    return json_integer_value(json_object_get(message, key));
}

/* Only the bodies go to standard output, so that they can be piped. */
static void answer_with_bodies(Cli *cli, json_t *messages)
{
    if (cli->json) {
        cli_answer_json(cli, json_pack("{s:O}", "messages", messages));
        return;
    }
    for (gsize i = 0; i < json_array_size(messages); i++) {
        const json_t *message = json_array_get(messages, i);
        const char *trouble = text_of(message, "error");
        const char *body = text_of(message, "body");
        fflush(stdout);
        cli_warn("message %" JSON_INTEGER_FORMAT " for %s%s%s", number_of(message, "message"),
                 text_of(message, "destination"), trouble != NULL ? ": " : "",
                 trouble != NULL ? trouble : "");
        if (body != NULL)
            printf("%s%s", body, g_str_has_suffix(body, "\n") ? "" : "\n");
    }
}

/* So that the formats can be seen before there is an MES. */
static gboolean stand_in(MesOptions *options, GError **error)
{
    options->by_url = destination_new_for_preview(options->format, error);
    if (options->by_url == NULL)
        return FALSE;
    options->by_url->simulated = options->simulated;
    g_ptr_array_add(options->destinations, options->by_url);
    return TRUE;
}

ExitStatus command_mes_preview(Cli *cli, GError **error)
{
    g_auto(MesOptions) options = {0};
    g_autofree char *limit = NULL;
    const GOptionEntry entries[] = {
        MES_OPTIONS(options),
        CLI_VALUE("limit", &limit, "N", "How many for each destination; 10 by default"),
        G_OPTION_ENTRY_NULL,
    };
    guint most = USUAL_PREVIEWS;
    if (!mes_options_start(cli, entries, &options, error) ||
        (limit != NULL && !cli_parse_count("--limit", limit, &most, error)) ||
        (options.destinations->len == 0 && !stand_in(&options, error)))
        return EXIT_BY_ERROR;
    g_autoptr(json_t) messages = json_array();
    for (guint i = 0; i < options.destinations->len; i++) {
        if (!mes_work_preview(options.station, options.destinations->pdata[i], most, messages,
                              error))
            return EXIT_BY_ERROR;
    }
    if (json_array_size(messages) == 0 && !cli->json)
        cli_warn("nothing is pending; lcdqc mes status tells more");
    answer_with_bodies(cli, messages);
    return EXIT_DONE;
}

static Document *parked_sheet(const json_t *messages)
{
    Document *sheet = document_new();
    if (json_array_size(messages) == 0) {
        document_add_paragraph(sheet, "Nothing is parked.");
        return sheet;
    }
    Block *table = document_add_table(sheet, ">Message|Destination|Type|Lot|Serial|Why");
    for (gsize i = 0; i < json_array_size(messages); i++) {
        const json_t *message = json_array_get(messages, i);
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_printf(row, "%" JSON_INTEGER_FORMAT, number_of(message, "message"));
        row_add_text(row, text_of(message, "destination"));
        row_add_printf(row, "%s%s", text_of(message, "type"),
                       json_is_true(json_object_get(message, "simulated")) ? " (SIMULATED)" : "");
        row_add_text(row, text_of(message, "lot"));
        row_add_text(row, text_of(message, "serial"));
        row_add_text(row, text_of(message, "error"));
    }
    if (json_array_size(messages) >= PARKED_MOST_LISTED)
        document_add_paragraph(sheet, "Only each destination's first %d are listed.",
                               PARKED_MOST_LISTED);
    document_add_paragraph(sheet, "Read one with `lcdqc mes show MESSAGE`, and send it again with "
                                  "`lcdqc mes retry MESSAGE`.");
    return sheet;
}

static ExitStatus answer_with_parked(Cli *cli, const MesOptions *options, ParkedChoice choice,
                                     GError **error)
{
    json_t *messages = parked_json(options->station->store, choice, error);
    if (messages == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = parked_sheet(messages);
    cli_answer(cli, json_pack("{s:o}", "messages", messages), sheet);
    return EXIT_DONE;
}

ExitStatus command_mes_parked(Cli *cli, GError **error)
{
    g_auto(MesOptions) options = {0};
    if (!mes_options_start(cli, NULL, &options, error))
        return EXIT_BY_ERROR;
    return answer_with_parked(cli, &options, (ParkedChoice){.key = options.key}, error);
}

ExitStatus command_mes_show(Cli *cli, GError **error)
{
    g_auto(MesOptions) options = {0};
    ParkedChoice choice = {0};
    if (!mes_options_start(cli, NULL, &options, error) ||
        !parked_parse_number(cli->operands[0], &choice.message_id, error))
        return EXIT_BY_ERROR;
    choice.key = options.key;
    g_autoptr(json_t) messages = parked_json(options.station->store, choice, error);
    if (messages == NULL)
        return EXIT_BY_ERROR;
    answer_with_bodies(cli, messages);
    return EXIT_DONE;
}

ExitStatus command_mes_park(Cli *cli, GError **error)
{
    g_auto(MesOptions) options = {0};
    ParkedChoice choice = {0};
    if (!mes_options_start(cli, NULL, &options, error) ||
        !mes_options_need_destination(&options, error) ||
        !parked_parse_number(cli->operands[0], &choice.message_id, error) ||
        !parked_add(options.station->store, options.destinations, choice.message_id, error))
        return EXIT_BY_ERROR;
    choice.key = options.key;
    return answer_with_parked(cli, &options, choice, error);
}

ExitStatus command_mes_forget(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_autofree char *name =
        station != NULL ? mes_work_forget(station, cli->operands[0], error) : NULL;
    if (name == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = document_new();
    document_add_paragraph(sheet, "%s is forgotten. The results themselves are all kept.", name);
    cli_answer(cli, json_pack("{s:o}", "forgotten", json_value_text(name)), sheet);
    return EXIT_DONE;
}

ExitStatus command_mes_order(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_auto(OrderFacts) facts = {0};
    if (station == NULL || !asking_look_up_order(station, cli->operands[0], &facts, error))
        return EXIT_BY_ERROR;
    g_autofree char *size = facts.size > 0 ? g_strdup_printf("%u", facts.size) : NULL;
    const char *const lines[][2] = {{"Product", facts.product},
                                    {"Size", size},
                                    {"Customer", facts.customer},
                                    {"Date code", facts.date_code}};
    g_autoptr(Document) sheet = document_new();
    Block *block = document_add_facts(sheet);
    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++)
        block_add_fact(block, lines[i][0], "%s", lines[i][1] != NULL ? lines[i][1] : "not given");
    cli_answer(cli, order_facts_json(&facts), sheet);
    return EXIT_DONE;
}
