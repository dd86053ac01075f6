/* What the lot commands share. */
#pragma once

#include "inspection/lot/lot.h"
#include "station/cli/cli.h"

typedef struct {
    char *typed[ROOM_QUANTITY_COUNT];
} RoomOptions;

#define ROOM_OPTIONS(options)                                                       \
    CLI_VALUE("temperature", &(options).typed[ROOM_TEMPERATURE], "CELSIUS",         \
              "The room's temperature"),                                            \
        CLI_VALUE("humidity", &(options).typed[ROOM_HUMIDITY], "PERCENT",           \
                  "Its relative humidity"),                                         \
        CLI_VALUE("appearance-lux", &(options).typed[ROOM_APPEARANCE_LIGHT], "LUX", \
                  "Its light for the appearance check"),                            \
        CLI_VALUE("lit-test-lux", &(options).typed[ROOM_LIT_TEST_LIGHT], "LUX",     \
                  "Its light for the lit test")

gboolean room_options_parse(const RoomOptions *options, RoomReading *reading, GError **error);
void room_options_clear(RoomOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RoomOptions, room_options_clear)

/* Parses the arguments, and loads the lot that the first names, only to be looked at. */
Lot *lot_options_start(Cli *cli, const GOptionEntry *options, GError **error);

/* Answers with the lot's summary. `json` (optional, taken over) holds more keys for the JSON, and
 * `more` (optional) follows the text. */
void lot_answer(Cli *cli, const Lot *lot, json_t *json, const Document *more);
