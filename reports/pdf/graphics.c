#include "reports/pdf/graphics.h"

static Graphics functions;
const Graphics *const gfx = &functions;

/* It brings cairo and pango with it. */
static LateLibrary library = {
    .file = "libpangocairo-1.0.so.0",
    .advice = "a PDF needs the package libpangocairo-1.0-0",
    .names = (const char *const[]){GRAPHICS_FUNCTIONS(LATE_NAME) NULL},
    .functions = &functions,
};

gboolean graphics_load(GError **error)
{
    return late_library_load(&library, error);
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
