#include "inspection/text/text_file.h"

#include "inspection/input_error.h"
#include "inspection/text/input_file.h"
#include "inspection/text/typed_text.h"

#include <string.h>

#define BIG5 "CP950"
#define UTF8_BOM "\xEF\xBB\xBF"
#define CTRL_Z '\x1A'
#define SAVE_AS_CSV "in the spreadsheet, choose Save As and then \"CSV UTF-8\""
#define NAME_THE_ENCODING \
    "save it as \"CSV UTF-8\", or give --encoding NAME, such as GBK or WINDOWS-1252"

typedef struct {
    const char *start;
    gsize length;
    const char *name;
} Signature;

/* UTF-32LE comes before UTF-16LE, whose mark it begins with. */
static const Signature BYTE_ORDER_MARKS[] = {
    {UTF8_BOM, 3, "UTF-8"},      {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"}, {"\xFE\xFF", 2, "UTF-16BE"},     {NULL, 0, NULL},
};

static const Signature BINARY_FORMATS[] = {
    {"PK\3\4", 4, "an .xlsx or .ods workbook, or a ZIP archive"},
    {"\xD0\xCF\x11\xE0", 4, "an .xls workbook"},
    {"%PDF-", 5, "a PDF document"},
    {NULL, 0, NULL},
};

static const char *identify(const GString *bytes, const Signature *signature)
{
    while (signature->name != NULL &&
           (bytes->len < signature->length ||
            memcmp(bytes->str, signature->start, signature->length) != 0))
        signature++;
    return signature->name;
}

/* Goes by the zero byte beside each separator and line end. Counting all zero bytes would be
 * misled by Chinese text, where U+3000 and U+4E00 have theirs on the other side. */
static const char *detect_utf16(const GString *bytes)
{
    gsize n_marks = 0;
    gsize n_with_zero[2] = {0, 0};
    for (gsize i = 0; i < bytes->len; i++) {
        if (bytes->str[i] == '\0' || strchr(",;\t\r\n", bytes->str[i]) == NULL)
            continue;
        n_marks++;
        if ((i ^ 1) < bytes->len && bytes->str[i ^ 1] == '\0')
            n_with_zero[i % 2]++;
    }
    if (MAX(n_with_zero[0], n_with_zero[1]) <= n_marks / 4)
        return NULL;
    return n_with_zero[0] > n_with_zero[1] ? "UTF-16LE" : "UTF-16BE";
}

/* Appends UTF-8 with plain line ends. Files joined end to end have byte-order marks inside. */
static void append_lines(GString *text, const char *utf8, gsize length)
{
    for (gsize i = 0; i < length; i++) {
        if (utf8[i] == UTF8_BOM[0] && strncmp(utf8 + i, UTF8_BOM, strlen(UTF8_BOM)) == 0)
            i += strlen(UTF8_BOM) - 1;
        else if (utf8[i] != '\r')
            g_string_append_c(text, utf8[i]);
        else if (utf8[i + 1] != '\n')
            g_string_append_c(text, '\n');
    }
}

/* On failure, `text` holds all that came before the bad bytes. */
static gboolean decode(const GString *bytes, const char *encoding, GString *text)
{
    gsize n_read = 0;
    gsize length = 0;
    g_autofree char *utf8 =
        g_convert(bytes->str, (gssize)bytes->len, "UTF-8", encoding, &n_read, &length, NULL);
    if (utf8 == NULL)
        utf8 = g_convert(bytes->str, (gssize)n_read, "UTF-8", encoding, NULL, &length, NULL);
    append_lines(g_string_truncate(text, 0), utf8, utf8 != NULL ? length : 0);
    /* DOS tools end even a UTF-16 file with a single Ctrl-Z byte. */
    return n_read == bytes->len || (n_read + 1 == bytes->len && bytes->str[n_read] == CTRL_Z);
}

static guint line_at(const GString *text, gsize offset)
{
    guint line = 1;
    for (gsize i = 0; i < offset; i++)
        line += text->str[i] == '\n';
    return line;
}

/* GBK and Windows-1252 often decode as Big5 too, so show a sample that a person can judge. */
static char *big5_notice(const char *path, const GString *text)
{
    gsize start = 0;
    while (start < text->len && (guchar)text->str[start] < 0x80)
        start++;
    g_autofree char *sample = g_strndup(text->str + start, strcspn(text->str + start, "\n"));
    g_autofree char *quoted = typed_text_quote(sample);
    return g_strdup_printf("%s:%u: the file is not UTF-8, so Big5 was assumed; if %s is garbled, "
                           "%s",
                           path, line_at(text, start), quoted, NAME_THE_ENCODING);
}

static gboolean decode_utf8_or_big5(const char *path, const GString *bytes, GString *text,
                                    GPtrArray *notices, GError **error)
{
    if (decode(bytes, "UTF-8", text))
        return TRUE;
    guint utf8_line = line_at(text, text->len);
    if (decode(bytes, BIG5, text)) {
        g_ptr_array_add(notices, big5_notice(path, text));
        return TRUE;
    }
    if (strlen(bytes->str) < bytes->len)
        return input_refuse(error, "%s: is not a text file; " SAVE_AS_CSV, path);
    /* The encoding that got further is the likelier one, and its fault the one to mend. */
    return input_refuse(error, "%s:%u: the text is neither UTF-8 nor Big5; " NAME_THE_ENCODING,
                        path, MAX(utf8_line, line_at(text, text->len)));
}

static gboolean check_encoding(const char *encoding, GError **error)
{
    if (encoding == NULL)
        return TRUE;
    /* To iconv, "" is the locale's encoding, and "//IGNORE" an order to drop bad bytes. */
    g_autofree char *probe = g_convert("", 0, "UTF-8", encoding, NULL, NULL, NULL);
    if (probe != NULL && *encoding != '\0' && strchr(encoding, '/') == NULL)
        return TRUE;
    g_autofree char *quoted = typed_text_quote(encoding);
    return input_refuse(error, "the encoding %s is unknown; `iconv -l` lists the names", quoted);
}

static gboolean decode_file(const char *path, const GString *bytes, const char *given,
                            GString *text, GPtrArray *notices, GError **error)
{
    const char *format = identify(bytes, BINARY_FORMATS);
    if (format != NULL)
        return input_refuse(error, "%s: is %s, not text; " SAVE_AS_CSV, path, format);

    const char *encoding = identify(bytes, BYTE_ORDER_MARKS);
    if (encoding == NULL)
        encoding = given != NULL ? given : detect_utf16(bytes);
    if (encoding == NULL)
        return decode_utf8_or_big5(path, bytes, text, notices, error);
    if (!decode(bytes, encoding, text))
        return input_refuse(error, "%s:%u: the text is not valid %s; " SAVE_AS_CSV, path,
                            line_at(text, text->len), encoding);
    return TRUE;
}

char *text_file_read(const char *path, const char *encoding, GPtrArray *notices, GError **error)
{
    if (!check_encoding(encoding, error))
        return NULL;
    g_autoptr(GString) bytes = input_file_read(path, TEXT_FILE_MAX_MIB * 1024, error);
    g_autoptr(GString) text = g_string_new(NULL);
    if (bytes == NULL || !decode_file(path, bytes, encoding, text, notices, error))
        return NULL;

    /* A zero byte would end the string, and hide the lines after it. */
    const char *end = NULL;
    if (!g_utf8_validate_len(text->str, text->len, &end)) {
        input_refuse(error, "%s:%u: holds a zero byte or other data that is not text; " SAVE_AS_CSV,
                     path, line_at(text, (gsize)(end - text->str)));
        return NULL;
    }
    while (end > text->str && (end[-1] == CTRL_Z || end[-1] == '\n'))
        end--;
    if (line_at(text, (gsize)(end - text->str)) > TEXT_FILE_MAX_LINES) {
        input_refuse(error, "%s: is longer than the limit of %d lines", path, TEXT_FILE_MAX_LINES);
        return NULL;
    }
    return g_strdup_printf("%.*s\n", (int)(end - text->str), text->str);
}
