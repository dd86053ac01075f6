/* An instrument that served in a run, as it stood on that day. */
#pragma once

#include <glib.h>

typedef struct {
    char *role;            /* such as "vdd" or "photometer" */
    char *identity;        /* maker, model and serial number, as it gave them */
    char *calibrated;      /* YYYY-MM-DD; NULL when the fixture file does not say */
    char *calibration_due; /* likewise */
    gboolean overdue;      /* the run was made after that day */
} RecordInstrument;

/* The dates are optional. */
RecordInstrument *record_instrument_new(const char *role, const char *identity,
                                        const char *calibrated, const char *calibration_due,
                                        gboolean overdue);
void record_instrument_free(RecordInstrument *instrument);

/* "calibrated 2026-03-02, due 2027-03-02", "… OVERDUE since …" or "no calibration date". */
char *record_instrument_describe_calibration(const RecordInstrument *instrument);
