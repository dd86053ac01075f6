#include "drivers/sim/replay_probes.h"

#define MAX_LISTED_SIGNALS 32U
#define LOW_NIBBLE (0x0FU << PIN_NAMES_CONTROL)

/* Other names for a pin, in the form that plain_name() gives. */
static const struct {
    const char *pin;
    const char *const others[10];
} spellings[] = {
    {"RS", {"DI", "A0", "DC", "CD"}},
    {"RW", {"RNW", "RWN"}},
    {"E", {"EN", "ENA", "ENABLE"}},
    {"CD", {"DC", "A0", "RS"}},
    {"WR", {"NWR", "WRN", "WRB"}},
    {"RD", {"NRD", "RDN", "RDB"}},
    {"CE", {"NCE", "CEN", "CS", "NCS", "CSN"}},
    {"RST", {"RESET", "RES", "NRST", "RSTN", "RSTB", "NRESET", "RESETN"}},
    {"FS", {"FS1"}},
    {"CS0", {"CS", "NCS", "CSN", "CSB", "SS", "CE"}},
    {"SCK", {"SCLK", "CLK", "SCL"}},
    {"SDA", {"MOSI", "SDI", "SDIO", "SI", "DIN"}},
};

typedef struct {
    ReplayProbes *probes;
    const GArray *signals;
    const char *pins[REPLAY_PROBES_LINES];
    guint mapped; /* a bit for each line that the user has named */
} Search;

/* "lcd_r/w" and "/RW" both become "RW". */
static char *plain_name(const char *name)
{
    GString *plain = g_string_new(NULL);
    for (; *name != '\0'; name++) {
        if (g_ascii_isalnum(*name))
            g_string_append_c(plain, g_ascii_toupper(*name));
    }
    if (g_str_has_prefix(plain->str, "LCD"))
        g_string_erase(plain, 0, 3);
    return g_string_free(plain, FALSE);
}

static gboolean is_name_of(const char *name, const char *pin)
{
    g_autofree char *plain = plain_name(name);
    if (pin == NULL || g_str_equal(plain, pin))
        return pin != NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++) {
        if (g_str_equal(spellings[i].pin, pin))
            return g_strv_contains(spellings[i].others, plain);
    }
    const char *bit = g_str_has_prefix(plain, "DATA") ? plain + 4
                      : g_str_has_prefix(plain, "DB") ? plain + 2
                                                      : "";
    return g_str_equal(bit, pin + 1);
}

static gboolean is_called(const VcdSignal *signal, const char *name)
{
    g_autofree char *path = g_strjoin(".", signal->scope, signal->name, NULL);
    return g_ascii_strcasecmp(signal->name, name) == 0 || g_ascii_strcasecmp(path, name) == 0;
}

static char *list_signals(const Search *search)
{
    GString *list = g_string_new(search->signals->len == 0 ? "no signals" : NULL);
    for (guint i = 0; i < MIN(search->signals->len, MAX_LISTED_SIGNALS); i++)
        g_string_append_printf(list, "%s%s", i > 0 ? ", " : "",
                               g_array_index(search->signals, VcdSignal, i).name);
    if (search->signals->len > MAX_LISTED_SIGNALS)
        g_string_append(list, " and more");
    return g_string_free(list, FALSE);
}

static gboolean attach(Search *search, guint line, const VcdSignal *signal, GError **error)
{
    const VcdSignal *other = search->probes->signals[line];
    const char *pin = search->pins[line];
    if (other != NULL && other->wire != signal->wire)
        return fixture_error_refuse(
            error, "both %s.%s and %s.%s could be %s; choose with --map %s=SIGNAL", other->scope,
            other->name, signal->scope, signal->name, pin, pin);
    search->probes->signals[line] = signal;
    return TRUE;
}

static gboolean map_pin(Search *search, const char *pair, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(pair, "=", 2);
    if (g_strv_length(sides) != 2)
        return fixture_error_refuse(error, "--map takes PIN=SIGNAL, not \"%s\"", pair);
    guint line = 0;
    while (line < REPLAY_PROBES_LINES && !is_name_of(sides[0], search->pins[line]))
        line++;
    if (line == REPLAY_PROBES_LINES)
        return fixture_error_refuse(error, "--map: this module has no pin \"%s\"", sides[0]);

    gboolean found = FALSE;
    search->mapped |= 1U << line;
    g_strstrip(sides[1]);
    for (guint i = 0; i < search->signals->len; i++) {
        const VcdSignal *signal = &g_array_index(search->signals, VcdSignal, i);
        if (!is_called(signal, sides[1]))
            continue;
        if (!attach(search, line, signal, error))
            return FALSE;
        found = TRUE;
    }
    g_autofree char *list = list_signals(search);
    return found || fixture_error_refuse(error, "--map: there is no signal \"%s\"; it has %s",
                                         sides[1], list);
}

static gboolean map_pins(Search *search, const char *const *map, GError **error)
{
    for (; map != NULL && *map != NULL; map++) {
        g_auto(GStrv) pairs = g_strsplit(*map, ",", -1);
        for (char **pair = pairs; *pair != NULL; pair++) {
            if (!map_pin(search, *pair, error))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean is_mapped(const Search *search, const VcdSignal *signal)
{
    for (guint line = 0; line < REPLAY_PROBES_LINES; line++) {
        if (search->mapped >> line & 1 && search->probes->signals[line]->wire == signal->wire)
            return TRUE;
    }
    return FALSE;
}

/* An analyser calls its channels D0 to D7, so one that is mapped is no longer a data line. */
static gboolean match_names(Search *search, GError **error)
{
    for (guint i = 0; i < search->signals->len; i++) {
        const VcdSignal *signal = &g_array_index(search->signals, VcdSignal, i);
        if (is_mapped(search, signal))
            continue;
        for (guint line = 0; line < REPLAY_PROBES_LINES; line++) {
            if (!(search->mapped >> line & 1) && is_name_of(signal->name, search->pins[line]) &&
                !attach(search, line, signal, error))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean check_complete(const Search *search, guint optional, GError **error)
{
    g_autoptr(GString) missing = g_string_new(NULL);
    for (guint line = 0; line < REPLAY_PROBES_LINES; line++) {
        if (search->pins[line] != NULL && search->probes->signals[line] == NULL &&
            !(optional >> line & 1))
            g_string_append_printf(missing, "%s%s", missing->len > 0 ? ", " : "",
                                   search->pins[line]);
    }
    g_autofree char *list = list_signals(search);
    return missing->len == 0 ||
           fixture_error_refuse(error,
                                "there is no signal for %s; it has %s. Check --product, or name "
                                "them with --map PIN=SIGNAL",
                                missing->str, list);
}

gboolean replay_probes_find(ReplayProbes *probes, const VcdHeader *header,
                            const ModuleConfig *config, const char *const *map, GError **error)
{
    ModuleConfig widest = *config;
    widest.bus_bits = 8;
    const PinNames *names = pin_names_for(&widest);
    Search search = {.probes = probes, .signals = header->signals};
    memcpy(search.pins, names->control, sizeof names->control);
    memcpy(&search.pins[PIN_NAMES_CONTROL], names->data, sizeof names->data);
    *probes = (ReplayProbes){.absent_levels = PIN_RESET | (config->font_width == 6 ? PIN_FONT : 0)};
    if (!map_pins(&search, map, error) || !match_names(&search, error))
        return FALSE;

    /* These are often tied to a level. */
    if (config->chip != CHIP_ST7066U && config->chip != CHIP_NT7066U)
        return check_complete(&search, PIN_SELECT | PIN_RESET | PIN_FONT, error);
    guint low_lines = 0;
    for (guint bit = 0; bit < 4; bit++)
        low_lines += probes->signals[PIN_NAMES_CONTROL + bit] != NULL;
    probes->four_bits = low_lines == 0;
    return check_complete(&search, probes->four_bits ? PIN_RW | LOW_NIBBLE : PIN_RW, error);
}

void replay_probes_read(const ReplayProbes *probes, const VcdReader *reader, guint idle,
                        guint *control, guint8 *data)
{
    guint levels = 0;
    for (guint line = 0; line < REPLAY_PROBES_LINES; line++) {
        const VcdSignal *signal = probes->signals[line];
        if (signal == NULL)
            levels |= probes->absent_levels & 1U << line;
        else if (vcd_reader_level(reader, signal->wire) == 'x')
            levels |= idle & 1U << line;
        else if (vcd_reader_level(reader, signal->wire) == '1')
            levels |= 1U << line;
    }
    *control = levels & ((1U << PIN_NAMES_CONTROL) - 1);
    *data = (guint8)(levels >> PIN_NAMES_CONTROL);
}
