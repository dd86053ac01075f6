/* Fuzzed text names hosts, devices and files, and is only to be parsed. So a target fails, before
 * anything is reached, if it asks for a socket or the project's code opens a path outside its
 * folder. socket() wins over the C library's, and the linker's --wrap sends open() here. */
#include "tests/fuzz/frame/fuzz.h"

#include <fcntl.h>
#include <sys/socket.h>

int socket(G_GNUC_UNUSED int domain, G_GNUC_UNUSED int type, G_GNUC_UNUSED int protocol)
{
    fuzz_fail(__FILE__, __LINE__, "no target makes a socket", NULL);
}

// NOLINTBEGIN(clang-diagnostic-reserved-identifier)
int __wrap_open(const char *path, int flags, ...);

int __wrap_open(const char *path, int flags, ...)
{
    g_autofree char *plain = g_canonicalize_filename(path, NULL);
    HOLDS(g_str_has_prefix(plain, fuzz_folder()), path);
    return openat(AT_FDCWD, path, flags, 0666);
}
// NOLINTEND(clang-diagnostic-reserved-identifier)
