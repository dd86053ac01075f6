/* The steps that a product's sequence can name. See run.h for how they report. */
#pragma once

#include "station/sequence/run.h"

/* step_power.c */
gboolean step_power_up(Run *run, GError **error);
/* A short fails the unit. A rail out of range with no short behind it is the supply's fault. */
gboolean step_check_rail(Run *run, SourceLevel rail, GError **error);
gboolean step_supply_current(Run *run, GError **error);
/* Tries every stage whatever happens to the others, and cannot be aborted. */
gboolean step_power_down(Run *run, GError **error);

/* step_room.c */
gboolean step_room(Run *run, GError **error);

/* step_memory.c */
gboolean step_bus(Run *run, GError **error);
gboolean step_ram(Run *run, GError **error);

/* step_visual.c */
gboolean step_appearance(Run *run, GError **error);
gboolean step_patterns(Run *run, GError **error);
gboolean step_character_set(Run *run, GError **error);

/* step_dot_count.c */
gboolean step_dot_count(Run *run, GError **error);

/* step_cycling.c */
gboolean step_cycling(Run *run, GError **error);

/* step_vop.c */
gboolean step_vop_sweep(Run *run, GError **error);

/* step_glass.c */
gboolean step_contrast(Run *run, GError **error);
gboolean step_response(Run *run, GError **error);

/* step_backlight.c */
gboolean step_backlight(Run *run, GError **error);

/* step_light.c */
gboolean step_backlight_optics(Run *run, GError **error);

/* step_controls.c */
gboolean step_keys(Run *run, GError **error);
gboolean step_indicators(Run *run, GError **error);
