#include "inspection/text/input_file.h"

#include "inspection/input_error.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#define KIB 1024U
#define BLOCK_BYTES 16384

static gboolean refuse_opening(const char *path, GError **error)
{
    return input_refuse(error, "%s: cannot be opened: %s", path, g_strerror(errno));
}

static gboolean is_own_terminal(const struct stat *status)
{
    struct stat input;
    return isatty(STDIN_FILENO) && fstat(STDIN_FILENO, &input) == 0 &&
           input.st_rdev == status->st_rdev;
}

/* Before it is opened, since that alone resets some devices on a serial port. */
static gboolean check_kind(const char *path, struct stat *status, GError **error)
{
    if (stat(path, status) != 0)
        return refuse_opening(path, error);
    if (S_ISDIR(status->st_mode))
        return input_refuse(error, "%s: is a folder, not a file", path);
    return S_ISREG(status->st_mode) || S_ISFIFO(status->st_mode) || is_own_terminal(status) ||
           input_refuse(error, "%s: is a device or a socket, not a file", path);
}

/* poll() is silent both while a writer is thinking and while there has never been one. tee() tells
 * the two apart and takes nothing out: it would block for the first, and finds the end for the
 * second. */
static gboolean has_writer(int fifo)
{
    if (poll(&(struct pollfd){.fd = fifo, .events = POLLIN}, 1, INPUT_FILE_WRITER_WAIT_S * 1000) >
        0)
        return TRUE;
    int spare[2];
    if (pipe2(spare, O_CLOEXEC) != 0)
        return TRUE;
    gboolean at_end = tee(fifo, spare[1], 1, SPLICE_F_NONBLOCK) == 0;
    close(spare[0]);
    close(spare[1]);
    return !at_end;
}

GInputStream *input_file_open(const char *path, GError **error)
{
    struct stat status;
    if (!check_kind(path, &status, error))
        return NULL;
    /* Without O_NONBLOCK a pipe's opening waits for a writer. The stream polls before it reads. */
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (fd < 0) {
        refuse_opening(path, error);
        return NULL;
    }
    g_autoptr(GInputStream) stream = g_unix_input_stream_new(fd, TRUE);
    if (!S_ISFIFO(status.st_mode) || has_writer(fd))
        return g_steal_pointer(&stream);
    input_refuse(error, "%s: is a pipe that no program has opened for writing within %d s", path,
                 INPUT_FILE_WRITER_WAIT_S);
    return NULL;
}

static void refuse_size(const char *path, guint most_kib, GError **error)
{
    gboolean in_mib = most_kib % KIB == 0;
    input_refuse(error, "%s: is larger than the limit of %u %s", path,
                 in_mib ? most_kib / KIB : most_kib, in_mib ? "MiB" : "KiB");
}

GString *input_file_read(const char *path, guint most_kib, GError **error)
{
    g_autoptr(GInputStream) stream = input_file_open(path, error);
    if (stream == NULL)
        return NULL;
    g_autoptr(GString) bytes = g_string_new(NULL);
    while (bytes->len <= (gsize)most_kib * KIB) {
        char block[BLOCK_BYTES];
        g_autoptr(GError) cause = NULL;
        gssize n = g_input_stream_read(stream, block, sizeof block, NULL, &cause);
        if (n == 0)
            return g_steal_pointer(&bytes);
        if (n < 0) {
            input_refuse(error, "%s: cannot be read: %s", path, cause->message);
            return NULL;
        }
        g_string_append_len(bytes, block, n);
    }
    refuse_size(path, most_kib, error);
    return NULL;
}
