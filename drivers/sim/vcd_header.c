#include "drivers/sim/vcd_header.h"

#include <math.h>

#define MAX_SECTION_WORDS 65536U
#define MAX_SCOPE_BYTES 1024U
#define MAX_NAME_BYTES 256U

GStrv vcd_header_read_section(VcdWords *words, GError **error)
{
    g_autoptr(GStrvBuilder) section = g_strv_builder_new();
    for (guint n = 0; n < MAX_SECTION_WORDS; n++) {
        const char *word = vcd_words_next(words, error);
        if (word == NULL)
            return NULL;
        if (g_str_equal(word, "$end"))
            return g_strv_builder_end(section);
        if (*word == '\0')
            break;
        g_strv_builder_add(section, word);
    }
    vcd_words_refuse(words, error, "a section has no $end");
    return NULL;
}

static gboolean take_timescale(VcdHeader *header, const VcdWords *words, GStrv section,
                               GError **error)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    g_autofree char *text = g_strjoinv("", section);
    char *unit;
    double number = g_ascii_strtod(text, &unit);
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        double tick_fs = number * pow(1000, (double)i);
        if (g_ascii_strcasecmp(unit, units[i]) == 0 && tick_fs >= 1 && tick_fs <= 1e17) {
            header->tick_fs = (guint64)llround(tick_fs);
            return TRUE;
        }
    }
    return vcd_words_refuse(words, error, "\"%.40s\" is not a timescale from 1 fs to 100 s", text);
}

/* sigrok writes "Acquisition with 6/8 channels at 500 kHz", and a timescale that may be finer. */
static void take_comment(VcdHeader *header, GStrv section)
{
    static const char *const units[] = {"Hz", "kHz", "MHz", "GHz"};
    if (g_strv_length(section) < 7 || !g_str_equal(section[0], "Acquisition"))
        return;
    double number = g_ascii_strtod(section[5], NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        double hz = number * pow(1000, (double)i);
        if (g_str_equal(section[6], units[i]) && hz >= 1)
            header->sample_ns = (guint64)ceil(1e9 / hz);
    }
}

/* Cuts "[7:4]" or "[4]" off `name`. Without one, the bits count down to 0. */
static gboolean cut_range(char *name, gint64 *left, gint64 *step)
{
    char *bracket = strrchr(name, '[');
    if (bracket == NULL || !g_ascii_isdigit(bracket[1]))
        return FALSE;
    char *end;
    *left = (gint64)(g_ascii_strtoull(bracket + 1, &end, 10) & G_MAXINT32);
    if (*end == ':' && g_ascii_strtoll(end + 1, NULL, 10) > *left)
        *step = 1;
    *bracket = '\0';
    return TRUE;
}

static void add_signals(VcdHeader *header, const VcdVariable *variable, char *name,
                        const char *scope)
{
    gint64 index = variable->width - 1;
    gint64 step = -1;
    gboolean indexed = cut_range(name, &index, &step) || variable->width > 1;
    g_strchomp(name);
    for (guint bit = 0; bit < variable->width; bit++, index += step) {
        const VcdSignal signal = {
            indexed ? g_strdup_printf("%s%" G_GINT64_FORMAT, name, index) : g_strdup(name),
            g_strdup(scope),
            variable->first_wire + bit,
        };
        g_array_append_val(header->signals, signal);
    }
}

static gboolean take_variable(VcdHeader *header, const VcdWords *words, GStrv section,
                              const char *scope, GError **error)
{
    guint64 width;
    if (g_strv_length(section) < 4 ||
        !g_ascii_string_to_unsigned(section[1], 10, 1, G_MAXUINT, &width, NULL))
        return vcd_words_refuse(words, error, "$var needs a type, a width, a code and a name");
    if (width > VCD_MAX_WIRES - header->signals->len)
        return vcd_words_refuse(words, error, "there are more than %u signals", VCD_MAX_WIRES);
    g_autofree char *bytes = g_strjoinv(" ", &section[3]);
    g_autofree char *name = g_utf8_make_valid(bytes, -1);
    if (strlen(name) > MAX_NAME_BYTES)
        return vcd_words_refuse(words, error, "a name is longer than %u bytes", MAX_NAME_BYTES);

    VcdVariable *variable = g_hash_table_lookup(header->variables, section[2]);
    if (variable == NULL) {
        variable = g_new(VcdVariable, 1);
        *variable = (VcdVariable){header->n_wires, (guint)width};
        header->n_wires += variable->width;
        g_hash_table_insert(header->variables, g_strdup(section[2]), variable);
    }
    if (variable->width != width)
        return vcd_words_refuse(words, error, "the code \"%.40s\" has two widths", section[2]);
    add_signals(header, variable, name, scope);
    return TRUE;
}

static gboolean enter_scope(const VcdWords *words, GStrv section, GString *scope, GError **error)
{
    g_autofree char *name = g_utf8_make_valid(g_strv_length(section) > 1 ? section[1] : "_", -1);
    g_string_append_printf(scope, "%s%s", scope->len > 0 ? "." : "", g_strdelimit(name, ".", '_'));
    return scope->len <= MAX_SCOPE_BYTES ||
           vcd_words_refuse(words, error, "a scope's path is longer than %u bytes",
                            MAX_SCOPE_BYTES);
}

static gboolean take_section(VcdHeader *header, VcdWords *words, const char *keyword,
                             GString *scope, GError **error)
{
    g_auto(GStrv) section = vcd_header_read_section(words, error);
    if (section == NULL)
        return FALSE;
    if (g_str_equal(keyword, "$timescale"))
        return take_timescale(header, words, section, error);
    if (g_str_equal(keyword, "$var"))
        return take_variable(header, words, section, scope->str, error);
    if (g_str_equal(keyword, "$scope"))
        return enter_scope(words, section, scope, error);
    if (g_str_equal(keyword, "$comment"))
        take_comment(header, section);
    if (g_str_equal(keyword, "$upscope")) {
        const char *dot = strrchr(scope->str, '.');
        g_string_truncate(scope, dot != NULL ? (gsize)(dot - scope->str) : 0);
    }
    return TRUE;
}

static void clear_signal(gpointer data)
{
    VcdSignal *signal = data;
    g_free(signal->name);
    g_free(signal->scope);
}

/* sigrok-cli may put a line such as "META samplerate: 1000000" ahead of what it exports. */
static const char *next_keyword(VcdWords *words, GError **error)
{
    const char *word = vcd_words_next(words, error);
    guint to_skip = g_strcmp0(word, "META") == 0 ? 3 : 0;
    for (; to_skip > 0 && word != NULL; to_skip--)
        word = vcd_words_next(words, error);
    if (word == NULL || *word == '$')
        return word;
    if (*word == '\0')
        vcd_words_refuse(words, error, "the file ends before $enddefinitions");
    else
        vcd_words_refuse(words, error, "\"%.40s\" is not a VCD declaration", word);
    return NULL;
}

gboolean vcd_header_read(VcdHeader *header, VcdWords *words, GError **error)
{
    g_autoptr(GString) scope = g_string_new(NULL);
    *header = (VcdHeader){
        .signals = g_array_new(FALSE, FALSE, sizeof(VcdSignal)),
        .variables = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
    };
    g_array_set_clear_func(header->signals, clear_signal);
    for (gboolean ended = FALSE; !ended;) {
        g_autofree char *keyword = g_strdup(next_keyword(words, error));
        if (keyword == NULL || !take_section(header, words, keyword, scope, error))
            return FALSE;
        ended = g_str_equal(keyword, "$enddefinitions");
    }
    if (header->tick_fs == 0)
        return vcd_words_refuse(words, error, "there is no $timescale, so its times mean nothing");
    header->sample_ns = MAX(header->sample_ns, (header->tick_fs - 1) / VCD_FS_PER_NS + 1);
    return TRUE;
}

void vcd_header_clear(VcdHeader *header)
{
    g_clear_pointer(&header->signals, g_array_unref);
    g_clear_pointer(&header->variables, g_hash_table_unref);
}
