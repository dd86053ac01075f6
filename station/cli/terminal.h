/* Questions to the operator at the terminal. */
#pragma once

#include "drivers/bitmap.h"
#include "drivers/fixture.h"
#include "drivers/instruments/typist.h"
#include "station/cli/cli.h"

#include <gio/gio.h>

typedef struct {
    const Cli *cli;
    GCancellable *cancellable;
    Fixture *fixture; /* optional: attended to during every wait, which its failure ends */
} Terminal;

/* Prints the prompt, and returns the answer without the space around it. A cancellation, the end
 * of input and the answer "q" are all G_IO_ERROR_CANCELLED. */
char *terminal_ask(const Terminal *terminal, const char *prompt, GError **error);

/* Drops what was typed before the question was there to be seen. */
void terminal_discard_input(void);

/* The width of the window, or 80 if it is not known. */
guint terminal_columns(void);

/* Asks until the answer starts with one of the letters in `keys`, and gives that letter. An
 * empty answer is '\n', which `keys` may hold too. */
gboolean terminal_choose(const Terminal *terminal, const char *prompt, const char *keys, char *key,
                         GError **error);

/* Waits for Enter, a cancellation or that long; if `needs_input`, the end of input ends it too.
 * Only the fixture can make it fail. */
gboolean terminal_pause(const Terminal *terminal, guint seconds, gboolean needs_input,
                        GError **error);

/* `terminal` must outlive the typist. */
Typist terminal_as_typist(Terminal *terminal);

/* Draws the dots in Braille patterns, with a gap around each character of a character module.
 * A glass that is wider than the window comes in strips, so that no dot is lost. */
void terminal_draw_glass(const Terminal *terminal, const Bitmap *dots, const ProductGlass *glass);
