#include "reports/mes/courier_turn.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#define TURNS_FILE "mes.lock"
#define LOOK_AGAIN_MS 20

/* A lock on one byte of an empty file, which belongs to the descriptor. */
struct CourierTurn {
    int descriptor;
};

CourierTurn *courier_turn_take(const char *database, gint64 destination_id,
                               GCancellable *cancellable, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(database);
    g_autofree char *path = g_build_filename(folder, TURNS_FILE, NULL);
    struct flock byte = {
        .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = (off_t)destination_id, .l_len = 1};
    g_autoptr(CourierTurn) turn = g_new(CourierTurn, 1);
    turn->descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    while (turn->descriptor < 0 || fcntl(turn->descriptor, F_OFD_SETLK, &byte) != 0) {
        int cause = errno;
        if (cause != EAGAIN) {
            g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(cause),
                        "cannot lock %s: %s", path, g_strerror(cause));
            return NULL;
        }
        courier_turn_sleep(LOOK_AGAIN_MS, cancellable);
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return NULL;
    }
    return g_steal_pointer(&turn);
}

void courier_turn_free(CourierTurn *turn)
{
    if (turn->descriptor >= 0)
        close(turn->descriptor);
    g_free(turn);
}

void courier_turn_sleep(guint milliseconds, GCancellable *cancellable)
{
    GPollFD cancelled;
    gboolean watched = g_cancellable_make_pollfd(cancellable, &cancelled);
    g_poll(&cancelled, watched ? 1 : 0, (gint)milliseconds);
    if (watched)
        g_cancellable_release_fd(cancellable);
}
