#include "station/cli/trial_answer.h"

#include "reports/trial_json.h"
#include "reports/trial_notes.h"
#include "station/trial_work.h"

void trial_answer_tell(const Cli *cli, const TrialStanding *standing)
{
    const Trial *trial = standing->trial;
    g_autofree char *why = trial_standing_explain(standing);
    gboolean decided = standing->result != TRIAL_RESULT_OPEN;
    cli_tell(cli, "Test %s%s, %s%s%s: %s.\n", trial->number, trial->simulated ? " (SIMULATED)" : "",
             trial_stage_name(standing->stage), decided ? ", " : "",
             decided ? trial_result_name(standing->result) : "", why);
    g_autoptr(GPtrArray) warnings = trial_notes_warnings(standing);
    for (guint i = 0; i < warnings->len; i++)
        cli_tell(cli, "  %s\n", (const char *)warnings->pdata[i]);
}

ExitStatus trial_answer(Cli *cli, Store *store, GError **error)
{
    g_autoptr(Trial) trial = trial_work_load(store, cli->operands[0], error);
    if (trial == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(TrialStanding) standing = trial_work_standing(trial);
    if (cli->json)
        cli_answer_json(cli, trial_json(standing));
    else
        trial_answer_tell(cli, standing);
    return EXIT_DONE;
}
