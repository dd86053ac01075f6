#include "reports/late_library.h"

#include <dlfcn.h>
#include <gio/gio.h>

/* Returns what went wrong, or NULL. */
static gpointer load(gpointer data)
{
    const LateLibrary *library = data;
    void *handle = dlopen(library->file, RTLD_LAZY);
    if (handle == NULL)
        return g_strdup(dlerror());
    for (gsize i = 0; library->names[i] != NULL; i++) {
        void *address = dlsym(handle, library->names[i]);
        if (address == NULL)
            return g_strdup(dlerror());
        memcpy((char *)library->functions + i * sizeof address, &address, sizeof address);
    }
    if (library->prepare != NULL)
        library->prepare();
    return NULL;
}

gboolean late_library_load(LateLibrary *library, GError **error)
{
    const char *trouble = g_once(&library->once, load, library);
    if (trouble != NULL)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, "%s: %s", library->advice,
                    trouble);
    return trouble == NULL;
}
