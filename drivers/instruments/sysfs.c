#include "drivers/instruments/sysfs.h"

#include "drivers/instruments/reading.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MAX_ATTRIBUTE_BYTES 128

typedef struct {
    Instrument instrument;
    char *class_folder;
    char *name;
    char *bus_path; /* between slashes, or NULL */
    char *folder;
} Sysfs;

/* NULL with errno set. */
static char *read_text(const char *folder, const char *attribute)
{
    g_autofree char *path = g_build_filename(folder, attribute, NULL);
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return NULL;
    char bytes[MAX_ATTRIBUTE_BYTES + 1];
    gssize length = read(fd, bytes, sizeof bytes);
    int cause = length < 0 ? errno : 0;
    close(fd);
    /* Cut short, or at a NUL, it would read as another number. */
    if (length > MAX_ATTRIBUTE_BYTES)
        cause = EFBIG;
    else if (length > 0 && memchr(bytes, '\0', (gsize)length) != NULL)
        cause = EILSEQ;
    errno = cause;
    return cause == 0 ? g_strstrip(g_strndup(bytes, (gsize)length)) : NULL;
}

/* In sysfs the folder itself lies below its bus device, and `device` points at that. */
static char *bus_device_of(const char *folder)
{
    g_autofree char *device = g_build_filename(folder, "device", NULL);
    char *real = realpath(device, NULL);
    return real != NULL ? real : realpath(folder, NULL);
}

static gboolean is_on_bus(const Sysfs *self, const char *bus_device)
{
    g_autofree char *closed = g_strconcat(bus_device, "/", NULL);
    return self->bus_path == NULL || strstr(closed, self->bus_path) != NULL;
}

gboolean sysfs_find(Instrument *instrument, GError **error)
{
    Sysfs *self = (Sysfs *)instrument;
    g_autoptr(GString) seen = g_string_new(NULL);
    g_autofree char *identity = NULL;
    guint n_found = 0;
    g_autoptr(GDir) dir = g_dir_open(self->class_folder, 0, NULL);
    for (const char *entry; dir != NULL && (entry = g_dir_read_name(dir)) != NULL;) {
        g_autofree char *folder = g_build_filename(self->class_folder, entry, NULL);
        g_autofree char *name = read_text(folder, "name");
        g_autofree char *bus_device = bus_device_of(folder);
        if (name == NULL || bus_device == NULL)
            continue;
        g_autofree char *place = g_path_get_basename(bus_device);
        g_string_append_printf(seen, "%s%s at %s", seen->len > 0 ? ", " : "", name, place);
        if (!g_str_equal(name, self->name) || !is_on_bus(self, bus_device) || n_found++ > 0)
            continue;
        identity = g_strdup_printf("%s at %s", name, place);
        g_free(self->folder);
        self->folder = g_steal_pointer(&folder);
    }
    if (n_found == 1) {
        instrument_set_identity(instrument, g_steal_pointer(&identity));
        return TRUE;
    }
    return instrument_fail(instrument->label, error, FIXTURE_ERROR_FAILED,
                           "%s \"%s\" matches in %s, which has %s; %s",
                           n_found == 0 ? "no" : "more than one", self->name, self->class_folder,
                           seen->len > 0 ? seen->str : "no devices",
                           n_found == 0 ? "check its wiring, its driver and its overlay"
                                        : "give its bus path as the address");
}

gboolean sysfs_has(const Instrument *instrument, const char *attribute)
{
    g_autofree char *path = g_build_filename(((const Sysfs *)instrument)->folder, attribute, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static gboolean fail(const Instrument *instrument, const char *verb, const char *attribute,
                     int cause, GError **error)
{
    const char *cure = cause == ENOENT   ? "check the channel"
                       : cause == EACCES ? "give this user access to it with a udev rule"
                                         : "check its wiring";
    return instrument_fail(instrument->label, error, FIXTURE_ERROR_FAILED, "cannot %s %s: %s; %s",
                           verb, attribute, g_strerror(cause), cure);
}

gboolean sysfs_read(const Instrument *instrument, const char *attribute, double *value,
                    GError **error)
{
    g_autofree char *text = read_text(((const Sysfs *)instrument)->folder, attribute);
    if (text == NULL)
        return fail(instrument, "read", attribute, errno, error);
    g_autofree char *identity = g_strjoin(" ", instrument->label, attribute, NULL);
    return reading_parse(identity, text, text, value, error);
}

gboolean sysfs_write(const Instrument *instrument, const char *attribute, gint64 value,
                     GError **error)
{
    g_autofree char *path = g_build_filename(((const Sysfs *)instrument)->folder, attribute, NULL);
    g_autofree char *text = g_strdup_printf("%" G_GINT64_FORMAT "\n", value);
    int fd = open(path, O_WRONLY | O_TRUNC | O_NONBLOCK | O_CLOEXEC);
    gboolean written = fd >= 0 && write(fd, text, strlen(text)) >= 0;
    int cause = errno;
    if (fd >= 0)
        close(fd);
    if (!written)
        return fail(instrument, "write", attribute, cause, error);
    double held = NAN;
    return sysfs_read(instrument, attribute, &held, error) &&
           (held == (double)value ||
            instrument_fail(instrument->label, error, FIXTURE_ERROR_FAILED,
                            "%s holds %g after %s was written; check the device's range", attribute,
                            held, g_strchomp(text)));
}

static void sysfs_clear(Instrument *instrument)
{
    Sysfs *self = (Sysfs *)instrument;
    g_free(self->class_folder);
    g_free(self->name);
    g_free(self->bus_path);
    g_free(self->folder);
}

Instrument *sysfs_new(const InstrumentConfig *config, const SysfsConfig *sysfs,
                      const char *class_path)
{
    static const InstrumentOps ops = {sysfs_find, sysfs_clear};
    Sysfs *self = instrument_new(sizeof *self, &ops, config);
    self->class_folder = g_build_filename(sysfs->root, class_path, NULL);
    self->name = g_strdup(sysfs->name);
    if (sysfs->bus_path != NULL)
        self->bus_path = g_build_path("/", "/", sysfs->bus_path, "/", NULL);
    return &self->instrument;
}
