#include "inspection/input_error.h"
#include "reports/plan_json.h"
#include "reports/plan_sheet.h"
#include "station/cli/commands.h"

/* Commas part the qualities, so here a comma cannot be the decimal mark. */
static gboolean parse_qualities(const char *text, Aql aql, GArray *qualities, GError **error)
{
    static const char NUMBER[] = "^ *-?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)? *%? *$";
    if (text[0] == '\0')
        return input_refuse(error, "--oc needs qualities in percent, such as 0.5,1,2");
    g_auto(GStrv) words = g_strsplit(text, ",", -1);
    for (char **word = words; *word != NULL; word++) {
        if (!g_regex_match_simple(NUMBER, *word, G_REGEX_RAW, 0))
            return input_refuse(error, "--oc: \"%s\" is not a number such as 0.65", *word);
        double p_percent = g_ascii_strtod(*word, NULL);
        if (!oc_model_check_quality(p_percent, aql, error)) {
            g_prefix_error(error, "--oc: ");
            return FALSE;
        }
        g_array_append_val(qualities, p_percent);
    }
    return TRUE;
}

static gboolean choose_model(const char *text, Aql aql, OcModel *model, GError **error)
{
    *model = oc_model_default(aql);
    return text == NULL ||
           (oc_model_parse(text, model, error) && oc_model_check(*model, aql, error));
}

ExitStatus command_plan(Cli *cli, GError **error)
{
    g_autofree char *lot_size = NULL;
    g_autofree char *aql = NULL;
    g_autofree char *level = NULL;
    g_autofree char *severity = NULL;
    g_autofree char *type = NULL;
    g_autofree char *oc = NULL;
    g_autofree char *model_name = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("lot-size", &lot_size, "N", "The units in the lot"),
        CLI_VALUE("aql", &aql, "AQL", "One of the standard's AQLs, such as 0.65"),
        CLI_VALUE("level", &level, "LEVEL", "S-1 to S-4, I, II (the default) or III"),
        CLI_VALUE("severity", &severity, "SEVERITY", "normal (the default), tightened or reduced"),
        CLI_VALUE("type", &type, "TYPE", "single (the default), double or multiple"),
        CLI_VALUE("oc", &oc, "P,P,...", "Qualities, in percent, at which to give Pa, ASN and AOQ"),
        CLI_VALUE("model", &model_name, "MODEL",
                  "binomial (the default), poisson (always above AQL 10) or hypergeometric"),
        G_OPTION_ENTRY_NULL,
    };
    PlanTerms terms = {.level = LEVEL_II, .severity = SEVERITY_NORMAL, .type = PLAN_SINGLE};
    Plan plan;
    OcModel model;
    g_autoptr(GArray) qualities = g_array_new(FALSE, FALSE, sizeof(double));
    if (!cli_parse(cli, options, NULL, error) || !cli_need(cli, "--lot-size", lot_size, error) ||
        !cli_need(cli, "--aql", aql, error) ||
        !cli_parse_count("--lot-size", lot_size, &terms.lot_size, error) ||
        !aql_parse(aql, &terms.aql, error) ||
        (level != NULL && !level_parse(level, &terms.level, error)) ||
        (severity != NULL && !severity_parse(severity, &terms.severity, error)) ||
        (type != NULL && !plan_type_parse(type, &terms.type, error)) ||
        !choose_model(model_name, terms.aql, &model, error) ||
        (oc != NULL && !parse_qualities(oc, terms.aql, qualities, error)) ||
        !plan_find(terms, &plan, error))
        return EXIT_BY_ERROR;

    if (cli->json) {
        cli_answer_json(cli, plan_json(&plan, model, qualities));
    } else {
        g_autoptr(Document) sheet = plan_sheet(&plan, model, qualities);
        cli_answer_document(sheet);
    }
    return EXIT_DONE;
}
