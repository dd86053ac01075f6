/* `fixture check` and `fixture off`. Neither needs the database. */
#include "inspection/input_error.h"
#include "station/cli/commands.h"
#include "station/cli/interrupt.h"
#include "station/cli/run_output.h"
#include "station/cli/terminal.h"
#include "station/fixture/fixture_check.h"
#include "station/fixture/fixture_fit.h"
#include "station/fixture/recovery.h"
#include "station/fixture/run_claim.h"
#include "station/fixture/shutdown.h"

#define FIXTURE_OPTION(variable) \
    CLI_VALUE("fixture", variable, "sim|FILE", "The fixture, if not that of station.yaml")

/* `file` stays NULL for the simulator. */
static gboolean choose_file(Station *station, const char *option, const Typist *typist,
                            FixtureFile **file, GError **error)
{
    g_autoptr(GError) unread = NULL;
    /* A named fixture can be switched off whatever has become of the data folder. */
    if (!station_read_settings(station, &unread) && option == NULL) {
        g_propagate_error(error, g_steal_pointer(&unread));
        return FALSE;
    }
    g_autofree char *path = slot_choose_path(station, option);
    return path == NULL ||
           (*file = fixture_file_read(path, station->data_dir, typist, error)) != NULL;
}

static json_t *fixture_json(const FixtureFile *file)
{
    return json_pack("{s:s, s:b}", "fixture", file != NULL ? file->name : "sim", "simulated",
                     file == NULL);
}

static json_t *check_json(gconstpointer element)
{
    const Check *check = element;
    return json_pack("{s:o, s:s, s:o}", "subject", json_value_text(check->subject), "result",
                     check_result_name(check->result), "detail", json_value_text(check->detail));
}

static ExitStatus answer_checks(Cli *cli, const FixtureFile *file, const GPtrArray *checks)
{
    guint n_problems = 0;
    for (guint i = 0; i < checks->len; i++) {
        const Check *check = checks->pdata[i];
        n_problems += check->result == CHECK_PROBLEM ? 1 : 0;
        if (!cli->json)
            cli_tell(cli, "%-8s %-26s %s\n", check_result_name(check->result), check->subject,
                     check->detail);
    }
    if (cli->json) {
        json_t *object = fixture_json(file);
        json_object_set_new(object, "ok", json_boolean(n_problems == 0));
        json_object_set_new(object, "checks", json_value_map(checks, check_json));
        cli_answer_json(cli, object);
    } else if (file == NULL) {
        cli_tell(cli, "The fixture is SIMULATED: it has no lines or instruments to check.\n");
    } else {
        cli_tell(cli, "\nFixture %s has %u %s. Nothing was switched on.\n", file->name, n_problems,
                 n_problems == 1 ? "problem" : "problems");
    }
    return n_problems == 0 ? EXIT_DONE : EXIT_UNDECIDED;
}

ExitStatus command_fixture_check(Cli *cli, GError **error)
{
    g_autofree char *option = NULL;
    g_autofree char *product_name = NULL;
    const GOptionEntry entries[] = {
        FIXTURE_OPTION(&option),
        CLI_VALUE("product", &product_name, "PRODUCT", "Also check that it can test this product"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Product) product = NULL;
    if (!cli_parse(cli, entries, NULL, error) ||
        (product_name != NULL && (product = cli_load_product(cli, product_name, error)) == NULL))
        return EXIT_BY_ERROR;

    /* Nothing is read, but with a typist the typed roles count as filled. */
    Terminal terminal = {.cli = cli};
    Typist typist = terminal_as_typist(&terminal);
    g_autoptr(Station) station = cli_new_station(cli);
    g_autoptr(FixtureFile) file = NULL;
    if (!choose_file(station, option, &typist, &file, error) ||
        (file != NULL && product != NULL &&
         !fixture_fit_check(file, product, SEQUENCE_MODULE, error)))
        return EXIT_BY_ERROR;
    g_autoptr(GPtrArray) checks =
        file != NULL ? fixture_check_run(file, station->data_dir, product) : g_ptr_array_new();
    return answer_checks(cli, file, checks);
}

static json_t *serial_json(gconstpointer record)
{
    return json_value_text(((const Record *)record)->serial);
}

static json_t *error_json(const GError *error)
{
    return json_value_text(error != NULL ? error->message : NULL);
}

static json_t *outcome_json(gconstpointer element)
{
    const ShutdownOutcome *outcome = element;
    return json_pack("{s:o, s:o, s:b, s:o}", "fixture", json_value_text(outcome->name), "file",
                     json_value_text(outcome->path), "off", outcome->not_off == NULL, "error",
                     error_json(outcome->not_off));
}

static ExitStatus switch_all_off(Cli *cli, Station *station)
{
    g_auto(Shutdown) shutdown = {0};
    shutdown_run(&shutdown, station);
    run_output_killed(shutdown.killed);
    for (guint i = 0; i < shutdown.warnings->len; i++)
        cli_warn("%s", ((const GError *)shutdown.warnings->pdata[i])->message);
    if (shutdown.unread != NULL)
        cli_warn("some fixtures may have been missed: %s", shutdown.unread->message);
    for (guint i = 0; i < shutdown.outcomes->len; i++) {
        const ShutdownOutcome *outcome = shutdown.outcomes->pdata[i];
        if (outcome->not_off != NULL)
            cli_warn("%s is not confirmed off: %s", outcome->path, outcome->not_off->message);
        else if (!cli->json)
            cli_tell(cli, "Fixture %s is off.\n", outcome->name);
    }

    gboolean off = shutdown_all_off(&shutdown);
    if (cli->json)
        cli_answer_json(cli, json_pack("{s:b, s:o, s:o, s:o}", "off", off, "error",
                                       error_json(shutdown.unread), "fixtures",
                                       json_value_map(shutdown.outcomes, outcome_json), "aborted",
                                       json_value_map(shutdown.killed, serial_json)));
    else if (off && shutdown.outcomes->len == 0)
        cli_tell(cli, "The station has no real fixture: there is nothing to switch off.\n");
    return off ? EXIT_DONE : EXIT_UNDECIDED;
}

ExitStatus command_fixture_off(Cli *cli, GError **error)
{
    /* A signal must not leave it half done. */
    G_GNUC_UNUSED g_autoptr(Interrupt) interrupt = interrupt_catch();
    g_autofree char *option = NULL;
    gboolean all = FALSE;
    const GOptionEntry entries[] = {
        FIXTURE_OPTION(&option),
        CLI_FLAG("all", &all, "Each fixture of station.yaml, and any on which a run was killed"),
        G_OPTION_ENTRY_NULL,
    };
    if (!cli_parse(cli, entries, NULL, error))
        return EXIT_BY_ERROR;
    if (all && option != NULL) {
        input_refuse(error, "give --all or --fixture, and not both");
        return EXIT_BY_ERROR;
    }
    g_autoptr(Station) station = cli_new_station(cli);
    if (all)
        return switch_all_off(cli, station);
    g_autoptr(FixtureFile) file = NULL;
    if (!choose_file(station, option, NULL, &file, error))
        return EXIT_BY_ERROR;

    g_autoptr(GPtrArray) killed = record_array_new();
    g_autoptr(GError) warning = NULL;
    g_autoptr(GError) not_off = NULL;
    gboolean off = file == NULL || recovery_switch_off(station, file, killed, &warning, &not_off);
    if (warning == NULL && run_claim_was_ever_taken(station->data_dir) &&
        station_open_store(station, &warning) &&
        recovery_store_killed_at_bench(station, killed, &warning) && file == NULL)
        recovery_store_killed_simulations(station, killed, &warning);
    run_output_killed(killed);
    if (warning != NULL)
        cli_warn("%s", warning->message);
    if (!off)
        cli_warn("%s", not_off->message);

    if (cli->json) {
        json_t *object = fixture_json(file);
        json_object_set_new(object, "off", json_boolean(off));
        json_object_set_new(object, "error", error_json(not_off));
        json_object_set_new(object, "aborted", json_value_map(killed, serial_json));
        cli_answer_json(cli, object);
    } else if (file == NULL) {
        cli_tell(cli, "The fixture is SIMULATED: there is nothing to switch off.\n");
    } else if (off) {
        cli_tell(cli, "Fixture %s is off.\n", file->name);
    }
    return off ? EXIT_DONE : EXIT_UNDECIDED;
}
