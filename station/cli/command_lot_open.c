#include "inspection/import/serial_list.h"
#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "reports/pick_list.h"
#include "station/asking.h"
#include "station/cli/commands.h"
#include "station/cli/findings_input.h"
#include "station/cli/lot_options.h"

typedef struct {
    char *product;
    char *size;
    char *customer;
    char *work_order;
    char *date_code;
    char *resubmits;
    char *type;
    char *seed;
    char *serials;
    char *encoding;
    gboolean simulated;
    RoomOptions room;
} OpenOptions;

static void open_options_clear(OpenOptions *options)
{
    char *texts[] = {options->product,   options->size,      options->customer, options->work_order,
                     options->date_code, options->resubmits, options->type,     options->seed,
                     options->serials,   options->encoding};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    room_options_clear(&options->room);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OpenOptions, open_options_clear)

/* `facts` (optional) are the MES's. */
static gboolean need_product_and_size(const Cli *cli, const OpenOptions *options,
                                      const OrderFacts *facts, GError **error)
{
    gboolean has_product = facts != NULL && facts->product != NULL;
    gboolean has_size = options->serials != NULL || (facts != NULL && facts->size > 0);
    return (has_product || cli_need(cli, "--product", options->product, error)) &&
           (has_size || cli_need(cli, "--size", options->size, error));
}

static gboolean parse_options(Cli *cli, OpenOptions *options, GError **error)
{
    const GOptionEntry entries[] = {
        CLI_VALUE("product", &options->product, "PRODUCT", "A product's name, or its file"),
        CLI_VALUE("size", &options->size, "N", "The units in the lot"),
        CLI_VALUE("customer", &options->customer, "NAME", "Whom the lot is for"),
        CLI_VALUE("work-order", &options->work_order, "TEXT",
                  "Its order, which the MES may be asked about"),
        CLI_VALUE("date-code", &options->date_code, "TEXT", "Its date code"),
        CLI_VALUE("resubmits", &options->resubmits, "LOT", "The rejected lot that it was"),
        CLI_VALUE("type", &options->type, "TYPE", "single (the default), double or multiple"),
        CLI_VALUE("seed", &options->seed, "N", "For the draw; by default a random one"),
        CLI_VALUE("serials", &options->serials, "FILE", "Its serials, to draw by serial"),
        FINDINGS_ENCODING_OPTION(&options->encoding),
        CLI_FLAG("simulated", &options->simulated,
                 "A lot for the simulator's runs, marked as such"),
        ROOM_OPTIONS(options->room),
        G_OPTION_ENTRY_NULL,
    };
    return cli_parse(cli, entries, NULL, error) &&
           (options->work_order != NULL || need_product_and_size(cli, options, NULL, error));
}

static gboolean parse_seed(const char *text, guint64 *seed, GError **error)
{
    return g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT64, seed, NULL) ||
           input_refuse(error,
                        "--seed must be a whole number from 0 to %" G_GINT64_FORMAT ", not \"%s\"",
                        G_MAXINT64, text);
}

static GPtrArray *read_serials(const OpenOptions *options, const Product *product, GError **error)
{
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    GPtrArray *serials =
        serial_list_read(options->serials, options->encoding, product, notices, error);
    for (guint i = 0; i < notices->len; i++)
        cli_warn("%s", (const char *)notices->pdata[i]);
    return serials;
}

static void answer_with_picks(Cli *cli, const Lot *lot)
{
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    g_autoptr(Document) picks = document_new();
    pick_list_add(picks, standing, standing->sample_size);
    lot_answer(cli, lot,
               json_pack("{s:o}", "picks", pick_list_json(standing, standing->sample_size)), picks);
}

/* Returns the product: `given` (optional), or else the one that the MES names. */
static Product *ask_mes(const Cli *cli, const Station *station, const OpenOptions *options,
                        Product *given, LotRequest *request, OrderAnswer *answer, GError **error)
{
    const char *name = given != NULL ? given->name : NULL;
    if (!asking_complete_lot(station, request, &name, answer, error))
        return NULL;
    if (answer->flag != NULL)
        cli_warn("%s", answer->flag);
    if (!need_product_and_size(cli, options, answer->flag == NULL ? &answer->facts : NULL, error))
        return NULL;
    return given != NULL ? product_ref(given) : catalog_load_named(station->data_dir, name, error);
}

ExitStatus command_lot_open(Cli *cli, GError **error)
{
    g_auto(OpenOptions) options = {0};
    if (!parse_options(cli, &options, error))
        return EXIT_BY_ERROR;
    guint64 seed;
    RoomReading room;
    LotRequest request = {
        .number = cli->operands[0],
        .simulated = options.simulated,
        .customer = options.customer,
        .work_order = options.work_order,
        .date_code = options.date_code,
        .resubmits = options.resubmits,
        .plan_type = options.type,
        .seed = options.seed != NULL ? &seed : NULL,
        .room = &room,
    };
    guint size = 0;
    g_autoptr(Product) given = NULL;
    if ((options.product != NULL &&
         (given = cli_load_product(cli, options.product, error)) == NULL) ||
        (options.size != NULL && !cli_parse_count("--size", options.size, &size, error)) ||
        (options.seed != NULL && !parse_seed(options.seed, &seed, error)) ||
        !room_options_parse(&options.room, &room, error))
        return EXIT_BY_ERROR;

    g_auto(OrderAnswer) answer = {0};
    g_autoptr(Station) station = cli_open_station(cli, error);
    g_autoptr(Product) product =
        station != NULL ? ask_mes(cli, station, &options, given, &request, &answer, error) : NULL;
    g_autoptr(GPtrArray) serials = NULL;
    if (product == NULL ||
        (options.serials != NULL && (serials = read_serials(&options, product, error)) == NULL))
        return EXIT_BY_ERROR;
    request.product = product;
    request.serials = serials;
    /* A lot may be a part of its order. */
    if (options.size != NULL || serials != NULL)
        request.size = options.size != NULL ? size : serials->len;
    g_autoptr(Lot) lot = lot_opening_open(station, &request, error);
    if (lot == NULL)
        return EXIT_BY_ERROR;

    if (lot->customer != NULL && lot->customer_source == NULL && !cli->json)
        cli_warn("customer %s has no file, so the product's own terms apply", lot->customer);
    answer_with_picks(cli, lot);
    return EXIT_DONE;
}

ExitStatus command_lot_picks(Cli *cli, GError **error)
{
    gboolean all_stages = FALSE;
    const GOptionEntry options[] = {
        CLI_FLAG("all-stages", &all_stages, "Also the units of stages not reached yet"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Lot) lot = lot_options_start(cli, options, error);
    if (lot == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    guint n = all_stages ? lot_sample_size(lot) : standing->sample_size;
    if (cli->json) {
        cli_answer_json(cli, json_pack("{s:s, s:b, s:I, s:o}", "lot", lot->number, "simulated",
                                       lot->simulated, "seed", (json_int_t)lot->seed, "picks",
                                       pick_list_json(standing, n)));
        return EXIT_DONE;
    }
    g_autoptr(Document) sheet = document_new();
    sheet->title = g_strdup_printf("Lot %s, of %s", lot->number, lot->product->name);
    sheet->simulated = lot->simulated;
    pick_list_add(sheet, standing, n);
    cli_answer_document(sheet);
    return EXIT_DONE;
}
