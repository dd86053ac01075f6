#include "inspection/record_instrument.h"

RecordInstrument *record_instrument_new(const char *role, const char *identity,
                                        const char *calibrated, const char *calibration_due,
                                        gboolean overdue)
{
    RecordInstrument *instrument = g_new(RecordInstrument, 1);
    *instrument = (RecordInstrument){
        .role = g_strdup(role),
        .identity = g_utf8_make_valid(identity, -1),
        .calibrated = g_strdup(calibrated),
        .calibration_due = g_strdup(calibration_due),
        .overdue = overdue,
    };
    return instrument;
}

void record_instrument_free(RecordInstrument *instrument)
{
    g_free(instrument->role);
    g_free(instrument->identity);
    g_free(instrument->calibrated);
    g_free(instrument->calibration_due);
    g_free(instrument);
}

char *record_instrument_describe_calibration(const RecordInstrument *instrument)
{
    GString *text = g_string_new(instrument->calibrated != NULL ? "calibrated " : NULL);
    g_string_append(text, instrument->calibrated != NULL ? instrument->calibrated
                                                         : "no calibration date");
    if (instrument->calibration_due != NULL)
        g_string_append_printf(text, ", %s %s", instrument->overdue ? "OVERDUE since" : "due",
                               instrument->calibration_due);
    return g_string_free(text, FALSE);
}
