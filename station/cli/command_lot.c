#include "reports/lot_json.h"
#include "reports/switching_sheet.h"
#include "station/cli/commands.h"
#include "station/cli/findings_input.h"
#include "station/cli/lot_options.h"
#include "station/lot_work.h"
#include "station/sample_work.h"
#include "station/switching_work.h"

ExitStatus command_lot_import(Cli *cli, GError **error)
{
    g_autofree char *encoding = NULL;
    const GOptionEntry options[] = {FINDINGS_ENCODING_OPTION(&encoding), G_OPTION_ENTRY_NULL};
    g_autoptr(Station) station = cli_start(cli, options, error);
    if (station == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Lot) before = lot_work_load(station->store, cli->operands[0], DETAIL_VERDICTS, error);
    if (before == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Waivers) waivers =
        sample_work_waivers(station, before->product, before->customer, error);
    if (waivers == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(GPtrArray) records =
        findings_input_judge(before->product, waivers, cli->operands[1], encoding, error);
    if (records == NULL)
        return EXIT_BY_ERROR;
    ImportCounts counts;
    g_autoptr(Lot) lot = lot_work_import(station->store, before->number, records, &counts, error);
    if (lot == NULL)
        return EXIT_BY_ERROR;

    if (!cli->json)
        cli_tell(cli, "Units imported: %u new, %u inspected again, %u already there.\n\n",
                 counts.new_units, counts.inspected_again, counts.unchanged);
    lot_answer(cli, lot,
               json_pack("{s:{s:i, s:i, s:i}}", "imported", "new", (int)counts.new_units,
                         "inspected_again", (int)counts.inspected_again, "unchanged",
                         (int)counts.unchanged),
               NULL);
    return EXIT_DONE;
}

/* A real lot's closing also says what it means for the next lot. */
static void answer_closing(Cli *cli, Station *station, const Lot *lot)
{
    g_autoptr(GError) trouble = NULL;
    g_autoptr(SwitchingHistory) history =
        lot->simulated ? NULL : switching_work_load(station, lot->product, lot->customer, &trouble);
    g_autoptr(Document) next = document_new();
    if (history != NULL)
        switching_sheet_add(next, history);
    lot_answer(
        cli, lot,
        json_pack("{s:o?}", "switching", history != NULL ? switching_sheet_json(history) : NULL),
        next);
    if (trouble != NULL)
        cli_warn("%s", trouble->message);
}

ExitStatus command_lot_close(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_autoptr(Lot) lot =
        station != NULL ? lot_work_close(station->store, cli->operands[0], error) : NULL;
    if (lot == NULL)
        return EXIT_BY_ERROR;
    if (lot_is_closed(lot)) {
        answer_closing(cli, station, lot);
        return lot->closed_as == DECISION_ACCEPT ? EXIT_DONE : EXIT_FAILED;
    }
    lot_answer(cli, lot, NULL, NULL);
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    cli_warn("lot %s cannot be closed yet: %s%s", lot->number,
             (const char *)standing->missing->pdata[0],
             standing->missing->len > 1 ? "; and more is missing" : "");
    return EXIT_UNDECIDED;
}

ExitStatus command_lot_show(Cli *cli, GError **error)
{
    g_autoptr(Lot) lot = lot_options_start(cli, NULL, error);
    if (lot == NULL)
        return EXIT_BY_ERROR;
    lot_answer(cli, lot, NULL, NULL);
    return EXIT_DONE;
}

static void list_lot(const Lot *lot, Block *table, json_t *list)
{
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    Row *row = block_add_row(table, TONE_PLAIN);
    row_add_text(row, lot->number);
    row_add_text(row, lot->product->name);
    row_add_printf(row, "%u", lot->size);
    row_add_text(row, lot->opened_at);
    row_add_printf(
        row, "%s%s%s%s%s", decision_name(standing->decision),
        standing->decision == DECISION_REJECT && !lot_is_closed(lot) ? ", not closed" : "",
        lot_is_paused(lot) ? ", paused" : "", lot_standing_is_on_hold(standing) ? ", on hold" : "",
        lot->simulated ? " (simulated)" : "");
    const LotEvent *disposition = lot_disposition(lot);
    row_add_text(row, disposition != NULL ? lot_event_name(disposition->kind) : NULL);
    json_array_append_new(list, lot_json_brief(standing));
}

ExitStatus command_lot_list(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_auto(GStrv) numbers = station != NULL ? lot_rows_numbers(station->store, error) : NULL;
    if (numbers == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(json_t) list = json_array();
    g_autoptr(Document) document = document_new();
    Block *table = document_add_table(document, "Lot|Product|>Size|Opened|Decision|Disposition");
    for (guint i = 0; numbers[i] != NULL; i++) {
        g_autoptr(Lot) lot = lot_work_load(station->store, numbers[i], DETAIL_VERDICTS, error);
        if (lot == NULL)
            return EXIT_BY_ERROR;
        list_lot(lot, table, list);
    }
    cli_answer(cli, json_pack("{s:O}", "lots", list), document);
    return EXIT_DONE;
}
