#include "reports/pdf/graphics.h"

#include <dlfcn.h>
#include <gio/gio.h>

/* It brings cairo and pango with it. */
#define LIBRARY "libpangocairo-1.0.so.0"

static Graphics functions;
const Graphics *const gfx = &functions;

/* Returns what went wrong, or NULL. */
static gpointer load(gpointer unused G_GNUC_UNUSED)
{
#define GRAPHICS_SLOT(name) {#name, &functions.name},
    static const struct {
        const char *name;
        void *slot;
    } SLOTS[] = {GRAPHICS_FUNCTIONS(GRAPHICS_SLOT)};

    void *library = dlopen(LIBRARY, RTLD_LAZY);
    if (library == NULL)
        return g_strdup(dlerror());
    for (gsize i = 0; i < G_N_ELEMENTS(SLOTS); i++) {
        void *address = dlsym(library, SLOTS[i].name);
        if (address == NULL)
            return g_strdup(dlerror());
        memcpy(SLOTS[i].slot, &address, sizeof address);
    }
    return NULL;
}

gboolean graphics_load(GError **error)
{
    static GOnce once = G_ONCE_INIT;
    const char *trouble = g_once(&once, load, NULL);
    if (trouble != NULL)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    "a PDF needs the package libpangocairo-1.0-0: %s", trouble);
    return trouble == NULL;
}

#ifdef __SANITIZE_ADDRESS__
/* Fontconfig keeps its caches behind offsets, which LeakSanitizer cannot follow. */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig.so";
}

const char *__lsan_default_options(void);
const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}
#endif
