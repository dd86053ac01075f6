/* What a controller driver provides, and what it may use. Arguments are checked before they get
 * here, and nothing but `start` and `release` is called on a controller that has not started. */
#pragma once

#include "drivers/controllers/controller.h"

#define CHARACTER_HEIGHT 8U

typedef struct {
    gsize size; /* of the driver's own struct, which starts with a Controller */
    guint first_code;
    guint n_codes;

    gboolean (*start)(Controller *controller, GError **error);
    gboolean (*stop)(Controller *controller, GError **error);
    gboolean (*release)(Controller *controller, GError **error); /* optional */
    /* Appends the regions. The first cell of the first must keep all eight bits. */
    gboolean (*ram_map)(Controller *controller, GArray *regions, GError **error);
    gboolean (*ram_write)(Controller *controller, const RamRegion *region, const guint8 *bytes,
                          GError **error);
    gboolean (*ram_read)(Controller *controller, const RamRegion *region, guint8 *bytes,
                         GError **error);
    gboolean (*show)(Controller *controller, const Bitmap *picture, GError **error);
    gboolean (*blank)(Controller *controller, gboolean blank, GError **error);
    guint (*character_width)(const ModuleConfig *config);
    /* Gets the page with its codes laid out, and adds the glyphs that it draws itself. */
    gboolean (*show_characters)(Controller *controller, CharacterPage *page, GError **error);
    /* Optional. */
    gboolean (*set_vop)(Controller *controller, double volts, double max_volts, GError **error);
} ControllerOps;

struct Controller {
    const ControllerOps *ops;
    ModuleConfig config;
    Bus *bus;
    Clock *clock;
    gboolean answered; /* a data line has been seen high, against its pull-down */
    GError *unusable;  /* why it is not running; NULL while it is */
};

extern const ControllerOps st7066_ops;
extern const ControllerOps t6963_ops;
extern const ControllerOps uc1604_ops;

typedef gboolean (*StatusReader)(Controller *controller, guint8 *status, GError **error);

/* Polls until the status bits under `mask` equal `ready`, or times out with a MODULE_ERROR. */
gboolean controller_await(Controller *controller, StatusReader read_status, guint8 mask,
                          guint8 ready, GError **error);

/* Sets a MODULE_ERROR and returns FALSE. It is "no answer" until a data line has been high. */
gboolean controller_fail(const Controller *controller, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Pulls /RST low for `low_ns`, lets it go, and waits `recovery_ns`. */
gboolean controller_pulse_reset(Controller *controller, guint64 low_ns, guint64 recovery_ns,
                                GError **error);
