#include "station/sequence/steps.h"

typedef struct {
    Meter *meter;
    const char *name;
    const char *unit;
    guint places;
    Limit limit;
} Sensor;

/* The room is no fault of the unit, so a reading outside its limit is flagged and fails nothing. */
static gboolean read_sensor(Run *run, const Sensor *sensor, Decimal *value, GError **error)
{
    double raw;
    if (!meter_read(sensor->meter, &raw, error))
        return FALSE;
    *value = decimal_round(raw, sensor->places);
    if (*value == DECIMAL_NONE) {
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "%s read as %g", sensor->name,
                    raw);
        return FALSE;
    }
    const Measurement *measurement = record_step_add_measurement(
        run->step, sensor->name, *value, sensor->places, sensor->unit, sensor->limit);
    if (limit_admits(sensor->limit, *value)) {
        run_note_reading(run, sensor->limit);
        return TRUE;
    }
    g_autofree char *reading = measurement_describe(measurement);
    g_autofree char *allowed = limit_describe(sensor->limit, sensor->unit);
    g_autofree char *note =
        g_strdup_printf("%s is %s, and the table asks for %s", sensor->name, reading, allowed);
    run_flag(run, note);
    return TRUE;
}

gboolean step_room(Run *run, GError **error)
{
    const Fixture *fixture = run->fixture;
    const RoomLimits *room = &run->product->table->room;
    const Sensor sensors[] = {
        {fixture->thermometer, "room_temperature", "°C", 1, room->temperature_c},
        {fixture->hygrometer, "room_humidity", "%", 1, room->humidity_percent},
        {fixture->luxmeter, "room_light", "lx", 0, room->lit_test_lux},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(sensors); i++) {
        Decimal other;
        if (sensors[i].meter != NULL &&
            !read_sensor(run, &sensors[i], i == 0 ? &run->celsius : &other, error))
            return FALSE;
    }
    return TRUE;
}
