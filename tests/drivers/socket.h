/* A controller model on its own, worked edge by edge with no driver, bus or fixture. */
#pragma once

#include "drivers/sim/sim_chip.h"
#include "tests/drivers/rig.h"

typedef struct {
    SimLog *log;
    SimChip *chip;
    guint64 now_ns;
    guint resting; /* the control lines between cycles */
} Socket;

/* Just powered, and in reset if it has the pin. */
Socket *socket_new_cold(ModuleId id);
/* Out of reset, with every wait over. A 6963's status has been read. */
Socket *socket_new(ModuleId id);
void socket_free(Socket *socket);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Socket, socket_free)

void socket_release_reset(Socket *socket);

/* Plays unhurried bus cycles, separated by spaces: "c38" writes a command and "d41" data, in hex;
 * "s" reads status and "r" data; "w37" waits microseconds; "|" deselects a serial chip. Each cycle
 * takes 2 µs on a parallel bus. Returns what was read, such as "80 41", until the next call. */
const char *socket_play(Socket *socket, const char *script);

/* The first `n` dots of a row, such as "#..#", until the next call. */
const char *socket_row(const Socket *socket, guint y, guint n);

#define CHECK_SOCKET(socket, part) CHECK_VIOLATION(sim_log_entries((socket)->log), part)
