/* A VCD file, one instant at a time. Its length does not matter to the memory that it takes.
 * Whatever is wrong with it is a FIXTURE_ERROR_REFUSED that names the line. */
#pragma once

#include "drivers/sim/vcd_header.h"

/* About 30 years. */
#define VCD_MAX_TIME_NS G_GUINT64_CONSTANT(1000000000000000000)

typedef struct VcdReader VcdReader;

VcdReader *vcd_reader_open(GInputStream *file, const char *path, GError **error);
void vcd_reader_free(VcdReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(VcdReader, vcd_reader_free)

const VcdHeader *vcd_reader_header(const VcdReader *reader);

gboolean vcd_reader_at_end(const VcdReader *reader);
/* Takes in every change of the next instant. */
gboolean vcd_reader_next(VcdReader *reader, guint64 *time_ns, GError **error);
/* '0', '1', or 'x' for a wire that is unknown or floating. */
char vcd_reader_level(const VcdReader *reader, guint wire);
