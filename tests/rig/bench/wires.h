/* What lies between the board's pins and the module: level shifters, switches and lamps. */
#pragma once

#include "tests/rig/bench/bench.h"

Wires *wires_new(Bench *bench, const json_t *plan);

/* Call it after each change of `bench->outputs`, and of VDD. */
void wires_follow(Wires *wires);
/* What the fixture drives, at least among `wanted`. */
PadLevels wires_sample(Wires *wires, PadSet wanted);

void wires_set_lid(Wires *wires, gboolean shut);
void wires_press_start(Wires *wires, gboolean down);
/* Adds the lamps, and the records of the heartbeat and the lid, to `state`. */
void wires_describe(const Wires *wires, json_t *state);
