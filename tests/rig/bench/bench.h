/* A virtual bench: the simulator's module, wired to a board's pins and to instruments that speak
 * their makers' languages. Its plan is JSON, which tests/e2e/rig.py writes. A mistake in the plan
 * is the test's, and ends the process. */
#pragma once

#include "drivers/sim/sim_fixture.h"
#include "drivers/sim/sim_log.h"
#include "inspection/product/product.h"
#include "tests/rig/board.h"

#include <jansson.h>

typedef struct Wires Wires;

typedef struct {
    const char *folder;
    Board *board;
    Product *product;
    SimFixture *sim;
    Fixture *fixture;  /* the simulator's */
    SimLog *log;       /* what the simulator cannot see for itself */
    json_t *events;    /* such as "vdd on", in order */
    PadLevels outputs; /* the board's, as far as the queue has been followed */
    Wires *wires;
    GPtrArray *rails;
    GPtrArray *devices;
    gboolean held; /* the program is kept waiting, while the test does something */
} Bench;

/* A line of the board, as the fixture takes it. Undriven, its resistor makes it inactive. */
typedef struct {
    PadSet pad; /* 0 where nothing is wired */
    gboolean active_low;
} Signal;

static inline gboolean signal_is_active(Signal signal, PadLevels levels)
{
    return levels.driven & signal.pad && ((levels.high & signal.pad) == 0) == signal.active_low;
}

/* Makes the board, with its device files, in the rig's folder. */
Board *computer_build(const char *folder, const json_t *plan);
/* `name` is a line's, after "!" if it is active-low. NULL gives a signal that is not wired. */
Signal computer_signal(const Board *board, const char *name);
void computer_remove_chip(Board *board, const char *folder, guint chip);

Bench *bench_new(const char *folder, const json_t *plan);
/* Takes the module through the queued changes of the pins, and on to the board's time. */
void bench_catch_up(Bench *bench);
/* For an instrument that takes its time. */
void bench_spend_ms(Bench *bench, double ms);
void bench_note_event(Bench *bench, const char *subject, gboolean on);
void bench_breach(Bench *bench, const char *rule);

static inline const char *plan_text(const json_t *plan, const char *key)
{
    return json_string_value(json_object_get(plan, key));
}

static inline gboolean plan_flag(const json_t *plan, const char *key)
{
    return json_is_true(json_object_get(plan, key));
}

static inline double plan_number(const json_t *plan, const char *key)
{
    return json_number_value(json_object_get(plan, key));
}

/* Carries out one request of the test, and gives the answer. */
json_t *control_answer(Bench *bench, const json_t *request);
