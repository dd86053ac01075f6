/* The declarations of a VCD file (IEEE 1364). */
#pragma once

#include "drivers/sim/vcd_words.h"

#define VCD_MAX_WIRES 65536U
#define VCD_FS_PER_NS 1000000U

/* One bit. Bit 4 of the vector "D" is named "D4". */
typedef struct {
    char *name;
    char *scope; /* such as "top.lcd" */
    guint wire;  /* signals with one identifier code share their wires */
} VcdSignal;

/* What an identifier code stands for. The leftmost bit has the first wire. */
typedef struct {
    guint first_wire;
    guint width;
} VcdVariable;

typedef struct {
    guint64 tick_fs;
    guint64 sample_ns;     /* from sigrok's comment, or else the tick; at least 1 */
    GArray *signals;       /* of VcdSignal */
    GHashTable *variables; /* VcdVariable by identifier code */
    guint n_wires;
} VcdHeader;

/* Reads up to and including $enddefinitions. Clear `header` even if it fails. */
gboolean vcd_header_read(VcdHeader *header, VcdWords *words, GError **error);
void vcd_header_clear(VcdHeader *header);

/* The words up to the next $end, for one that has just been opened. */
GStrv vcd_header_read_section(VcdWords *words, GError **error);
