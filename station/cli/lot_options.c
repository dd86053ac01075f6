#include "station/cli/lot_options.h"

#include "reports/lot_json.h"
#include "reports/lot_report.h"
#include "station/lot_work.h"

gboolean room_options_parse(const RoomOptions *options, RoomReading *reading, GError **error)
{
    return room_reading_parse(reading, (const char *const *)options->typed, error);
}

void room_options_clear(RoomOptions *options)
{
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++)
        g_free(options->typed[quantity]);
}

Lot *lot_options_start(Cli *cli, const GOptionEntry *options, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, options, error);
    return station != NULL ? lot_work_load(station->store, cli->operands[0], DETAIL_VERDICTS, error)
                           : NULL;
}

void lot_answer(Cli *cli, const Lot *lot, json_t *json, const Document *more)
{
    g_autoptr(json_t) more_keys = json;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    if (cli->json) {
        json_t *object = lot_json(standing);
        json_object_update(object, more_keys);
        cli_answer_json(cli, object);
        return;
    }
    g_autoptr(Document) summary = lot_report_summary(standing);
    cli_answer_document(summary);
    if (more != NULL && more->blocks->len > 0) {
        cli_tell(cli, "\n");
        cli_answer_document(more);
    }
}
