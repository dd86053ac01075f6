/* Turns the signals that would end the program into a cancellation, so that a run can power down
 * and store its record first. */
#pragma once

#include <gio/gio.h>

typedef struct Interrupt Interrupt;

/* From now until it is freed, SIGINT, SIGTERM, SIGHUP and SIGQUIT only cancel. Call it before
 * any other thread is started. */
Interrupt *interrupt_catch(void);
GCancellable *interrupt_cancellable(const Interrupt *interrupt);
void interrupt_free(Interrupt *interrupt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Interrupt, interrupt_free)
