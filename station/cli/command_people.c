/* For the first engineer of a station with no screen, and for one who has forgotten a password. */
#include "inspection/input_error.h"
#include "reports/person_json.h"
#include "station/cli/commands.h"
#include "station/people_work.h"

#include <unistd.h>

#define SECRET_HELP \
    "The PIN or password is asked for at the terminal, or is the first line of standard input."

typedef struct {
    char *role;
    char *badge;
    char *language;
} PersonOptions;

static void person_options_clear(PersonOptions *options)
{
    g_free(options->role);
    g_free(options->badge);
    g_free(options->language);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PersonOptions, person_options_clear)

#define PERSON_OPTIONS(options)                                                     \
    CLI_VALUE("role", &(options).role, "ROLE", "operator, supervisor or engineer"), \
        CLI_VALUE("badge", &(options).badge, "TEXT", "What their badge scans as"),  \
        CLI_VALUE("language", &(options).language, "TAG", "en or zh-TW")

static char *read_secret(GError **error)
{
    if (!isatty(STDIN_FILENO)) {
        char line[1024];
        return g_strdup(fgets(line, sizeof line, stdin) != NULL ? line : "");
    }
    g_autofree char *secret = g_strdup(getpass("PIN or password: "));
    if (secret != NULL && g_strcmp0(secret, getpass("Again: ")) == 0)
        return g_steal_pointer(&secret);
    input_refuse(error, "the two differ");
    return NULL;
}

static Document *people_sheet(const Person *const *people, guint n_people)
{
    Document *sheet = document_new();
    Block *table = document_add_table(sheet, "Name|Role|Badge|Language|");
    for (guint i = 0; i < n_people; i++) {
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_text(row, people[i]->name);
        row_add_text(row, role_name(people[i]->role));
        row_add_text(row, people[i]->badge);
        row_add_text(row, language_name(people[i]->language));
        row_add_text(row, people[i]->active ? NULL : "disabled");
    }
    return sheet;
}

static ExitStatus answer(Cli *cli, Person *owned)
{
    g_autoptr(Person) person = owned;
    if (person == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = people_sheet((const Person *[]){person}, 1);
    cli_answer(cli, person_json(person), sheet);
    return EXIT_DONE;
}

ExitStatus command_people_list(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_autoptr(GPtrArray) people = station != NULL ? person_rows_load(station->store, error) : NULL;
    if (people == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = people_sheet((const Person *const *)people->pdata, people->len);
    cli_answer(cli, json_pack("{s:o}", "people", json_value_map(people, person_json)), sheet);
    return EXIT_DONE;
}

ExitStatus command_people_add(Cli *cli, GError **error)
{
    g_auto(PersonOptions) options = {0};
    const GOptionEntry entries[] = {PERSON_OPTIONS(options), G_OPTION_ENTRY_NULL};
    if (!cli_parse(cli, entries, SECRET_HELP, error) ||
        !cli_need(cli, "--role", options.role, error))
        return EXIT_BY_ERROR;
    g_autofree char *secret = read_secret(error);
    g_autoptr(Station) station = secret != NULL ? cli_open_station(cli, error) : NULL;
    if (station == NULL)
        return EXIT_BY_ERROR;
    PersonChange change = {options.badge, options.role, options.language, .secret = secret};
    return answer(cli, people_work_add(station->store, cli->operands[0], &change, FALSE, error));
}

ExitStatus command_people_change(Cli *cli, GError **error)
{
    g_auto(PersonOptions) options = {0};
    gboolean new_secret = FALSE;
    gboolean enable = FALSE;
    gboolean disable = FALSE;
    const GOptionEntry entries[] = {
        PERSON_OPTIONS(options),
        CLI_FLAG("secret", &new_secret, "Set a new PIN or password"),
        CLI_FLAG("disable", &disable, "They can no longer sign in"),
        CLI_FLAG("enable", &enable, "They can again"),
        G_OPTION_ENTRY_NULL,
    };
    g_autofree char *secret = NULL;
    if (!cli_parse(cli, entries, SECRET_HELP, error) ||
        (enable && disable && !input_refuse(error, "give --enable or --disable, not both")) ||
        (new_secret && (secret = read_secret(error)) == NULL))
        return EXIT_BY_ERROR;
    g_autoptr(Station) station = cli_open_station(cli, error);
    if (station == NULL)
        return EXIT_BY_ERROR;
    PersonChange change = {options.badge, options.role, options.language, secret,
                           .active = enable || disable ? &enable : NULL};
    return answer(cli, people_work_change(station->store, cli->operands[0], &change, error));
}
