#include "station/cli/terminal.h"

#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#define BRAILLE_BLANK 0x2800
#define ATTEND_MS 20
#define MOST_LINE_KIB 16
#define USUAL_COLUMNS 80U
#define FEWEST_COLUMNS 40U
/* A character of 5 dots with its gap, or one of 6. */
#define CELLS_PER_CHARACTER 3U

static gboolean attend(const Terminal *terminal, GError **error)
{
    return !g_cancellable_set_error_if_cancelled(terminal->cancellable, error) &&
           (terminal->fixture == NULL || fixture_attend(terminal->fixture, error));
}

static gboolean has_input(void)
{
    return g_poll(&(GPollFD){.fd = STDIN_FILENO, .events = G_IO_IN}, 1, ATTEND_MS) > 0;
}

/* A byte at a time, past stdio: poll() cannot see what a buffer already holds. */
static gboolean read_byte(char *byte)
{
    return read(STDIN_FILENO, byte, 1) == 1;
}

static gboolean abort_asked(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "aborted");
    return FALSE;
}

static gboolean read_line(const Terminal *terminal, GString *line, GError **error)
{
    while (attend(terminal, error)) {
        char byte;
        if (!has_input())
            continue;
        if (!read_byte(&byte))
            return abort_asked(error);
        if (byte == '\n')
            return attend(terminal, error);
        if (line->len == (gsize)MOST_LINE_KIB * 1024) {
            cli_warn("the answer is longer than the limit of %d KiB", MOST_LINE_KIB);
            return abort_asked(error);
        }
        g_string_append_c(line, byte);
    }
    return FALSE;
}

char *terminal_ask(const Terminal *terminal, const char *prompt, GError **error)
{
    cli_tell(terminal->cli, "%s > ", prompt);
    g_autoptr(GString) line = g_string_new(NULL);
    if (read_line(terminal, line, error)) {
        g_autofree char *answer = g_strstrip(g_utf8_make_valid(line->str, -1));
        if (g_ascii_strcasecmp(answer, "q") != 0)
            return g_steal_pointer(&answer);
        abort_asked(error);
    }
    cli_tell(terminal->cli, "\n");
    return NULL;
}

void terminal_discard_input(void)
{
    tcflush(STDIN_FILENO, TCIFLUSH);
}

guint terminal_columns(void)
{
    struct winsize window;
    if (ioctl(STDIN_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0)
        return USUAL_COLUMNS;
    return MAX(window.ws_col, FEWEST_COLUMNS);
}

gboolean terminal_pause(const Terminal *terminal, guint seconds, gboolean needs_input,
                        GError **error)
{
    gint64 end_us = g_get_monotonic_time() + seconds * G_TIME_SPAN_SECOND;
    gboolean listening = TRUE;
    char byte = 0;
    while (byte != '\n' && (listening || !needs_input) && g_get_monotonic_time() < end_us &&
           !g_cancellable_is_cancelled(terminal->cancellable)) {
        if (!fixture_attend(terminal->fixture, error))
            return FALSE;
        if (!listening)
            g_usleep(ATTEND_MS * G_TIME_SPAN_MILLISECOND);
        else if (has_input())
            listening = read_byte(&byte);
    }
    return TRUE;
}

static gboolean ask_number(gpointer data, const char *prompt, const char *unit, double *value,
                           GError **error)
{
    const Terminal *terminal = data;
    g_autofree char *question = g_strdup_printf("%s, in %s", prompt, unit);
    while (TRUE) {
        g_autofree char *answer = terminal_ask(terminal, question, error);
        if (answer == NULL)
            return FALSE;
        Decimal number;
        g_autoptr(GError) refusal = NULL;
        if (decimal_parse(answer, &number, &refusal)) {
            *value = decimal_to_double(number);
            return TRUE;
        }
        cli_tell(terminal->cli, "  %s\n", refusal->message);
    }
}

Typist terminal_as_typist(Terminal *terminal)
{
    return (Typist){ask_number, terminal};
}

gboolean terminal_choose(const Terminal *terminal, const char *prompt, const char *keys, char *key,
                         GError **error)
{
    do {
        g_autofree char *answer = terminal_ask(terminal, prompt, error);
        if (answer == NULL)
            return FALSE;
        *key = (char)(*answer != '\0' ? g_ascii_tolower(*answer) : '\n');
    } while (strchr(keys, *key) == NULL);
    return TRUE;
}

static Bitmap *space_characters(const Bitmap *dots, const ProductGlass *glass)
{
    guint cell_width = glass->columns > 0 ? dots->width / glass->columns : dots->width;
    guint cell_height = glass->rows > 0 ? dots->height / glass->rows : dots->height;
    /* The gaps keep each character on whole Braille cells, which are 2 dots by 4. */
    Bitmap *spaced = bitmap_new(dots->width + (dots->width - 1) / cell_width,
                                dots->height + (dots->height - 1) / cell_height * 4);
    for (guint y = 0; y < dots->height; y++) {
        for (guint x = 0; x < dots->width; x++)
            bitmap_set(spaced, x + x / cell_width, y + y / cell_height * 4, bitmap_get(dots, x, y));
    }
    return spaced;
}

static gunichar braille_at(const Bitmap *dots, guint left, guint top)
{
    static const guint8 BITS[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    gunichar cell = BRAILLE_BLANK;
    for (guint y = top; y < MIN(top + 4, dots->height); y++) {
        for (guint x = left; x < MIN(left + 2, dots->width); x++)
            cell |= bitmap_get(dots, x, y) ? BITS[y - top][x - left] : 0;
    }
    return cell;
}

/* An edge that is only a cut is dotted. */
static void draw_strip(const Terminal *terminal, const Bitmap *dots, guint from_x, guint to_x)
{
    for (guint top = 0; top < dots->height; top += 4) {
        g_autoptr(GString) line = g_string_new(NULL);
        for (guint left = from_x; left < to_x; left += 2)
            g_string_append_unichar(line, braille_at(dots, left, top));
        cli_tell(terminal->cli, "%s%s%s\n", from_x > 0 ? "┊" : "│", line->str,
                 to_x < dots->width ? "┊" : "│");
    }
}

static guint divide_up(guint a, guint b)
{
    return (a + b - 1) / b;
}

void terminal_draw_glass(const Terminal *terminal, const Bitmap *dots, const ProductGlass *glass)
{
    g_autoptr(Bitmap) spaced = space_characters(dots, glass);
    guint n_characters = divide_up(spaced->width, 2 * CELLS_PER_CHARACTER);
    guint n_strips = divide_up(n_characters, (terminal_columns() - 2) / CELLS_PER_CHARACTER);
    guint strip_width = divide_up(n_characters, n_strips) * 2 * CELLS_PER_CHARACTER;
    for (guint x = 0; x < spaced->width; x += strip_width) {
        if (x > 0)
            cli_tell(terminal->cli, "and to the right of that:\n");
        draw_strip(terminal, spaced, x, MIN(x + strip_width, spaced->width));
    }
}
