#include "drivers/sim/replay.h"
#include "inspection/text/input_file.h"
#include "station/cli/commands.h"
#include "station/cli/terminal.h"
#include "station/setup/module_setup.h"

static json_t *glass_json(const Bitmap *glass)
{
    if (glass == NULL)
        return json_null();
    json_t *rows = json_array();
    g_autofree char *row = g_malloc0(glass->width + 1);
    for (guint y = 0; y < glass->height; y++) {
        for (guint x = 0; x < glass->width; x++)
            row[x] = bitmap_get(glass, x, y) ? '#' : '.';
        json_array_append_new(rows, json_string(row));
    }
    return rows;
}

static json_t *answer_json(const Product *product, const Replay *replay)
{
    return json_pack("{s:s, s:b, s:o, s:b, s:o, s:I, s:I, s:i, s:o, s:o}", "product", product->name,
                     "simulated", TRUE, "ddram", json_value_texts(replay->ddram), "display_on",
                     replay->display_on, "violations", json_value_texts(replay->violations),
                     "violation_count", (json_int_t)replay->n_violations, "sample_ns",
                     (json_int_t)replay->sample_ns, "bus_bits", (int)replay->bus_bits, "notes",
                     json_value_texts(replay->notes), "glass", glass_json(replay->glass));
}

static void tell_each(const Cli *cli, const char *lead, const GPtrArray *texts)
{
    for (guint i = 0; i < texts->len; i++)
        cli_tell(cli, "%s%s\n", lead, (const char *)texts->pdata[i]);
}

static void answer_text(const Cli *cli, const Product *product, const Replay *replay)
{
    const Terminal terminal = {.cli = cli};
    cli_tell(cli, "SIMULATED: what the model of %s makes of this %u-bit recording.\n",
             product->name, replay->bus_bits);
    tell_each(cli, "", replay->notes);
    if (replay->glass == NULL) {
        cli_tell(cli, "The display ends off, and showed no picture.\n");
    } else {
        cli_tell(cli, "The display ends %s\n",
                 replay->display_on ? "on:" : "off. Its last picture was:");
        terminal_draw_glass(&terminal, replay->glass, &product->glass);
    }
    tell_each(cli, "DDRAM ", replay->ddram);
    cli_tell(cli,
             "Violations that a sample period of %" G_GUINT64_FORMAT
             " ns can show: %" G_GUINT64_FORMAT "%s\n",
             replay->sample_ns, replay->n_violations,
             replay->n_violations > replay->violations->len ? ". The first few of each kind:" : "");
    tell_each(cli, "  ", replay->violations);
}

ExitStatus command_sim_replay(Cli *cli, GError **error)
{
    g_autofree char *product_name = NULL;
    g_autofree char *sample_ns = NULL;
    g_autofree char *until_ms = NULL;
    g_auto(GStrv) map = NULL;
    ReplayOptions how = {0};
    const GOptionEntry options[] = {
        CLI_VALUE("product", &product_name, "PRODUCT", "A product's name, or its file"),
        CLI_VALUES("map", &map, "PIN=SIGNAL,...", "Say which signal a pin was recorded as"),
        CLI_VALUE("sample-ns", &sample_ns, "N", "The sample period, if the file does not give it"),
        CLI_VALUE("until-ms", &until_ms, "N", "Stop at this time of the recording"),
        CLI_FLAG("from-power-on", &how.from_power_on, "Time 0 is when the module was powered"),
        G_OPTION_ENTRY_NULL,
    };
    if (!cli_parse(cli, options, NULL, error) || !cli_need(cli, "--product", product_name, error) ||
        (sample_ns != NULL && !cli_parse_count("--sample-ns", sample_ns, &how.sample_ns, error)) ||
        (until_ms != NULL && !cli_parse_count("--until-ms", until_ms, &how.until_ms, error)))
        return EXIT_BY_ERROR;
    g_autoptr(Product) product = cli_load_product(cli, product_name, error);
    if (product == NULL)
        return EXIT_BY_ERROR;
    const ModuleConfig config = module_setup_config(product);
    how.map = (const char *const *)map;
    const char *path = cli->operands[0];
    g_autoptr(GInputStream) file = input_file_open(path, error);
    g_autoptr(Replay) replay = file != NULL ? replay_run(file, path, &config, &how, error) : NULL;
    if (replay == NULL)
        return EXIT_BY_ERROR;

    if (cli->json)
        cli_answer_json(cli, answer_json(product, replay));
    else
        answer_text(cli, product, replay);
    return EXIT_DONE;
}
