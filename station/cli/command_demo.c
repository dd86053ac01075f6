#include "inspection/product/catalog.h"
#include "reports/lot_json.h"
#include "station/cli/commands.h"
#include "station/demo.h"
#include "station/lot_work.h"

/* This seed happens to show both decisions, and defects of both classes. */
#define DEFAULT_SEED 4
#define UNITS_A_LINE 50

/* A mark for each unit as it is stored. */
static void show_progress(const Lot *lot, guint done, const Record *record, gpointer data)
{
    const Cli *cli = data;
    guint total = lot_sample_size(lot);
    if (done == 1)
        cli_tell(cli, "%s: %s, a lot of %u\n", lot->number, lot->product->name, lot->size);
    cli_tell(cli, "%s%c", done % UNITS_A_LINE == 1 ? "  " : "",
             record->verdict == VERDICT_PASS ? '.' : 'X');
    if (done % UNITS_A_LINE == 0 || done == total)
        cli_tell(cli, " %u of %u\n", done, total);
}

static void tell_defects(const Cli *cli, const Lot *lot)
{
    for (guint r = 0; r < lot->records->len; r++) {
        const Record *record = lot->records->pdata[r];
        if (record->verdict == VERDICT_PASS)
            continue;
        g_autoptr(GPtrArray) reasons = record_reasons(record);
        for (guint i = 0; i < reasons->len; i++)
            cli_tell(cli, "  %s: %s\n", record->serial, (const char *)reasons->pdata[i]);
    }
    cli_tell(cli, "\n");
}

static void add_disposition(Block *table, const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    Row *row = block_add_row(table, TONE_PLAIN);
    row_add_text(row, lot->number);
    row_add_text(row, lot->product->name);
    row_add_printf(row, "%u", lot->size);
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++)
        row_add_printf(row, "%u in %u (Ac %d)", standing->tallies[c].nonconforming,
                       standing->tallies[c].inspected, lot->plans[c].stages[0].ac);
    row_add_printf(row, "%s%s", decision_name(standing->decision),
                   lot_standing_is_on_hold(standing) ? ", on hold" : "");
}

ExitStatus command_demo(Cli *cli, GError **error)
{
    g_autofree char *seed = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("seed", &seed, "N", "Picks the faults, and the units that have them"),
        G_OPTION_ENTRY_NULL,
    };
    DemoRequest request = {.seed = DEFAULT_SEED, .progress = show_progress, .progress_data = cli};
    if (!cli_parse(cli, options, NULL, error) ||
        (seed != NULL && !cli_parse_count("--seed", seed, &request.seed, error)))
        return EXIT_BY_ERROR;
    /* Unless told otherwise, the demo keeps out of the station's own data. */
    if (cli->data_dir == NULL)
        cli->data_dir = g_build_filename(g_get_user_data_dir(), "lcdqc-demo", NULL);
    g_autoptr(Station) station = cli_open_station(cli, error);
    if (station == NULL)
        return EXIT_BY_ERROR;

    g_autoptr(json_t) lots = json_array();
    g_autoptr(GPtrArray) reports = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Document) summary = document_new();
    summary->simulated = TRUE;
    document_add_heading(summary, "Dispositions");
    Block *table = document_add_table(summary, "Lot|Product|>Size|Major|Minor|Decision");

    cli_tell(cli,
             "Running each lot's sample through the simulated fixture: . passed, X did not.\n\n");
    g_auto(GStrv) names = catalog_names(NULL);
    for (guint i = 0; names[i] != NULL; i++) {
        g_autoptr(Product) product = catalog_load(NULL, names[i], error);
        request.product = product;
        DemoReports paths = {0};
        g_autoptr(Lot) lot =
            product != NULL ? demo_run_lot(station, &request, &paths, error) : NULL;
        g_ptr_array_add(reports, paths.html);
        g_ptr_array_add(reports, paths.pdf);
        if (lot == NULL)
            return EXIT_BY_ERROR;
        tell_defects(cli, lot);

        g_autoptr(LotStanding) standing = lot_standing_new(lot);
        add_disposition(table, standing);
        json_t *object = lot_json(standing);
        json_object_set_new(object, "report", json_value_text(paths.html));
        json_object_set_new(object, "pdf", json_value_text(paths.pdf));
        json_array_append_new(lots, object);
    }

    document_add_list(summary, "Reports", TONE_PLAIN, reports);
    cli_answer(cli,
               json_pack("{s:b, s:o, s:O}", "simulated", TRUE, "data",
                         json_value_text(station->data_dir), "lots", lots),
               summary);
    return EXIT_DONE;
}
