#include "station/cli/terminal.h"

#include <errno.h>
#include <unistd.h>

#define BRAILLE_BLANK 0x2800

static gboolean await_input(GCancellable *cancellable)
{
    GPollFD fds[2] = {{.fd = STDIN_FILENO, .events = G_IO_IN}};
    gboolean watches = g_cancellable_make_pollfd(cancellable, &fds[1]);
    while (g_poll(fds, watches ? 2 : 1, -1) < 0 && errno == EINTR)
        continue;
    if (watches)
        g_cancellable_release_fd(cancellable);
    return !g_cancellable_is_cancelled(cancellable);
}

char *terminal_ask(const Terminal *terminal, const char *prompt, GError **error)
{
    cli_tell(terminal->cli, "%s > ", prompt);
    /* A byte at a time, past stdio: poll() cannot see what a buffer already holds. */
    g_autoptr(GString) line = g_string_new(NULL);
    char byte = 0;
    while (await_input(terminal->cancellable) && read(STDIN_FILENO, &byte, 1) == 1 && byte != '\n')
        g_string_append_c(line, byte);

    g_autofree char *answer = g_strstrip(g_utf8_make_valid(line->str, -1));
    if (byte == '\n' && g_ascii_strcasecmp(answer, "q") != 0)
        return g_steal_pointer(&answer);
    cli_tell(terminal->cli, "\n");
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "aborted");
    return NULL;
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

void terminal_draw_glass(const Terminal *terminal, const Bitmap *dots, const ProductGlass *glass)
{
    g_autoptr(Bitmap) spaced = space_characters(dots, glass);
    for (guint top = 0; top < spaced->height; top += 4) {
        g_autoptr(GString) line = g_string_new(NULL);
        for (guint left = 0; left < spaced->width; left += 2)
            g_string_append_unichar(line, braille_at(spaced, left, top));
        cli_tell(terminal->cli, "│%s│\n", line->str);
    }
}
