/* A module in the simulated fixture, with its driver. A call that should work ends the test if it
 * does not. */
#pragma once

#include "drivers/sim/sim_fixture.h"
#include "tests/drivers/modules.h"
#include "tests/support/suite.h"

/* Ends the test with the message in `error`, a variable in scope, unless the call succeeds. */
#define REQUIRE_OK(call) \
    ((call) ? (void)CHECK(TRUE) : suite_abandon(error->message, __FILE__, __LINE__))

/* Checks that some string in the array has `part` in it. For NULL, that the array is empty. */
#define CHECK_VIOLATION(violations, part) rig_check_violation(violations, part, __FILE__, __LINE__)

typedef struct {
    SimModule module;
    SimFixture *sim;
    Fixture *fixture;
    Controller *controller;
} Rig;

typedef enum {
    PICTURE_ALL_OFF,
    PICTURE_ALL_ON,
    PICTURE_CHECKERBOARD,
    PICTURE_BORDER,
    PICTURE_LOPSIDED, /* unlike itself however it is mirrored or moved */
    N_PICTURES,
} Picture;

/* `faults` are separated by spaces. */
Rig *rig_new_for(const SimModule *module, const char *faults);
Rig *rig_new(ModuleId id, const char *faults);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

void rig_switch_on(Source *source, double volts, double amps);
void rig_switch_off(Source *source);
SourceLevel rig_measure(Source *source);
double rig_read(Meter *meter);
Light rig_light(const Rig *rig);
void rig_wait_ms(const Rig *rig, guint ms);

/* VDD on, and the bus connected. */
void rig_power_up(const Rig *rig);
/* That, and the controller started. */
void rig_start(const Rig *rig);
void rig_set_vop(const Rig *rig, double volts);
/* Started, and driven at the best Vop. */
void rig_start_driven(const Rig *rig);
/* The backlight, at its rating. */
void rig_light_up(const Rig *rig);
/* Goes down in the right order, and checks that nothing is live and that no rule was ever broken.
 */
void rig_finish(const Rig *rig);

/* Returns the picture that it showed. */
Bitmap *rig_show(const Rig *rig, Picture picture);
/* Whether the glass matches the reference card on every page. */
gboolean rig_characters_are_right(const Rig *rig);
/* Walks a one and a zero over the bus. A MODULE_ERROR counts as a wrong echo. */
gboolean rig_echoes(const Rig *rig);
/* Counts the cells that read back wrongly, and gives the address of the last. */
guint rig_count_bad_cells(const Rig *rig, guint *address);

gboolean rig_check_violation(const GPtrArray *violations, const char *part, const char *file,
                             guint line);
