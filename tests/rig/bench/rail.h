/* The lead from a supply's output to one of the module's loads, with its relay if it has one. */
#pragma once

#include "tests/rig/bench/bench.h"

typedef struct Rail Rail;

typedef struct {
    SourceLevel level;
    gboolean on;
    gboolean open_when_off; /* if not, an output that is off holds its terminals at 0 V */
} Feed;

/* `name` is "vdd", "vo", "backlight", "inverter" or an indicator's. */
Rail *rail_new(Bench *bench, const char *name, const json_t *plan);
Rail *rail_find(const Bench *bench, const char *name);

void rail_feed(Rail *rail, Feed feed);
void rail_follow_relay(Rail *rail);
gboolean rail_is_live(const Rail *rail);
/* At the supply's terminals. */
SourceLevel rail_measure(Rail *rail);
