#include "drivers/sim/vcd_words.h"

#define CHUNK_BYTES 65536U

struct VcdWords {
    char *path;
    GInputStream *stream;
    guint64 line;      /* of the next byte */
    guint64 word_line; /* of the last word */
    gsize filled;
    gsize taken;
    char chunk[CHUNK_BYTES];
    char word[VCD_MAX_WORD + 1];
};

gboolean vcd_words_refuse(const VcdWords *words, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return fixture_error_refuse(error, "%s:%" G_GUINT64_FORMAT ": %s", words->path,
                                words->word_line, cause);
}

/* The file as UTF-8, without its byte-order mark. */
static GInputStream *open_text(GInputStream *file, GError **error)
{
    g_autoptr(GInputStream) stream = g_buffered_input_stream_new(file);
    char mark[4] = "";
    if (g_buffered_input_stream_fill(G_BUFFERED_INPUT_STREAM(stream), -1, NULL, error) < 0)
        return NULL;
    g_buffered_input_stream_peek(G_BUFFERED_INPUT_STREAM(stream), mark, 0, sizeof mark - 1);
    if (g_str_equal(mark, "\xEF\xBB\xBF") && g_input_stream_skip(stream, 3, NULL, error) < 0)
        return NULL;
    if (!g_str_has_prefix(mark, "\xFF\xFE") && !g_str_has_prefix(mark, "\xFE\xFF"))
        return g_steal_pointer(&stream);
    g_autoptr(GCharsetConverter) converter = g_charset_converter_new("UTF-8", "UTF-16", error);
    return converter != NULL ? g_converter_input_stream_new(stream, G_CONVERTER(converter)) : NULL;
}

VcdWords *vcd_words_open(GInputStream *file, const char *path, GError **error)
{
    g_autoptr(GError) cause = NULL;
    GInputStream *stream = open_text(file, &cause);
    if (stream == NULL) {
        fixture_error_refuse(error, "%s: %s", path, cause->message);
        return NULL;
    }
    VcdWords *words = g_new0(VcdWords, 1);
    words->path = g_strdup(path);
    words->stream = stream;
    words->line = words->word_line = 1;
    return words;
}

void vcd_words_free(VcdWords *words)
{
    if (words == NULL)
        return;
    g_object_unref(words->stream);
    g_free(words->path);
    g_free(words);
}

static gboolean refill(VcdWords *words, GError **error)
{
    g_autoptr(GError) cause = NULL;
    gssize n = g_input_stream_read(words->stream, words->chunk, CHUNK_BYTES, NULL, &cause);
    if (n < 0)
        return vcd_words_refuse(words, error, "%s", cause->message);
    words->filled = (gsize)n;
    words->taken = 0;
    return TRUE;
}

/* Text that has been through a web page or a mail has these for spaces. */
static gboolean drop_no_break_space(const char *word, gsize *length)
{
    gboolean found = *length >= 2 && word[*length - 2] == '\xC2' && word[*length - 1] == '\xA0';
    *length -= found ? 2 : 0;
    return found;
}

static gboolean read_word(VcdWords *words, gsize *length, GError **error)
{
    for (;;) {
        if (words->taken == words->filled && !refill(words, error))
            return FALSE;
        if (words->filled == 0)
            return TRUE;
        char byte = words->chunk[words->taken++];
        if (g_ascii_isspace(byte)) {
            words->line += byte == '\n';
            if (*length > 0)
                return TRUE;
            continue;
        }
        words->word_line = words->line;
        if (g_ascii_iscntrl(byte))
            return vcd_words_refuse(words, error,
                                    "this is not text. Export the recording as Value Change Dump");
        if (*length == VCD_MAX_WORD)
            return vcd_words_refuse(words, error, "a word is longer than %u bytes", VCD_MAX_WORD);
        words->word[(*length)++] = byte;
        if (drop_no_break_space(words->word, length) && *length > 0)
            return TRUE;
    }
}

const char *vcd_words_next(VcdWords *words, GError **error)
{
    gsize length = 0;
    if (!read_word(words, &length, error))
        return NULL;
    words->word[length] = '\0';
    return words->word;
}
