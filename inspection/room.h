/* The conditions of the room in which a lot is inspected. */
#pragma once

#include "inspection/product/defect_table.h"

typedef enum {
    ROOM_TEMPERATURE,
    ROOM_HUMIDITY,
    ROOM_APPEARANCE_LIGHT,
    ROOM_LIT_TEST_LIGHT,
    ROOM_QUANTITY_COUNT,
} RoomQuantity;

/* DECIMAL_NONE for what was not read. */
typedef struct {
    Decimal values[ROOM_QUANTITY_COUNT];
} RoomReading;

#define ROOM_READING_NONE ((RoomReading){{DECIMAL_NONE, DECIMAL_NONE, DECIMAL_NONE, DECIMAL_NONE}})

/* The lowest and highest of all that was read. */
typedef struct {
    RoomReading lowest;
    RoomReading highest;
} RoomRange;

#define ROOM_RANGE_NONE ((RoomRange){ROOM_READING_NONE, ROOM_READING_NONE})

/* Such as "temperature_c". */
const char *room_quantity_key(RoomQuantity quantity);
/* Such as "temperature". */
const char *room_quantity_name(RoomQuantity quantity);
const char *room_quantity_unit(RoomQuantity quantity);
Limit room_limit(const RoomLimits *limits, RoomQuantity quantity);

/* Takes values as a person typed them, and refuses one that no room can have. NULL is one that was
 * not read. */
gboolean room_reading_parse(RoomReading *reading, const char *const typed[ROOM_QUANTITY_COUNT],
                            GError **error);
gboolean room_reading_is_empty(const RoomReading *reading);

void room_range_add(RoomRange *range, RoomQuantity quantity, Decimal value);

/* "23 °C" or "22 to 24 °C"; NULL when it was never read. */
char *room_range_describe(const RoomRange *range, RoomQuantity quantity);

/* Appends a sentence for each quantity that has been outside its limit. */
void room_range_flag(const RoomRange *range, const RoomLimits *limits, GPtrArray *warnings);
