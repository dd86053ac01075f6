/* Takes one unit through its product's sequence. */
#pragma once

#include "drivers/fixture.h"
#include "station/sequence/inspector.h"

typedef struct {
    Product *product;
    const char *serial;
    SequenceKind sequence;
    gboolean sampled; /* drawn for a lot, so its appearance is checked too */

    Fixture *fixture;
    Inspector *inspector;      /* NULL: nobody is there, and visual steps stay unchecked */
    GCancellable *cancellable; /* optional */

    void (*step_done)(const RecordStep *step, gpointer data); /* optional */
    gpointer step_done_data;
} RunRequest;

/* Blocks until the unit is done and the fixture is off. Whatever goes wrong, the result is a
 * concluded record that says so. */
Record *sequence_run(const RunRequest *request);
