#include "inspection/room.h"

#include "inspection/input_error.h"

static const struct {
    const char *key;
    const char *name;
    const char *unit;
    int least; /* what a room can have: beyond these it is a slip of the keyboard */
    int most;
} QUANTITIES[ROOM_QUANTITY_COUNT] = {
    [ROOM_TEMPERATURE] = {"temperature_c", "temperature", "°C", -40, 85},
    [ROOM_HUMIDITY] = {"humidity_percent", "humidity", "% RH", 0, 100},
    [ROOM_APPEARANCE_LIGHT] = {"appearance_lux", "light for appearance", "lux", 0, 200000},
    [ROOM_LIT_TEST_LIGHT] = {"lit_test_lux", "light for the lit test", "lux", 0, 200000},
};

const char *room_quantity_key(RoomQuantity quantity)
{
    return QUANTITIES[quantity].key;
}

const char *room_quantity_name(RoomQuantity quantity)
{
    return QUANTITIES[quantity].name;
}

const char *room_quantity_unit(RoomQuantity quantity)
{
    return QUANTITIES[quantity].unit;
}

Limit room_limit(const RoomLimits *limits, RoomQuantity quantity)
{
    const Limit all[ROOM_QUANTITY_COUNT] = {limits->temperature_c, limits->humidity_percent,
                                            limits->appearance_lux, limits->lit_test_lux};
    return all[quantity];
}

static gboolean set_quantity(RoomReading *reading, RoomQuantity quantity, const char *text,
                             GError **error)
{
    const char *name = QUANTITIES[quantity].name;
    /* Light runs into the thousands, where a comma may group digits or start the decimals. */
    if (g_regex_match_simple("^ *[1-9][0-9]{0,2},[0-9]{3} *$", text, G_REGEX_RAW, 0))
        return input_refuse(error, "the room's %s, %s, is ambiguous: write it without the comma",
                            name, text);
    Decimal value;
    if (!decimal_parse(text, &value, error)) {
        g_prefix_error(error, "the room's %s: ", name);
        return FALSE;
    }
    if (value < QUANTITIES[quantity].least * DECIMAL_ONE ||
        value > QUANTITIES[quantity].most * DECIMAL_ONE)
        return input_refuse(error, "the room's %s cannot be %s %s", name, decimal_text(value).text,
                            QUANTITIES[quantity].unit);
    reading->values[quantity] = value;
    return TRUE;
}

gboolean room_reading_parse(RoomReading *reading, const char *const typed[ROOM_QUANTITY_COUNT],
                            GError **error)
{
    *reading = ROOM_READING_NONE;
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++) {
        if (typed[quantity] != NULL && !set_quantity(reading, quantity, typed[quantity], error))
            return FALSE;
    }
    return TRUE;
}

gboolean room_reading_is_empty(const RoomReading *reading)
{
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++) {
        if (reading->values[quantity] != DECIMAL_NONE)
            return FALSE;
    }
    return TRUE;
}

void room_range_add(RoomRange *range, RoomQuantity quantity, Decimal value)
{
    Decimal *lowest = &range->lowest.values[quantity];
    Decimal *highest = &range->highest.values[quantity];
    if (value == DECIMAL_NONE)
        return;
    *lowest = *lowest == DECIMAL_NONE ? value : MIN(*lowest, value);
    *highest = MAX(*highest, value);
}

char *room_range_describe(const RoomRange *range, RoomQuantity quantity)
{
    Decimal lowest = range->lowest.values[quantity];
    Decimal highest = range->highest.values[quantity];
    if (lowest == DECIMAL_NONE)
        return NULL;
    if (lowest == highest)
        return g_strjoin(" ", decimal_text(lowest).text, QUANTITIES[quantity].unit, NULL);
    return limit_describe((Limit){lowest, DECIMAL_NONE, highest}, QUANTITIES[quantity].unit);
}

void room_range_flag(const RoomRange *range, const RoomLimits *limits, GPtrArray *warnings)
{
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++) {
        Limit limit = room_limit(limits, quantity);
        g_autofree char *read = room_range_describe(range, quantity);
        if (read == NULL || (limit_admits(limit, range->lowest.values[quantity]) &&
                             limit_admits(limit, range->highest.values[quantity])))
            continue;
        g_autofree char *asked = limit_describe(limit, QUANTITIES[quantity].unit);
        g_ptr_array_add(warnings, g_strdup_printf("the room's %s was %s, and the table asks for %s",
                                                  QUANTITIES[quantity].name, read, asked));
    }
}
