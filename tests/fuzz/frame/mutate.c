#include "tests/fuzz/frame/mutate.h"

#include "tests/fuzz/frame/fuzz.h"

#define LINE_ENDS "\r\n"
#define WORD_ENDS " \t\r\n,;:{}[]\"'=&?"

static const char *const NUMBERS[] = {
    "0",
    "-0",
    "1",
    "-1",
    "2",
    "7",
    "8",
    "9",
    "16",
    "17",
    "32",
    "33",
    "64",
    "65",
    "255",
    "256",
    "999",
    "1000",
    "9999",
    "10000",
    "65535",
    "65536",
    "1000000",
    "-1000000",
    "2147483647",
    "2147483648",
    "4294967295",
    "4294967296",
    "9223372036",
    "9223372036854775807",
    "18446744073709551616",
    "0.000000001",
    "0.0000000001",
    "999.999999999",
    "1e9",
    "1e-9",
    "1e308",
    "1e999",
    "9.9E37",
    "-9.9E37",
    "9.91E37",
    "nan",
    "inf",
    "0x10",
    "1,5",
    "１２",
    ".",
    "",
};

static const char *const ODDITIES[] = {
    "\"",
    "'",
    "\\",
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    "\r\n",
    " ",
    "{",
    "}",
    "[",
    "]",
    "{}",
    "[]",
    ": ",
    "- ",
    "? ",
    "&a ",
    "*a",
    "#",
    "$",
    "%s%n",
    "..",
    "/",
    "null",
    "true",
    "~",
    "\xFF",
    "\xC3",
    "\xED\xA0\x80",
    "\xEF\xBB\xBF",
    "\xC2\xA0",
    "\xE2\x80\x8B",
    "\xE3\x80\x80",
    "\x1A",
    "點",
    "😀",
    "\\u0000",
    "\\ud800",
};

typedef struct {
    gsize start;
    gsize length;
} Piece;

static gsize below(GRand *random, gsize bound)
{
    return bound > 0 ? (gsize)g_rand_int_range(random, 0, (gint32)bound) : 0;
}

#define ONE_OF(random, array) (array)[below(random, G_N_ELEMENTS(array))]

static Piece piece_around(const char *text, gsize size, gsize at, const char *ends)
{
    gsize start = at;
    while (start > 0 && strchr(ends, text[start - 1]) == NULL)
        start--;
    while (at < size && strchr(ends, text[at]) == NULL)
        at++;
    return (Piece){start, at - start};
}

static Piece any_piece(const GString *input, const char *ends, GRand *random)
{
    return piece_around(input->str, input->len, below(random, input->len), ends);
}

static void replace(GString *input, Piece piece, const char *text, gsize length)
{
    g_string_erase(input, (gssize)piece.start, (gssize)piece.length);
    g_string_insert_len(input, (gssize)piece.start, text, (gssize)length);
}

static void change_number(GString *input, GRand *random)
{
    gsize at = below(random, input->len);
    while (at < input->len && !g_ascii_isdigit(input->str[at]))
        at++;
    const char *number = ONE_OF(random, NUMBERS);
    replace(input, piece_around(input->str, input->len, at, WORD_ENDS "#"), number, strlen(number));
}

static void borrow(GString *input, const Seeds *seeds, const char *ends, GRand *random)
{
    gsize size;
    const char *seed = g_bytes_get_data(seeds->pdata[below(random, seeds->len)], &size);
    if (size == 0)
        return;
    Piece taken = piece_around(seed, size, below(random, size), ends);
    replace(input, any_piece(input, ends, random), seed + taken.start, taken.length);
}

/* With the separator after it. */
static void repeat(GString *input, const char *ends, guint times, GRand *random)
{
    Piece piece = any_piece(input, ends, random);
    gsize length = MIN(piece.length + 1, input->len - piece.start);
    g_autoptr(GString) copies = g_string_new(NULL);
    for (guint i = 0; i < times && copies->len < FUZZ_MAX_INPUT; i++)
        g_string_append_len(copies, input->str + piece.start, (gssize)length);
    replace(input, (Piece){piece.start, length}, copies->str, copies->len);
}

static void change_once(GString *input, const Seeds *seeds, GRand *random)
{
    const char *ends = g_rand_boolean(random) ? LINE_ENDS : WORD_ENDS;
    const char *oddity = ONE_OF(random, ODDITIES);
    gsize at = below(random, input->len);
    switch (below(random, 12)) {
    case 0:
        replace(input, (Piece){at, MIN(input->len, 1)}, &(char){(char)below(random, 256)}, 1);
        break;
    case 1:
        replace(input, (Piece){at, 0}, oddity, strlen(oddity));
        break;
    case 2:
        replace(input, any_piece(input, WORD_ENDS, random), oddity, strlen(oddity));
        break;
    case 3:
        g_string_truncate(input, at);
        break;
    case 4:
    case 5:
        repeat(input, ends, 0, random);
        break;
    case 6:
        repeat(input, ends, 2U << below(random, 8), random);
        break;
    case 7:
    case 8:
        borrow(input, seeds, ends, random);
        break;
    default:
        change_number(input, random);
    }
}

void mutate(GString *input, const Seeds *seeds, GRand *random)
{
    do {
        change_once(input, seeds, random);
        g_string_truncate(input, FUZZ_MAX_INPUT);
    } while (g_rand_boolean(random));
}
