#include "tests/fuzz/frame/scripted_link.h"

#include <errno.h>
#include <sys/eventfd.h>

static const uint8_t *unread;
static size_t n_unread;

/* The link only ever closes it. */
static int open_script(G_GNUC_UNUSED const Endpoint *endpoint, G_GNUC_UNUSED Patience patience,
                       G_GNUC_UNUSED GError **error)
{
    return eventfd(0, EFD_CLOEXEC);
}

static gssize swallow(G_GNUC_UNUSED int fd, G_GNUC_UNUSED const char *bytes, gsize length,
                      G_GNUC_UNUSED Patience patience)
{
    return (gssize)length;
}

static gssize recite(G_GNUC_UNUSED int fd, char *bytes, gsize length,
                     G_GNUC_UNUSED Patience patience)
{
    if (n_unread == 0) {
        errno = ETIMEDOUT;
        return -1;
    }
    const uint8_t *end = memchr(unread, '\n', n_unread);
    length = MIN(length, end != NULL ? (size_t)(end - unread) + 1 : n_unread);
    memcpy(bytes, unread, length);
    unread += length;
    n_unread -= length;
    return (gssize)length;
}

LinkConfig scripted_link(const uint8_t *script, size_t size)
{
    static const Transport SCRIPT = {open_script, swallow, recite, .keeps_reply = TRUE};
    unread = script;
    n_unread = size;
    return (LinkConfig){.endpoint = {.transport = &SCRIPT, .place = "script"}, .terminator = "\n"};
}
