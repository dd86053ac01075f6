/* Runs of the shipped products on the simulator. */
#pragma once

#include "drivers/sim/sim_fixture.h"
#include "station/sequence/sequence.h"

#define N_SHIPPED 5
extern const char *const SHIPPED[N_SHIPPED];

/* The request is ready to run, with the simulated inspector. */
typedef struct {
    RunRequest request;
    SimFixture *sim;
} ShippedRun;

Product *shipped_run_product(const char *name);

/* `fault` is optional. */
ShippedRun shipped_run_new(const char *product, const char *fault);
void shipped_run_clear(ShippedRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ShippedRun, shipped_run_clear)

/* Runs it, and checks that the fixture is left off and has broken no rule. */
Record *shipped_run_make(const ShippedRun *run);

/* These end the test when there is none of that name. */
const RecordStep *shipped_run_step(const Record *record, const char *name);
double shipped_run_reading(const Record *record, const char *name);
