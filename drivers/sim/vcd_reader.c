#include "drivers/sim/vcd_reader.h"

struct VcdReader {
    VcdWords *words;
    VcdHeader header;
    char *levels; /* by wire */
    guint64 tick;
    guint64 time_ns;
    gboolean timed; /* a timestamp has been read */
    gboolean at_end;
};

VcdReader *vcd_reader_open(GInputStream *file, const char *path, GError **error)
{
    g_autoptr(VcdReader) reader = g_new0(VcdReader, 1);
    reader->words = vcd_words_open(file, path, error);
    if (reader->words == NULL || !vcd_header_read(&reader->header, reader->words, error))
        return NULL;
    reader->levels = g_strnfill(reader->header.n_wires, 'x');
    return g_steal_pointer(&reader);
}

void vcd_reader_free(VcdReader *reader)
{
    if (reader == NULL)
        return;
    vcd_words_free(reader->words);
    vcd_header_clear(&reader->header);
    g_free(reader->levels);
    g_free(reader);
}

const VcdHeader *vcd_reader_header(const VcdReader *reader)
{
    return &reader->header;
}

gboolean vcd_reader_at_end(const VcdReader *reader)
{
    return reader->at_end;
}

char vcd_reader_level(const VcdReader *reader, guint wire)
{
    return reader->levels[wire];
}

/* Whole and fractional nanoseconds apart, so that neither product overflows needlessly. */
static gboolean to_ns(guint64 tick, guint64 tick_fs, guint64 *time_ns)
{
    guint64 spare_fs = tick_fs % VCD_FS_PER_NS;
    guint64 spare_ns =
        tick / VCD_FS_PER_NS * spare_fs + tick % VCD_FS_PER_NS * spare_fs / VCD_FS_PER_NS;
    return g_uint64_checked_mul(time_ns, tick, tick_fs / VCD_FS_PER_NS) &&
           g_uint64_checked_add(time_ns, *time_ns, spare_ns) && *time_ns <= VCD_MAX_TIME_NS;
}

static gboolean take_time(VcdReader *reader, const char *word, GError **error)
{
    guint64 tick;
    if (!g_ascii_string_to_unsigned(word + 1, 10, 0, G_MAXUINT64, &tick, NULL) ||
        !to_ns(tick, reader->header.tick_fs, &reader->time_ns))
        return vcd_words_refuse(reader->words, error, "\"%.40s\" is not a time within 30 years",
                                word);
    if (tick < reader->tick)
        return vcd_words_refuse(reader->words, error,
                                "time goes back, from #%" G_GUINT64_FORMAT " to %.40s",
                                reader->tick, word);
    reader->tick = tick;
    reader->timed = TRUE;
    return TRUE;
}

/* The letters besides x and z are VHDL's, of which H and L are weak levels. 0 for no value. */
static char level_of(char value)
{
    if (value == '0' || value == 'l' || value == 'L')
        return '0';
    if (value == '1' || value == 'h' || value == 'H')
        return '1';
    return strchr("xXzZuUwW-", value) != NULL ? 'x' : '\0';
}

/* A short value is filled on the left with 0, or with x if that is what it starts with. */
static gboolean assign(VcdReader *reader, const char *code, const char *bits, gsize n_bits,
                       GError **error)
{
    const VcdVariable *variable = g_hash_table_lookup(reader->header.variables, code);
    if (variable == NULL)
        return vcd_words_refuse(reader->words, error, "no $var declares the code \"%.40s\"", code);
    if (n_bits == 0 || n_bits > variable->width)
        return vcd_words_refuse(reader->words, error, "%zu bits are given for a signal of %u",
                                n_bits, variable->width);
    char *levels = &reader->levels[variable->first_wire];
    gsize n_filled = variable->width - n_bits;
    memset(levels, level_of(bits[0]) == 'x' ? 'x' : '0', n_filled);
    for (gsize i = 0; i < n_bits; i++) {
        levels[n_filled + i] = level_of(bits[i]);
        if (levels[n_filled + i] == '\0')
            return vcd_words_refuse(reader->words, error, "\"%.40s\" is not binary", bits);
    }
    return TRUE;
}

static gboolean take_vector(VcdReader *reader, const char *word, GError **error)
{
    g_autofree char *bits = g_strdup(word + 1);
    const char *code = vcd_words_next(reader->words, error);
    return code != NULL && assign(reader, code, bits, strlen(bits), error);
}

static gboolean take_keyword(VcdReader *reader, const char *word, GError **error)
{
    /* The $dump sections hold ordinary changes. */
    if (g_str_has_prefix(word, "$dump") || g_str_equal(word, "$end"))
        return TRUE;
    g_auto(GStrv) skipped = vcd_header_read_section(reader->words, error);
    return skipped != NULL;
}

static gboolean take_word(VcdReader *reader, const char *word, GError **error)
{
    switch (g_ascii_tolower(word[0])) {
    case '\0':
        reader->at_end = TRUE;
        return TRUE;
    case '#':
        return take_time(reader, word, error);
    case '$':
        return take_keyword(reader, word, error);
    case 'b':
        return take_vector(reader, word, error);
    case 'r': /* an analogue channel */
    case 's':
        return vcd_words_next(reader->words, error) != NULL;
    default:
        if (level_of(word[0]) == '\0')
            return vcd_words_refuse(reader->words, error, "\"%.40s\" is not a value change", word);
        return assign(reader, word + 1, word, 1, error);
    }
}

gboolean vcd_reader_next(VcdReader *reader, guint64 *time_ns, GError **error)
{
    gboolean timed;
    guint64 tick;
    do {
        timed = reader->timed;
        tick = reader->tick;
        *time_ns = reader->time_ns;
        const char *word = vcd_words_next(reader->words, error);
        if (word == NULL || !take_word(reader, word, error))
            return FALSE;
    } while (!reader->at_end && (!timed || reader->tick == tick));
    return TRUE;
}
