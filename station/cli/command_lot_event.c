#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/lot/lot_standing.h"
#include "station/cli/commands.h"
#include "station/cli/lot_options.h"
#include "station/cli/signing_options.h"
#include "station/lot_work.h"

static ExitStatus add_event(Cli *cli, Station *station, LotEvent *event, GError **error)
{
    g_autoptr(Lot) lot = lot_work_add_event(station->store, cli->operands[0], event, error);
    if (lot == NULL)
        return EXIT_BY_ERROR;
    lot_answer(cli, lot, NULL, NULL);
    return EXIT_DONE;
}

static ExitStatus add_unsigned(Cli *cli, LotEventKind kind, GError **error)
{
    g_autofree char *reason = NULL;
    const GOptionEntry options[] = {CLI_VALUE("reason", &reason, "TEXT", "Why"),
                                    G_OPTION_ENTRY_NULL};
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(LotEvent) event = lot_event_new(kind);
    if (station == NULL ||
        !signature_make(&event->signature, NULL,
                        reason != NULL ? reason : lot_event_usual_reason(kind), error))
        return EXIT_BY_ERROR;
    return add_event(cli, station, event, error);
}

ExitStatus command_lot_pause(Cli *cli, GError **error)
{
    return add_unsigned(cli, LOT_EVENT_PAUSE, error);
}

ExitStatus command_lot_resume(Cli *cli, GError **error)
{
    return add_unsigned(cli, LOT_EVENT_RESUME, error);
}

ExitStatus command_lot_room(Cli *cli, GError **error)
{
    g_auto(RoomOptions) room = {0};
    const GOptionEntry options[] = {ROOM_OPTIONS(room), G_OPTION_ENTRY_NULL};
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(LotEvent) event = lot_event_new(LOT_EVENT_ROOM);
    if (station == NULL || !room_options_parse(&room, &event->room, error) ||
        !signature_make(&event->signature, NULL, lot_event_usual_reason(LOT_EVENT_ROOM), error))
        return EXIT_BY_ERROR;
    return add_event(cli, station, event, error);
}

/* The one record that a serial has in the lot. */
static gboolean find_record(Store *store, const char *number, const char *typed, gint64 *id,
                            GError **error)
{
    g_autofree char *serial = identifier_parse("serial", typed, error);
    g_autoptr(Lot) lot =
        serial != NULL ? lot_work_load(store, number, DETAIL_VERDICTS, error) : NULL;
    if (lot == NULL)
        return FALSE;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    const UnitStanding *unit = lot_standing_find(standing, serial);
    if (unit == NULL)
        return input_refuse(error, "lot %s has no result for %s", lot->number, serial);

    g_autoptr(GString) choices = g_string_new(NULL);
    for (guint i = 0; i < unit->records->len; i++) {
        const Record *record = unit->records->pdata[i];
        g_string_append_printf(choices, "%s%" G_GINT64_FORMAT " (%s)", i > 0 ? ", " : "",
                               record->id, verdict_name(record->verdict));
        *id = record->id;
    }
    return unit->records->len == 1 ||
           input_refuse(error, "%s has several records, so name one with --record: %s", serial,
                        choices->str);
}

ExitStatus command_lot_void(Cli *cli, GError **error)
{
    g_auto(SigningOptions) signing = {0};
    g_autofree char *serial = NULL;
    g_autofree char *record = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("serial", &serial, "SERIAL", "The unit, if it has only one record"),
        CLI_VALUE("record", &record, "ID", "Or the record, as lcdqc history numbers it"),
        SIGNING_OPTIONS(signing),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(LotEvent) event = lot_event_new(LOT_EVENT_VOID);
    if (station == NULL || !signing_options_sign(cli, &signing, &event->signature, error))
        return EXIT_BY_ERROR;
    if ((serial == NULL) == (record == NULL)) {
        input_refuse(error, "give either --serial or --record");
        return EXIT_BY_ERROR;
    }
    guint id = 0;
    if (record != NULL && !cli_parse_count("--record", record, &id, error))
        return EXIT_BY_ERROR;
    event->record_id = id;
    if (serial != NULL &&
        !find_record(station->store, cli->operands[0], serial, &event->record_id, error))
        return EXIT_BY_ERROR;
    return add_event(cli, station, event, error);
}

ExitStatus command_lot_dispose(Cli *cli, GError **error)
{
    g_auto(SigningOptions) signing = {0};
    g_autofree char *concession = NULL;
    g_autofree char *removed = NULL;
    const GOptionEntry options[] = {
        SIGNING_OPTIONS(signing),
        CLI_VALUE("concession", &concession, "NUMBER", "The customer's concession, for use-as-is"),
        CLI_VALUE("removed", &removed, "N", "Units taken out besides those that failed here"),
        G_OPTION_ENTRY_NULL,
    };
    LotEventKind kind;
    if (!cli_parse(
            cli, options,
            "DISPOSITION is release, hold, screen, rework, scrap or use-as-is. Whoever signs\n"
            "for a lot to ship also signs for its holds and warnings, and confirms that\n"
            "imported units had both the lit test and the appearance check.",
            error) ||
        !lot_event_parse_disposition(cli->operands[1], &kind, error))
        return EXIT_BY_ERROR;
    g_autoptr(LotEvent) event = lot_event_new(kind);
    if (!signing_options_sign(cli, &signing, &event->signature, error) ||
        !free_text_parse("concession number", concession, &event->concession, error) ||
        (removed != NULL && !cli_parse_count("--removed", removed, &event->removed, error)))
        return EXIT_BY_ERROR;
    g_autoptr(Station) station = cli_open_station(cli, error);
    return station != NULL ? add_event(cli, station, event, error) : EXIT_BY_ERROR;
}
