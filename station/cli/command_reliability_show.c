#include "db/trial_rows.h"
#include "reports/paper/paper.h"
#include "reports/trial_json.h"
#include "station/cli/commands.h"
#include "station/trial_work.h"

ExitStatus command_reliability_show(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_autoptr(Trial) trial =
        station != NULL ? trial_work_load(station->store, cli->operands[0], error) : NULL;
    if (trial == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(TrialStanding) standing = trial_work_standing(trial);
    g_autoptr(Document) report = document_new();
    paper_reliability_summary(report, standing);
    cli_answer(cli, trial_json(standing), report);
    return EXIT_DONE;
}

static void list_trial(const Trial *trial, Block *table, json_t *list)
{
    g_autoptr(TrialStanding) standing = trial_work_standing(trial);
    Row *row = block_add_row(table, TONE_PLAIN);
    row_add_printf(row, "%s%s", trial->number, trial->simulated ? " (simulated)" : "");
    row_add_text(row, trial->product->name);
    row_add_text(row, trial->condition->name);
    row_add_printf(row, "%u", standing->units->len);
    row_add_text(row, trial_stage_name(standing->stage));
    row_add_text(row, trial_result_name(standing->result));
    json_array_append_new(list, trial_json(standing));
}

ExitStatus command_reliability_list(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_auto(GStrv) numbers =
        station != NULL ? trial_rows_numbers(station->store, NULL, error) : NULL;
    if (numbers == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(json_t) list = json_array();
    g_autoptr(Document) sheet = document_new();
    Block *table = document_add_table(sheet, "Test|Product|Condition|>Units|Stage|Result");
    for (guint i = 0; numbers[i] != NULL; i++) {
        g_autoptr(Trial) trial = trial_work_load(station->store, numbers[i], error);
        if (trial == NULL)
            return EXIT_BY_ERROR;
        list_trial(trial, table, list);
    }
    cli_answer(cli, json_pack("{s:O}", "tests", list), sheet);
    return EXIT_DONE;
}
