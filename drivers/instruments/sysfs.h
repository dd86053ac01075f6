/* A device that the kernel presents as a folder of attributes. It is found by its name and bus
 * path at each use, since its number changes from boot to boot. */
#pragma once

#include "drivers/instruments/instrument.h"

typedef struct {
    const char *root;     /* "/sys" */
    const char *name;     /* what its `name` attribute holds */
    const char *bus_path; /* whole parts of its real path, such as "1-0040"; NULL for any */
} SysfsConfig;

/* `class_path` is the folder of such devices, below the root. */
Instrument *sysfs_new(const InstrumentConfig *config, const SysfsConfig *sysfs,
                      const char *class_path);

/* The other functions use the folder that this has found. */
gboolean sysfs_find(Instrument *instrument, GError **error);
gboolean sysfs_has(const Instrument *instrument, const char *attribute);
gboolean sysfs_read(const Instrument *instrument, const char *attribute, double *value,
                    GError **error);
/* Reads the attribute back, and fails if it holds something else. */
gboolean sysfs_write(const Instrument *instrument, const char *attribute, gint64 value,
                     GError **error);
