#include "inspection/input_error.h"
#include "sampling/plan.h"
#include "station/cli/commands.h"

static json_t *plan_json(const Plan *plan)
{
    // clang-format off
    return json_pack("{s:i, s:s, s:s, s:s, s:s, s:s, s:s, s:b, s:[{s:i, s:i, s:i}]}",
                     "lot_size", (int)plan->terms.lot_size,
                     "aql", aql_name(plan->terms.aql),
                     "level", level_name(plan->terms.level),
                     "severity", severity_name(plan->terms.severity),
                     "type", "single",
                     "letter", code_letter_name(plan->letter),
                     "plan_letter", code_letter_name(plan->plan_letter),
                     "inspect_all", plan_inspects_all(plan),
                     "stages", "n", (int)plan->stages[0].n, "ac", (int)plan->stages[0].ac, "re", (int)plan->stages[0].re);
    // clang-format on
}

static void explain(const Cli *cli, const Plan *plan)
{
    const PlanTerms *terms = &plan->terms;
    cli_tell(cli, "A lot of %u at level %s has code letter %s.\n", terms->lot_size,
             level_name(terms->level), code_letter_name(plan->letter));
    if (plan->plan_letter != plan->letter)
        cli_tell(cli, "At AQL %s the arrow leads to row %s.\n", aql_name(terms->aql),
                 code_letter_name(plan->plan_letter));
    cli_tell(cli, "Single sampling, %s, AQL %s: n %u, Ac %d, Re %u.\n",
             severity_name(terms->severity), aql_name(terms->aql), plan->stages[0].n,
             plan->stages[0].ac, plan->stages[0].re);
    if (plan_inspects_all(plan))
        cli_tell(cli, "The sample reaches the lot's size, so inspect all %u units.\n",
                 terms->lot_size);
}

ExitStatus command_plan(Cli *cli, GError **error)
{
    g_autofree char *lot_size = NULL;
    g_autofree char *aql = NULL;
    g_autofree char *level = NULL;
    g_autofree char *severity = NULL;
    g_autofree char *type = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("lot-size", &lot_size, "N", "The units in the lot"),
        CLI_VALUE("aql", &aql, "AQL", "One of the standard's AQLs, such as 0.65"),
        CLI_VALUE("level", &level, "LEVEL", "S-1 to S-4, I, II (the default) or III"),
        CLI_VALUE("severity", &severity, "SEVERITY", "normal (the default), tightened or reduced"),
        CLI_VALUE("type", &type, "TYPE", "single"),
        G_OPTION_ENTRY_NULL,
    };
    PlanTerms terms = {.level = LEVEL_II, .severity = SEVERITY_NORMAL};
    Plan plan;
    if (!cli_parse(cli, options, NULL, error) || !cli_need(cli, "--lot-size", lot_size, error) ||
        !cli_need(cli, "--aql", aql, error) ||
        !cli_parse_count("--lot-size", lot_size, &terms.lot_size, error) ||
        !aql_parse(aql, &terms.aql, error) ||
        (level != NULL && !level_parse(level, &terms.level, error)) ||
        (severity != NULL && !severity_parse(severity, &terms.severity, error)) ||
        !plan_find(terms, &plan, error))
        return EXIT_BY_ERROR;
    if (type != NULL && g_ascii_strcasecmp(type, "single") != 0) {
        input_refuse(error, "this release has single plans only, not \"%s\"", type);
        return EXIT_BY_ERROR;
    }

    if (cli->json)
        cli_answer_json(cli, plan_json(&plan));
    else
        explain(cli, &plan);
    return EXIT_DONE;
}
