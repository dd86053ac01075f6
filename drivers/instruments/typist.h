/* Whoever can read a hand-held instrument and type what it shows. */
#pragma once

#include "drivers/errors.h"

typedef struct {
    /* Shows `prompt`, and gives the number that was typed, in `unit` ("V", "mA", "°C", "%",
     * "lx" or "cd/m²"). Parsing it, and asking again after a slip, is the typist's business. */
    gboolean (*ask)(gpointer data, const char *prompt, const char *unit, double *value,
                    GError **error);
    gpointer data;
} Typist;
