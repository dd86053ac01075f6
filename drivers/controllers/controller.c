#include "drivers/controllers/controller_private.h"

#include <math.h>

/* Six times the slowest instruction of any of the chips, the 7066U's 1.52 ms clear. */
#define BUSY_TIMEOUT_MS 10U
#define POLL_INTERVAL_NS (2 * NS_PER_US)

static const ControllerOps *ops_for(Chip chip)
{
    switch (chip) {
    case CHIP_ST7066U:
    case CHIP_NT7066U:
        return &st7066_ops;
    case CHIP_T6963C:
    case CHIP_RA6963:
        return &t6963_ops;
    case CHIP_UC1604C:
        return &uc1604_ops;
    }
    g_assert_not_reached();
}

static void mark_not_started(Controller *controller)
{
    g_clear_error(&controller->unusable);
    fixture_error_refuse(&controller->unusable, "the controller has not been started");
}

static gboolean check_running(const Controller *controller, GError **error)
{
    if (controller->unusable == NULL)
        return TRUE;
    g_propagate_error(error, g_error_copy(controller->unusable));
    return FALSE;
}

Controller *controller_new(const ModuleConfig *config, Bus *bus, Clock *clock)
{
    const ControllerOps *ops = ops_for(config->chip);
    Controller *controller = g_malloc0(ops->size);
    *controller = (Controller){.ops = ops, .config = *config, .bus = bus, .clock = clock};
    mark_not_started(controller);
    return controller;
}

void controller_free(Controller *controller)
{
    if (controller == NULL)
        return;
    g_clear_error(&controller->unusable);
    g_free(controller);
}

gboolean controller_fail(const Controller *controller, GError **error, const char *format, ...)
{
    if (!controller->answered) {
        g_set_error_literal(error, MODULE_ERROR, MODULE_ERROR_NO_ANSWER,
                            "the controller does not answer: every data line stays low");
        return FALSE;
    }
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(
        error, g_error_new_valist(MODULE_ERROR, MODULE_ERROR_WRONG_ANSWER, format, arguments));
    va_end(arguments);
    return FALSE;
}

gboolean controller_await(Controller *controller, StatusReader read_status, guint8 mask,
                          guint8 ready, GError **error)
{
    /* Only the pauses count towards the timeout, so a host that stalls cannot fail a module. */
    for (guint64 waited_ns = 0;; waited_ns += POLL_INTERVAL_NS) {
        guint8 status;
        if (!read_status(controller, &status, error))
            return FALSE;
        controller->answered |= status != 0;
        if ((status & mask) == ready)
            return TRUE;
        if (waited_ns >= BUSY_TIMEOUT_MS * NS_PER_MS)
            return controller_fail(controller, error,
                                   "the controller is still busy after %u ms, with status %02X",
                                   BUSY_TIMEOUT_MS, status);
        clock_delay_ns(controller->clock, POLL_INTERVAL_NS);
    }
}

gboolean controller_pulse_reset(Controller *controller, guint64 low_ns, guint64 recovery_ns,
                                GError **error)
{
    if (!bus_set_line(controller->bus, BUS_LINE_RESET, FALSE, error))
        return FALSE;
    clock_delay_ns(controller->clock, low_ns);
    if (!bus_set_line(controller->bus, BUS_LINE_RESET, TRUE, error))
        return FALSE;
    clock_delay_ns(controller->clock, recovery_ns);
    return TRUE;
}

gboolean controller_start(Controller *controller, GError **error)
{
    g_clear_error(&controller->unusable);
    controller->answered = FALSE;
    if (module_config_check(&controller->config, &controller->unusable))
        controller->ops->start(controller, &controller->unusable);
    return check_running(controller, error);
}

gboolean controller_stop(Controller *controller, GError **error)
{
    return controller->unusable != NULL || controller->ops->stop(controller, error);
}

gboolean controller_release(Controller *controller, GError **error)
{
    mark_not_started(controller);
    return controller->ops->release == NULL || controller->ops->release(controller, error);
}

gboolean controller_echo(Controller *controller, guint8 sent, guint8 *received, GError **error)
{
    static const RamRegion first_cell = {"RAM", 0, 1, 0xFF};
    return controller_ram_write(controller, &first_cell, &sent, error) &&
           controller_ram_read(controller, &first_cell, received, error);
}

GArray *controller_ram_map(Controller *controller, GError **error)
{
    g_autoptr(GArray) regions = g_array_new(FALSE, FALSE, sizeof(RamRegion));
    if (!check_running(controller, error) || !controller->ops->ram_map(controller, regions, error))
        return NULL;
    return g_steal_pointer(&regions);
}

gboolean controller_ram_write(Controller *controller, const RamRegion *region, const guint8 *bytes,
                              GError **error)
{
    return check_running(controller, error) &&
           controller->ops->ram_write(controller, region, bytes, error);
}

gboolean controller_ram_read(Controller *controller, const RamRegion *region, guint8 *bytes,
                             GError **error)
{
    return check_running(controller, error) &&
           controller->ops->ram_read(controller, region, bytes, error);
}

gboolean controller_show(Controller *controller, const Bitmap *picture, GError **error)
{
    const ModuleConfig *config = &controller->config;
    if (picture->width != config->width || picture->height != config->height)
        return fixture_error_refuse(error, "a picture of %u x %u dots does not fit %u x %u",
                                    picture->width, picture->height, config->width, config->height);
    return check_running(controller, error) && controller->ops->show(controller, picture, error);
}

gboolean controller_blank(Controller *controller, gboolean blank, GError **error)
{
    return check_running(controller, error) && controller->ops->blank(controller, blank, error);
}

static guint page_columns(const Controller *controller)
{
    guint width = controller->ops->character_width(&controller->config);
    return controller->config.width / MAX(width, 1);
}

static guint page_rows(const Controller *controller)
{
    return controller->config.height / CHARACTER_HEIGHT;
}

/* There are at least two pages, so a cell that holds a space on one shows a glyph on another. */
static guint codes_per_page(const Controller *controller)
{
    guint cells = page_columns(controller) * page_rows(controller);
    return CLAMP(cells, 1, (controller->ops->n_codes + 1) / 2);
}

guint controller_character_pages(const Controller *controller)
{
    guint per_page = codes_per_page(controller);
    return (controller->ops->n_codes + per_page - 1) / per_page;
}

/* The page's codes repeat until every cell has one. */
static CharacterPage *lay_out_page(const Controller *controller, guint number)
{
    guint per_page = codes_per_page(controller);
    guint n_codes = MIN(per_page, controller->ops->n_codes - number * per_page);
    CharacterPage *page = g_new0(CharacterPage, 1);
    page->first_code = controller->ops->first_code + number * per_page;
    page->last_code = page->first_code + n_codes - 1;
    page->columns = page_columns(controller);
    page->rows = page_rows(controller);

    guint cells = page->columns * page->rows;
    page->codes = g_malloc(cells);
    for (guint cell = 0; cell < cells; cell++)
        page->codes[cell] = (guint8)(page->first_code + cell % n_codes);
    return page;
}

void character_page_free(CharacterPage *page)
{
    if (page == NULL)
        return;
    g_free(page->codes);
    bitmap_free(page->dots);
    g_free(page);
}

CharacterPage *controller_show_characters(Controller *controller, guint page, GError **error)
{
    if (!check_running(controller, error))
        return NULL;
    if (page >= controller_character_pages(controller)) {
        fixture_error_refuse(error, "the character set has no page %u", page);
        return NULL;
    }
    g_autoptr(CharacterPage) shown = lay_out_page(controller, page);
    if (!controller->ops->show_characters(controller, shown, error))
        return NULL;
    return g_steal_pointer(&shown);
}

gboolean controller_generates_vop(const Controller *controller)
{
    return controller->ops->set_vop != NULL;
}

gboolean controller_set_vop(Controller *controller, double volts, double max_volts, GError **error)
{
    if (!controller_generates_vop(controller))
        return fixture_error_refuse(error, "this controller takes its drive voltage through VO");
    if (!isfinite(volts) || isnan(max_volts))
        return fixture_error_refuse(error, "the drive voltage asked for is not a number");
    return check_running(controller, error) &&
           controller->ops->set_vop(controller, volts, max_volts, error);
}
