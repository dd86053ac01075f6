#include "station/cli/dispatch.h"

#include "drivers/errors.h"
#include "inspection/input_error.h"
#include "station/cli/commands.h"

static const Command COMMANDS[] = {
    {"product list", "", "List the modules that this station knows", command_product_list},
    {"product show", "PRODUCT", "Show a module's limits, sequence and defect table",
     command_product_show},
    {"product check", "PRODUCT-OR-FILE", "Check a product file, and list its open questions",
     command_product_check},
    {"plan", "", "Look up a sampling plan", command_plan},
    {"judge", "FILE", "Judge a findings file, and store nothing", command_judge},
    {"run", "", "Test one module on the fixture", command_run},
    {"fixture check", "", "Check a fixture's lines and instruments", command_fixture_check},
    {"fixture pattern", "", "Hold one pattern on the glass", command_fixture_pattern},
    {"fixture off", "", "Switch a fixture off, and confirm it", command_fixture_off},
    {"lot open", "LOT", "Open a lot, and show its plan and pick list", command_lot_open},
    {"lot picks", "LOT", "Show which units to pull", command_lot_picks},
    {"lot import", "LOT FILE", "Take a findings file into a lot", command_lot_import},
    {"lot room", "LOT", "Record the room's conditions", command_lot_room},
    {"lot pause", "LOT", "Stop a lot from taking results", command_lot_pause},
    {"lot resume", "LOT", "Let it take results again", command_lot_resume},
    {"lot void", "LOT", "Sign a result out of an open lot", command_lot_void},
    {"lot close", "LOT", "Decide a lot for good", command_lot_close},
    {"lot dispose", "LOT DISPOSITION", "Sign what becomes of a closed lot", command_lot_dispose},
    {"lot show", "LOT", "Show where a lot stands", command_lot_show},
    {"lot list", "", "List the lots", command_lot_list},
    {"customer show", "NAME", "Check the customers' files, and show one's terms",
     command_customer_show},
    {"switching show", "", "Show the next lot's severity, and the lots behind it",
     command_switching_show},
    {"switching approve-reduced", "", "Sign for reduced inspection",
     command_switching_approve_reduced},
    {"switching return-to-normal", "", "Sign for the end of reduced inspection",
     command_switching_return_to_normal},
    {"switching corrective-action", "", "Sign for a discontinued inspection to resume",
     command_switching_corrective_action},
    {"production open", "ORDER", "Open a work order, to test every unit", command_production_open},
    {"production allow", "ORDER SERIAL", "Sign for a test beyond the retest limit",
     command_production_allow},
    {"production show", "ORDER", "Show a work order's yields", command_production_show},
    {"production list", "", "List the work orders", command_production_list},
    {"sample add", "ID", "Register a limit sample or a golden unit", command_sample_add},
    {"sample renew", "ID", "Sign for a new expiry", command_sample_renew},
    {"sample withdraw", "ID", "Sign a sample out of use for good", command_sample_withdraw},
    {"sample list", "", "Show the register of samples", command_sample_list},
    {"shift-check run", "ID", "Check the fixture with a golden unit", command_shift_check_run},
    {"shift-check show", "", "Show whether the fixture's check holds", command_shift_check_show},
    {"reliability open", "TEST", "Open a reliability test", command_reliability_open},
    {"reliability enrol", "TEST SERIAL", "Add a unit to it", command_reliability_enrol},
    {"reliability drop", "TEST SERIAL", "Sign a unit out, before the chamber",
     command_reliability_drop},
    {"reliability baseline", "TEST SERIAL", "Test a unit before the chamber",
     command_reliability_baseline},
    {"reliability in", "TEST", "Log the units into the chamber", command_reliability_in},
    {"reliability drive", "TEST SERIAL", "Keep patterns cycling on a unit there",
     command_reliability_drive},
    {"reliability out", "TEST", "Log the units out of the chamber", command_reliability_out},
    {"reliability vouch", "TEST", "Sign for a recovery across a restart",
     command_reliability_vouch},
    {"reliability final", "TEST SERIAL", "Test a unit after its recovery",
     command_reliability_final},
    {"reliability void", "TEST", "Sign a run's result out", command_reliability_void},
    {"reliability abandon", "TEST", "Sign for giving a test up", command_reliability_abandon},
    {"reliability show", "TEST", "Show a test, before against after", command_reliability_show},
    {"reliability list", "", "List the reliability tests", command_reliability_list},
    {"quality yield", "", "Show first-pass and final yield, with a p chart", command_quality_yield},
    {"quality lots", "", "Show the acceptance rate, and the switching history",
     command_quality_lots},
    {"quality defects", "", "Show the defects' Pareto and heat map", command_quality_defects},
    {"quality capability", "", "Show Cp, Cpk, Pp and Ppk of a product", command_quality_capability},
    {"quality charts", "", "Show a measurement's histogram and control charts",
     command_quality_charts},
    {"quality drift", "", "Show what is moving toward a limit", command_quality_drift},
    {"history", "SERIAL", "Show all that is known of a serial", command_history},
    {"audit", "", "Show who changed what, when and why", command_audit},
    {"verify", "", "Check the audit trail, and judge everything again", command_verify},
    {"backup", "FILE", "Copy the database and the settings into one checked file", command_backup},
    {"restore", "FILE", "Put a backup in place, and keep what it replaces", command_restore},
    {"report", "LOT", "Write a lot's disposition report", command_report},
    {"print certificate", "LOT", "Write a released lot's certificate of conformance",
     command_print},
    {"print unit-report", "SERIAL", "Write a unit's own report", command_print},
    {"print pick-list", "LOT", "Write the units to pull, to tick off", command_print},
    {"print findings-sheet", "LOT", "Write a blank sheet for the findings", command_print},
    {"print labels", "LOT", "Write a released or hold label for each carton", command_print},
    {"print reliability-report", "TEST", "Write a reliability test's report", command_print},
    {"export", "", "Write records as XLSX, CSV or JSON, by lot or by date", command_export},
    {"mes status", "", "Show what is sent, pending and parked", command_mes_status},
    {"mes push", "", "Send all that is pending, now", command_mes_push},
    {"mes test", "", "Check each destination with a test message", command_mes_test},
    {"mes preview", "", "Print what would be sent next", command_mes_preview},
    {"mes parked", "", "List the messages that were refused", command_mes_parked},
    {"mes show", "MESSAGE", "Print a parked message", command_mes_show},
    {"mes park", "MESSAGE", "Set aside a message that keeps failing", command_mes_park},
    {"mes retry", "MESSAGE", "Send a parked message again, or \"all\"", command_mes_retry},
    {"mes forget", "DESTINATION", "Drop the progress of one that is out of use",
     command_mes_forget},
    {"mes order", "ORDER", "Look a work order up in the MES", command_mes_order},
    {"mes postgresql-schema", "", "Print the SQL that sets up a plant's database",
     command_mes_postgresql_schema},
    {"sim replay", "FILE.vcd", "Play a bus recording into the controller's model",
     command_sim_replay},
    {"serve", "", "Run the station, with the operator's screen", command_serve},
    {"people list", "", "List who may sign in at the screen", command_people_list},
    {"people add", "NAME", "Add someone", command_people_add},
    {"people change", "NAME", "Change their role, badge or secret", command_people_change},
    {"demo", "", "Run a simulated lot of each module", command_demo},
};

/* Whether the command's first word is that of `name`. */
static gboolean is_of_family(const Command *command, const char *name)
{
    gsize length = strcspn(name, " ");
    return strncmp(command->name, name, length) == 0 && command->name[length] == ' ';
}

static gboolean names_family(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        if (is_of_family(&COMMANDS[i], name))
            return TRUE;
    }
    return FALSE;
}

/* Of the commands that begin as `name` does, or else of all. */
static void print_usage(FILE *stream, const char *name)
{
    gboolean all = !names_family(name);
    if (all)
        fputs("lcdqc: test and outgoing inspection of LCD modules\n\n", stream);
    fputs("Usage: lcdqc COMMAND [--json] [--data DIR] [--help] ...\n\n", stream);
    for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        g_autofree char *call = g_strjoin(" ", COMMANDS[i].name, COMMANDS[i].operands, NULL);
        if (all || is_of_family(&COMMANDS[i], name))
            fprintf(stream, "  %-32s %s\n", call, COMMANDS[i].summary);
    }
    if (all)
        fputs("\nExit status: 0 done, pass or accept; 1 fail or reject; 2 input refused, and "
              "nothing\nchanged; 3 undecided, or a fault of the station.\n",
              stream);
}

static const Command *find_command(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        if (g_str_equal(COMMANDS[i].name, name))
            return &COMMANDS[i];
    }
    return NULL;
}

/* Takes the command's one or two words out of the arguments, and leaves the rest in `cli`.
 * The common options may stand before, between or after those words. */
static char *take_command(Cli *cli, int argc, char **argv)
{
    g_autoptr(GStrvBuilder) rest = g_strv_builder_new();
    GString *name = g_string_new(NULL);
    guint n_words = 0;
    for (int i = 0; i < argc; i++) {
        cli->json |= g_str_equal(argv[i], "--json");
        if (i == 1 && g_str_equal(argv[i], "help")) {
            g_strv_builder_add(rest, "--help");
            continue;
        }
        if (i == 0 || cli->command != NULL || n_words == 2 || argv[i][0] == '-' ||
            g_str_equal(argv[i - 1], "--data")) {
            g_strv_builder_add(rest, argv[i]);
            continue;
        }
        g_string_append_printf(name, "%s%s", n_words++ > 0 ? " " : "", argv[i]);
        cli->command = find_command(name->str);
    }
    cli->arguments = g_strv_builder_end(rest);
    return g_string_free(name, FALSE);
}

static ExitStatus answer_without_command(Cli *cli, const char *name, GError **error)
{
    const char *const *arguments = (const char *const *)cli->arguments;
    if (g_strv_contains(arguments, "--version") && cli->json) {
        cli_answer_json(cli, json_pack("{s:s}", "version", LCDQC_VERSION));
    } else if (g_strv_contains(arguments, "--version")) {
        puts("lcdqc " LCDQC_VERSION);
    } else if (g_strv_contains(arguments, "--help") || g_strv_contains(arguments, "-h") ||
               g_str_equal(name, "help")) {
        print_usage(stdout, name);
    } else {
        print_usage(stderr, name);
        fputc('\n', stderr);
        if (*name == '\0')
            input_refuse(error, "name a command");
        else if (names_family(name) && strchr(name, ' ') == NULL)
            input_refuse(error, "name one of the %s commands", name);
        else
            input_refuse(error, "there is no command \"%s\"", name);
    }
    return EXIT_DONE;
}

static ExitStatus report_error(Cli *cli, const GError *error)
{
    gboolean refused = station_error_is_refusal(error);
    cli_warn("%s", error->message);
    if (cli->json && !cli->answered)
        cli_answer_json(cli, json_pack("{s:o, s:b}", "error", json_value_text(error->message),
                                       "refused", refused));
    return refused ? EXIT_REFUSED : EXIT_UNDECIDED;
}

ExitStatus dispatch(int argc, char **argv)
{
    g_auto(Cli) cli = {0};
    g_autoptr(GError) error = NULL;
    g_autofree char *name = take_command(&cli, argc, argv);
    ExitStatus status = cli.command != NULL ? cli.command->run(&cli, &error)
                                            : answer_without_command(&cli, name, &error);
    if (error != NULL)
        status = report_error(&cli, error);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        cli_warn("the answer could not be written to standard output");
        return status == EXIT_DONE ? EXIT_UNDECIDED : status;
    }
    return status;
}
