/* Drops each message into a folder, for the MES to pick up. A file gets its name only once it is
 * whole and on the disk. */
#include "reports/mes/carrier.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static gboolean write_whole(int folder, const char *name, GBytes *body)
{
    int file = openat(folder, name, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (file < 0)
        return FALSE;
    gsize left;
    const char *next = g_bytes_get_data(body, &left);
    for (gssize written; left > 0 && (written = write(file, next, left)) > 0; next += written)
        left -= (gsize)written;
    gboolean whole = left == 0 && fsync(file) == 0;
    int cause = errno;
    if (close(file) != 0)
        return FALSE;
    errno = cause;
    return whole;
}

/* The draft's name is the same in every attempt, so a kill leaves nothing behind for long. */
static gboolean drop(int folder, const Parcel *parcel, const char *extension)
{
    g_autofree char *draft = g_strdup_printf(".%s.part", parcel->uuid);
    g_autofree char *name =
        g_strdup_printf("%010" G_GINT64_FORMAT "-%s.%s", parcel->id, parcel->uuid, extension);
    gboolean done = write_whole(folder, draft, parcel->body);
    /* Some network shares cannot sync a folder. */
    if (done && parcel->kind != MESSAGE_TEST)
        done =
            renameat(folder, draft, folder, name) == 0 && (fsync(folder) == 0 || errno == EINVAL);
    int cause = errno;
    unlinkat(folder, draft, 0);
    errno = cause;
    return done;
}

static gboolean send_to_folder(Carrier *carrier, const Parcel *parcel,
                               G_GNUC_UNUSED GCancellable *cancellable, GError **error)
{
    /* It is never made: a share that is not mounted would swallow the results. */
    const Destination *destination = carrier->destination;
    int folder = open(destination->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    gboolean done = folder >= 0 && drop(folder, parcel, destination->format->extension);
    int cause = errno;
    if (folder >= 0)
        close(folder);
    if (done)
        return TRUE;
    g_autofree char *shown = destination_describe(destination);
    return mes_fail(error, MES_ERROR_DOWN, "cannot write into the folder %s: %s", shown,
                    g_strerror(cause));
}

static void free_carrier(Carrier *carrier)
{
    g_free(carrier);
}

Carrier *carrier_new_folder(const Destination *destination)
{
    static const CarrierOps OPS = {send_to_folder, free_carrier};
    Carrier *carrier = g_new(Carrier, 1);
    *carrier = (Carrier){.ops = &OPS, .destination = destination};
    return carrier;
}
