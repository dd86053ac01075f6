/* Preloaded into the unchanged program, it puts an SQLite VFS over the usual one. That writes down
 * each write, truncation and sync, and spoils the one that it is told to. tests/e2e/disk.py sets
 * its variables, and works out from the trace what a power cut would have left.
 *
 *   DISK_TRACE     the file that the trace is appended to
 *   DISK_FAULT     error, full or stop, at the operation numbered DISK_FAULT_AT, from 1
 *   DISK_STRUCK    a file that is made when the fault strikes. A full disk lasts until it is gone
 *   DISK_DELAY_US  added to each operation, as on a memory card
 *   DISK_NO_SYNCS  if set, syncs do nothing, as under synchronous=OFF */
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sqlite3.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

/* Long enough for a verdict that did not wait for the disk to reach the screen. */
#define STALL_US 20000

typedef struct {
    sqlite3_io_methods methods; /* the usual ones, with three replaced */
    const sqlite3_io_methods *usual;
    const char *path;
} Cover;

static sqlite3_vfs *usual_vfs;
static sqlite3_vfs vfs;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int trace_file;
static long n_operations;

static long number_of(const char *variable)
{
    const char *text = getenv(variable);
    return text != NULL ? strtol(text, NULL, 10) : 0;
}

static const char *text_of(const char *variable)
{
    const char *text = getenv(variable);
    return text != NULL ? text : "";
}

/* A line of "KIND OFFSET SIZE PATH", and then the bytes. */
static void trace(const char *kind, const char *path, sqlite3_int64 offset, const void *bytes,
                  int size)
{
    char line[4200];
    int length = snprintf(line, sizeof line, "%s %lld %d %s\n", kind, offset, size, path);
    struct iovec parts[] = {{line, (size_t)length}, {(void *)bytes, (size_t)size}};
    if (writev(trace_file, parts, 2) != length + size)
        abort();
}

/* Begins an operation, and returns its status: `failure` for an error. */
static int begin(int failure, bool needs_room)
{
    pthread_mutex_lock(&lock);
    const char *fault = text_of("DISK_FAULT");
    bool is_full = strcmp(fault, "full") == 0;
    if (number_of("DISK_DELAY_US") > 0)
        usleep((useconds_t)number_of("DISK_DELAY_US"));
    if (++n_operations != number_of("DISK_FAULT_AT"))
        return is_full && needs_room && access(text_of("DISK_STRUCK"), F_OK) == 0 ? SQLITE_FULL
                                                                                  : SQLITE_OK;
    close(open(text_of("DISK_STRUCK"), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
    if (strcmp(fault, "stop") == 0) {
        usleep(STALL_US);
        raise(SIGKILL);
    }
    return is_full && needs_room ? SQLITE_FULL : failure;
}

static int end(int status)
{
    pthread_mutex_unlock(&lock);
    return status;
}

static Cover *cover_of(sqlite3_file *file)
{
    return (Cover *)((char *)file + usual_vfs->szOsFile);
}

/* A write that fails has got half way. */
static int write_file(sqlite3_file *file, const void *bytes, int size, sqlite3_int64 offset)
{
    const Cover *cover = cover_of(file);
    int status = begin(SQLITE_IOERR_WRITE, true);
    int done = status == SQLITE_OK ? size : size / 2;
    trace("write", cover->path, offset, bytes, done);
    int own_status = cover->usual->xWrite(file, bytes, done, offset);
    return end(status != SQLITE_OK ? status : own_status);
}

static int truncate_file(sqlite3_file *file, sqlite3_int64 size)
{
    const Cover *cover = cover_of(file);
    int status = begin(SQLITE_IOERR_TRUNCATE, false);
    if (status != SQLITE_OK)
        return end(status);
    trace("truncate", cover->path, size, NULL, 0);
    return end(cover->usual->xTruncate(file, size));
}

/* The line in the trace is the sync: the real disk is never cut off, and need not be waited for. */
static int sync_file(sqlite3_file *file, int flags)
{
    (void)flags;
    int status = begin(SQLITE_IOERR_FSYNC, false);
    const char *kind = getenv("DISK_NO_SYNCS") == NULL ? "sync" : "skip";
    trace(status == SQLITE_OK ? kind : "lose", cover_of(file)->path, 0, NULL, 0);
    return end(status);
}

static int delete_file(sqlite3_vfs *self, const char *path, int sync_folder)
{
    (void)self;
    pthread_mutex_lock(&lock);
    int status = usual_vfs->xDelete(usual_vfs, path, 0);
    if (status == SQLITE_OK)
        trace("delete", path, sync_folder, NULL, 0);
    return end(status);
}

/* A file without a name is a scratch file, which nothing reads after a crash. */
static int open_file(sqlite3_vfs *self, const char *path, sqlite3_file *file, int flags,
                     int *flags_out)
{
    (void)self;
    int status = usual_vfs->xOpen(usual_vfs, path, file, flags, flags_out);
    if (status != SQLITE_OK || path == NULL)
        return status;
    Cover *cover = cover_of(file);
    *cover = (Cover){*file->pMethods, file->pMethods, path};
    cover->methods.xWrite = write_file;
    cover->methods.xTruncate = truncate_file;
    cover->methods.xSync = sync_file;
    file->pMethods = &cover->methods;
    return SQLITE_OK;
}

__attribute__((constructor)) static void install(void)
{
    trace_file = open(text_of("DISK_TRACE"), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    usual_vfs = sqlite3_vfs_find(NULL);
    if (trace_file < 0 || usual_vfs == NULL)
        abort();
    vfs = *usual_vfs;
    vfs.zName = "faulty";
    vfs.szOsFile += (int)sizeof(Cover);
    vfs.xOpen = open_file;
    vfs.xDelete = delete_file;
    sqlite3_vfs_register(&vfs, 1);
}
