/* An LCD controller, seen the same way whichever chip it is. Calls block, every wait has a
 * timeout, and a controller that misbehaves gives a MODULE_ERROR. One thread at a time. */
#pragma once

#include "drivers/bitmap.h"
#include "drivers/bus/bus.h"
#include "drivers/module_config.h"

typedef struct Controller Controller;

/* A run of RAM cells with consecutive addresses. */
typedef struct {
    const char *name; /* "DDRAM", "CGRAM", "RAM" */
    guint address;    /* of the first cell. UC1604C: page × 192 + column */
    guint size;
    guint8 mask; /* the bits that a cell keeps */
} RamRegion;

/* A page of the character set, as it was put on the glass. */
typedef struct {
    guint first_code;
    guint last_code;
    guint columns;
    guint rows;
    guint8 *codes; /* columns × rows character codes */
    Bitmap *dots;  /* what should show; NULL when the glyphs come from the controller's ROM */
    /* 7066U: what codes 00-07, and again 08-0F, were defined as. Bit 4 is the leftmost dot. */
    guint8 user_glyphs[8][8];
} CharacterPage;

void character_page_free(CharacterPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CharacterPage, character_page_free)

/* Touches no pin. `bus` and `clock` must outlive it. */
Controller *controller_new(const ModuleConfig *config, Bus *bus, Clock *clock);
void controller_free(Controller *controller);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Controller, controller_free)

/* Resets and initialises a freshly powered controller, proves that it answers, and leaves the
 * display off. Call it before any drive voltage is applied. If it fails, the calls that need a
 * started controller repeat its error and send nothing. */
gboolean controller_start(Controller *controller, GError **error);

/* Switches the display off, before the drive voltage is taken away. */
gboolean controller_stop(Controller *controller, GError **error);

/* The last act before the bus is disconnected: a UC1604C is reset, to drain its capacitors.
 * Safe whatever state the controller is in, started or not. */
gboolean controller_release(Controller *controller, GError **error);

/* Sends a byte over all eight data bits to a RAM cell, and reads it back. */
gboolean controller_echo(Controller *controller, guint8 sent, guint8 *received, GError **error);

/* All of the controller's RAM, as an array of RamRegion. A 6963's is external, so its size is
 * probed; less than the module needs, or than it is known to have, is a MODULE_ERROR.
 * An address fault may join two regions, so write them all before reading any. */
GArray *controller_ram_map(Controller *controller, GError **error);

/* `bytes` holds `region->size` cells. */
gboolean controller_ram_write(Controller *controller, const RamRegion *region, const guint8 *bytes,
                              GError **error);
gboolean controller_ram_read(Controller *controller, const RamRegion *region, guint8 *bytes,
                             GError **error);

/* Puts a picture the size of the glass on it, and switches the display on. A character module
 * draws it from CGRAM, and refuses one that needs more than 8 glyphs besides the blank. */
gboolean controller_show(Controller *controller, const Bitmap *picture, GError **error);

/* With the all-on picture showing, deselects every dot or selects them again. It takes one
 * command and leaves the drive running, so it gives the sharp edge that response times need. */
gboolean controller_blank(Controller *controller, gboolean blank, GError **error);

guint controller_character_pages(const Controller *controller);
/* Shows one page, counted from 0, and switches the display on. */
CharacterPage *controller_show_characters(Controller *controller, guint page, GError **error);

/* Whether the controller makes its own drive voltage. If not, Vop comes in through VO. */
gboolean controller_generates_vop(const Controller *controller);

/* Sets the potentiometer to the step nominally nearest to `volts` that is not above `max_volts`
 * or the chip's own ceiling. A factory offset shifts the real voltage, so measure it; the
 * voltage is only there while the display is on. The few steps whose number is also a forbidden
 * opcode are passed over. */
gboolean controller_set_vop(Controller *controller, double volts, double max_volts, GError **error);
