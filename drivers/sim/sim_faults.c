/* Faults by name. Each changes the model and nothing else, so a test can find it only through the
 * pins and the instruments. */
#include "drivers/sim/sim_private.h"

typedef enum {
    NEEDS_NOTHING,
    NEEDS_PANEL,
    NEEDS_ROM,
    NEEDS_UC1604,
    NEEDS_BACKLIGHT,
    NEEDS_LED,
    NEEDS_CCFL,
} Need;

typedef enum {
    FAULT_DEAD,
    FAULT_SHORT,
    FAULT_IDD,
    FAULT_STUCK_DATA,
    FAULT_CD_STUCK,
    FAULT_RAM,
    FAULT_ADDRESS_LINE,
    FAULT_OPEN_ROW,
    FAULT_OPEN_COLUMN,
    FAULT_MISSING_CHARACTER,
    FAULT_VOP,
    FAULT_CONTRAST,
    FAULT_RISE,
    FAULT_FALL,
    FAULT_BACKLIGHT_OPEN,
    FAULT_BACKLIGHT_SHORT,
    FAULT_VF,
    FAULT_LEAKAGE,
    FAULT_LAMP_POWER,
    FAULT_LUMINANCE,
    FAULT_COLOUR,
    FAULT_UNIFORMITY,
    FAULT_KEY,
    FAULT_KEY_STUCK,
    FAULT_INDICATOR,
    FAULT_METER_TIMEOUT,
    FAULT_METER_OVERLOAD,
    FAULT_LID_OPEN,
    FAULT_SUPPLY_STUCK,
} Fault;

typedef struct {
    const char *usage; /* the name, and after a colon what it takes */
    Need need;
    const char *help;
} FaultKind;

static const FaultKind kinds[] = {
    [FAULT_DEAD] = {"dead", NEEDS_PANEL, "the controller never answers"},
    [FAULT_SHORT] = {"short", NEEDS_PANEL, "VDD is shorted to ground"},
    [FAULT_IDD] = {"idd:MA", NEEDS_PANEL, "the supply current"},
    [FAULT_STUCK_DATA] = {"stuck-data:BIT[:high]", NEEDS_PANEL, "a data bit stays low, or high"},
    [FAULT_CD_STUCK] = {"cd-stuck", NEEDS_UC1604, "a UC1604C's CD stays low"},
    [FAULT_RAM] = {"ram:ADDRESS", NEEDS_PANEL, "one bit of a RAM cell stays low"},
    [FAULT_ADDRESS_LINE] = {"address-line:BIT", NEEDS_PANEL, "a RAM address line stays low"},
    [FAULT_OPEN_ROW] = {"open-row:N", NEEDS_PANEL, "a row of dots, from 0, never shows"},
    [FAULT_OPEN_COLUMN] = {"open-column:N", NEEDS_PANEL, "a column of dots, from 0, never shows"},
    [FAULT_MISSING_CHARACTER] = {"missing-character:N", NEEDS_ROM,
                                 "a character cell, from 0, shows no ROM glyph"},
    [FAULT_VOP] = {"vop:VOLTS", NEEDS_PANEL, "where the contrast peaks"},
    [FAULT_CONTRAST] = {"contrast:RATIO", NEEDS_PANEL, "the peak contrast; 1 is a flat curve"},
    [FAULT_RISE] = {"rise:MS", NEEDS_PANEL, "the rise time"},
    [FAULT_FALL] = {"fall:MS", NEEDS_PANEL, "the fall time"},
    [FAULT_BACKLIGHT_OPEN] = {"backlight-open", NEEDS_BACKLIGHT, "an open LED string or lamp"},
    [FAULT_BACKLIGHT_SHORT] = {"backlight-short", NEEDS_BACKLIGHT, "a shorted LED string or lamp"},
    [FAULT_VF] = {"vf:VOLTS", NEEDS_LED, "the backlight's Vf at its rated current"},
    [FAULT_LEAKAGE] = {"leakage:UA", NEEDS_LED, "the backlight's reverse current"},
    [FAULT_LAMP_POWER] = {"lamp-power:WATTS", NEEDS_CCFL, "the power that a CCFL takes"},
    [FAULT_LUMINANCE] = {"luminance:PERCENT", NEEDS_BACKLIGHT, "luminance against a good one's"},
    [FAULT_COLOUR] = {"colour", NEEDS_BACKLIGHT, "the backlight's colour is far off"},
    [FAULT_UNIFORMITY] = {"uniformity:PERCENT", NEEDS_BACKLIGHT, "dimmest spot over brightest"},
    [FAULT_KEY] = {"key:NAME", NEEDS_PANEL, "a key never closes"},
    [FAULT_KEY_STUCK] = {"key-stuck:NAME", NEEDS_PANEL, "a key never opens"},
    [FAULT_INDICATOR] = {"indicator:NAME", NEEDS_PANEL, "an indicator LED is open, and dark"},
    [FAULT_METER_TIMEOUT] = {"meter-timeout", NEEDS_NOTHING, "station: the meters do not answer"},
    [FAULT_METER_OVERLOAD] = {"meter-overload", NEEDS_NOTHING, "station: the meters read 9.9E37"},
    [FAULT_LID_OPEN] = {"lid-open", NEEDS_CCFL, "station: the lid over a CCFL stays open"},
    [FAULT_SUPPLY_STUCK] = {"supply-stuck", NEEDS_BACKLIGHT,
                            "station: the backlight's source does not switch off"},
};

char *sim_fixture_fault_help(void)
{
    GString *help = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        g_string_append_printf(help, "  %-23s%s\n", kinds[i].usage, kinds[i].help);
    return g_string_free(help, FALSE);
}

static gboolean check_need(const SimFixture *sim, Need need, GError **error)
{
    SimBacklightKind backlight = sim->module.backlight;
    const SimChip *chip = sim->chip;
    const char *const lacking[] = {
        [NEEDS_PANEL] = chip != NULL ? NULL : "glass or controller",
        [NEEDS_ROM] = chip != NULL && chip->n_character_cells > 0 ? NULL : "character ROM",
        [NEEDS_UC1604] = chip != NULL && chip->config.chip == CHIP_UC1604C ? NULL : "UC1604C",
        [NEEDS_BACKLIGHT] = backlight != SIM_BACKLIGHT_NONE ? NULL : "backlight",
        [NEEDS_LED] = backlight == SIM_BACKLIGHT_LED ? NULL : "LED backlight",
        [NEEDS_CCFL] = backlight == SIM_BACKLIGHT_CCFL ? NULL : "CCFL",
    };
    return lacking[need] == NULL ||
           fixture_error_refuse(error, "this module has no %s", lacking[need]);
}

/* Decimal, or hexadecimal after 0x. */
static gboolean parse_whole(const char *text, guint *number, GError **error)
{
    gboolean hex = g_ascii_strncasecmp(text, "0x", 2) == 0;
    guint64 parsed = 0;
    gboolean valid = g_ascii_string_to_unsigned(hex ? text + 2 : text, hex ? 16 : 10, 0, G_MAXUINT,
                                                &parsed, NULL);
    *number = (guint)parsed;
    return valid || fixture_error_refuse(error, "\"%s\" is not a whole number", text);
}

static gboolean parse_index(const char *text, guint first, guint count, const char *plural,
                            guint *index, GError **error)
{
    if (!parse_whole(text, index, error))
        return FALSE;
    return (*index >= first && *index < count) ||
           fixture_error_refuse(error, "this module has %s %u to %u", plural, first, count - 1);
}

/* Digits with at most one decimal point. `value` gets the number in units of `per_unit`. */
static gboolean parse_amount(const char *text, double min, double max, double per_unit,
                             double *value, GError **error)
{
    char *end;
    double number = g_ascii_strtod(text, &end);
    if (end == text || *end != '\0' || text[strspn(text, "0123456789.")] != '\0')
        return fixture_error_refuse(error, "\"%s\" is not a number such as 4.5", text);
    if (number < min || number > max)
        return fixture_error_refuse(error, "%s is outside %g to %g", text, min, max);
    *value = number / per_unit;
    return TRUE;
}

static gboolean stick_data_bit(SimChip *chip, const char *argument, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(argument, ":", 2);
    if (parts[1] != NULL && strcmp(parts[1], "high") != 0)
        return fixture_error_refuse(error, "only \":high\" may follow the bit");
    gboolean half_wired = chip->ops == &sim_st7066_ops && chip->config.bus_bits == 4;
    guint bit;
    if (!parse_index(parts[0], half_wired ? 4 : 0, 8, "data bits", &bit, error))
        return FALSE;
    /* A serial bus has no line for each bit. */
    SimStuckBits *stuck =
        chip->config.chip == CHIP_UC1604C ? &chip->stuck_in_data_path : &chip->port.stuck;
    *(parts[1] != NULL ? &stuck->high : &stuck->low) |= (guint8)(1U << bit);
    return TRUE;
}

static gboolean break_cell(SimChip *chip, const char *argument, GError **error)
{
    guint address;
    guint cell;
    if (!parse_whole(argument, &address, error) || !sim_chip_find_cell(chip, address, &cell, error))
        return FALSE;
    sim_ram_break_cell(&chip->ram, cell);
    return TRUE;
}

static gboolean break_address_line(SimChip *chip, const char *argument, GError **error)
{
    guint line;
    if (!parse_index(argument, 0, chip->ram.address_lines, "address lines", &line, error))
        return FALSE;
    if (chip->ops == &sim_t6963_ops && chip->config.ram_bytes == 0 &&
        line == chip->ram.address_lines - 1)
        return fixture_error_refuse(error, "without its top line the RAM is a good one of half the "
                                           "size, and this module's size is not given");
    sim_ram_break_line(&chip->ram, line);
    return TRUE;
}

static gboolean open_line(SimFixture *sim, gboolean is_row, const char *argument, GError **error)
{
    const ModuleConfig *config = &sim->module.config;
    guint line;
    if (!parse_index(argument, 0, is_row ? config->height : config->width,
                     is_row ? "rows" : "columns", &line, error))
        return FALSE;
    if (is_row)
        sim_glass_open_row(sim->glass, line);
    else
        sim_glass_open_column(sim->glass, line);
    return TRUE;
}

static gboolean lose_character(SimChip *chip, const char *argument, GError **error)
{
    guint cell;
    if (!parse_index(argument, 0, chip->n_character_cells, "character cells", &cell, error))
        return FALSE;
    chip->missing_cells[cell] = TRUE;
    return TRUE;
}

static gboolean dim(Light *light, const char *argument, GError **error)
{
    double share = 1;
    if (!parse_amount(argument, 0, 1000, 100, &share, error))
        return FALSE;
    light->luminance_cd_m2 *= share;
    return TRUE;
}

static gboolean mark_key(const SimModule *module, const char *name, guint *keys, GError **error)
{
    for (guint i = 0; i < module->n_keys; i++) {
        if (g_strcmp0(module->keys[i].name, name) == 0) {
            *keys |= 1U << i;
            return TRUE;
        }
    }
    return fixture_error_refuse(error, "this module has no key %s", name);
}

static gboolean open_indicator(SimFixture *sim, const char *name, GError **error)
{
    for (guint i = 0; i < sim->module.n_indicators; i++) {
        if (g_strcmp0(sim->module.indicators[i].name, name) == 0) {
            sim->indicators[i].wiring = SIM_WIRING_OPEN;
            return TRUE;
        }
    }
    return fixture_error_refuse(error, "this module has no indicator %s", name);
}

static gboolean apply(SimFixture *sim, Fault fault, const char *argument, GError **error)
{
    SimModule *module = &sim->module;
    switch (fault) {
    case FAULT_STUCK_DATA:
        return stick_data_bit(sim->chip, argument, error);
    case FAULT_RAM:
        return break_cell(sim->chip, argument, error);
    case FAULT_ADDRESS_LINE:
        return break_address_line(sim->chip, argument, error);
    case FAULT_OPEN_ROW:
    case FAULT_OPEN_COLUMN:
        return open_line(sim, fault == FAULT_OPEN_ROW, argument, error);
    case FAULT_MISSING_CHARACTER:
        return lose_character(sim->chip, argument, error);
    case FAULT_IDD:
        return parse_amount(argument, 0, 1e5, 1e3, &module->idd_amps, error);
    case FAULT_VOP:
        return parse_amount(argument, 0.1, 100, 1, &module->vop_volts, error);
    case FAULT_CONTRAST:
        return parse_amount(argument, 1, 1e4, 1, &module->contrast, error);
    case FAULT_RISE:
        return parse_amount(argument, 0, 1e5, 1, &module->rise_ms, error);
    case FAULT_FALL:
        return parse_amount(argument, 0, 1e5, 1, &module->fall_ms, error);
    case FAULT_VF:
        return parse_amount(argument, 0.1, 100, 1, &module->led.vf_volts, error);
    case FAULT_LEAKAGE:
        return parse_amount(argument, 0, 1e6, 1e6, &module->led.leakage_amps, error);
    case FAULT_LAMP_POWER:
        return parse_amount(argument, 0, 100, 1, &module->lamp_watts, error);
    case FAULT_UNIFORMITY:
        return parse_amount(argument, 0, 100, 100, &module->uniformity, error);
    case FAULT_LUMINANCE:
        return dim(&module->light, argument, error);
    case FAULT_KEY:
        return mark_key(module, argument, &sim->keys_open, error);
    case FAULT_KEY_STUCK:
        return mark_key(module, argument, &sim->keys_stuck, error);
    case FAULT_INDICATOR:
        return open_indicator(sim, argument, error);
    case FAULT_DEAD:
        sim->dead = TRUE;
        break;
    case FAULT_SHORT:
        sim->vdd.wiring = SIM_WIRING_SHORT;
        break;
    case FAULT_CD_STUCK:
        sim->chip->cd_stuck_low = TRUE;
        break;
    case FAULT_BACKLIGHT_OPEN:
        sim->backlight.wiring = SIM_WIRING_OPEN;
        break;
    case FAULT_BACKLIGHT_SHORT:
        sim->backlight.wiring = SIM_WIRING_SHORT;
        break;
    case FAULT_COLOUR:
        module->light.x += 0.15;
        module->light.y -= 0.1;
        module->light.peak_nm += 40;
        break;
    case FAULT_METER_TIMEOUT:
        sim->meters = SIM_METERS_TIME_OUT;
        break;
    case FAULT_METER_OVERLOAD:
        sim->meters = SIM_METERS_OVERLOAD;
        break;
    case FAULT_LID_OPEN:
        sim->lid_jammed_open = TRUE;
        break;
    case FAULT_SUPPLY_STUCK:
        sim->backlight.sticks_on = TRUE;
        break;
    }
    return TRUE;
}

static gboolean inject(SimFixture *sim, const char *text, GError **error)
{
    gsize length = strcspn(text, ":");
    const char *argument = text[length] == ':' ? &text[length + 1] : "";
    for (guint fault = 0; fault < G_N_ELEMENTS(kinds); fault++) {
        const FaultKind *kind = &kinds[fault];
        if (strcspn(kind->usage, ":") != length || strncmp(kind->usage, text, length) != 0)
            continue;
        gboolean well_formed =
            kind->usage[length] == ':' ? *argument != '\0' : text[length] == '\0';
        if (!well_formed)
            return fixture_error_refuse(error, "it is written %s", kind->usage);
        return check_need(sim, kind->need, error) && apply(sim, (Fault)fault, argument, error);
    }
    return fixture_error_refuse(error, "there is no such fault; lcdqc run --help lists them");
}

gboolean sim_faults_inject(SimFixture *sim, const char *fault, GError **error)
{
    g_autofree char *text = g_utf8_make_valid(fault, -1);
    if (inject(sim, text, error))
        return TRUE;
    g_prefix_error(error, "fault \"%s\": ", text);
    return FALSE;
}
