/* Which signal of a recording is which pin of the module. */
#pragma once

#include "drivers/bus/pin_names.h"
#include "drivers/sim/vcd_reader.h"

#define REPLAY_PROBES_LINES (PIN_NAMES_CONTROL + PIN_NAMES_DATA)

typedef struct {
    const VcdSignal *signals[REPLAY_PROBES_LINES]; /* control lines, then data; NULL if absent */
    guint absent_levels;                           /* of control lines that were not recorded */
    gboolean four_bits;                            /* a 7066U without DB0 to DB3 */
} ReplayProbes;

/* `map` (optional) is a NULL-terminated list of "PIN=SIGNAL" or several with commas between. Other
 * pins are found by their usual names. The result points into `header`. */
gboolean replay_probes_find(ReplayProbes *probes, const VcdHeader *header,
                            const ModuleConfig *config, const char *const *map, GError **error);

/* The pins' levels now. A floating control line has its level in `idle`, and a data line is low. */
void replay_probes_read(const ReplayProbes *probes, const VcdReader *reader, guint idle,
                        guint *control, guint8 *data);
