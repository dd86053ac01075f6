/* Driving the glass and reading it, for the steps that need a picture. */
#pragma once

#include "station/sequence/run.h"

/* Luminance with every dot deselected, and with every dot selected. */
typedef struct {
    double off_cd_m2;
    double on_cd_m2;
} GlassLevels;

/* Sets Vop, through VO or the controller's potentiometer. A voltage above the product's
 * maximum is refused, whoever asks. */
gboolean glass_set_vop(Run *run, double volts, GError **error);

/* Applies the typical Vop for the room's temperature, unless the glass is driven already. */
gboolean glass_start_drive(Run *run, GError **error);

/* Draws a pattern and shows it, starting the drive if need be. `shown` (optional) receives the
 * picture. */
gboolean glass_show(Run *run, PatternKind pattern, Bitmap **shown, GError **error);

gboolean glass_read_vop(Run *run, double *volts, GError **error);
gboolean glass_read_luminance(Run *run, double *cd_m2, GError **error);

/* With the all-on picture showing: bright over dark. A dark level of zero or less is a bad
 * reading. `vop_volts` (optional) receives Vop, as read meanwhile. */
gboolean glass_read_contrast(Run *run, double *contrast, double *vop_volts, GError **error);
