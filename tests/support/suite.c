#include "tests/support/suite.h"

#include <CUnit/Basic.h>
#include <glib/gstdio.h>
#include <math.h>

#define EXIT_SKIPPED 77

static gboolean skipped;
static GPtrArray *scratch_dirs;

// NOLINTNEXTLINE(misc-no-recursion): a folder is a tree
static void remove_tree(gpointer owned_path)
{
    g_autofree char *path = owned_path;
    g_autoptr(GDir) dir = g_dir_open(path, 0, NULL);
    for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;)
        remove_tree(g_build_filename(path, name, NULL));
    g_remove(path);
}

int suite_run(const char *name, const Test *tests, gsize n_tests)
{
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    scratch_dirs = g_ptr_array_new_with_free_func(remove_tree);
    CU_pSuite suite = CU_add_suite(name, NULL, NULL);
    for (gsize i = 0; i < n_tests; i++)
        CU_add_test(suite, tests[i].name, tests[i].run);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    guint failures = CU_get_number_of_failures();
    CU_cleanup_registry();
    g_ptr_array_unref(scratch_dirs);
    if (failures > 0)
        return EXIT_FAILURE;
    return skipped ? EXIT_SKIPPED : EXIT_SUCCESS;
}

char *suite_shared_path(const char *relative)
{
    const char *shared = SOURCE_DIR "/../shared";
    if (g_file_test(shared, G_FILE_TEST_IS_DIR))
        return g_build_filename(shared, relative, NULL);
    if (g_getenv("CI") != NULL)
        suite_check(FALSE, "../shared is present", __FILE__, __LINE__);
    g_print("skipped: needs ../shared/%s\n", relative);
    skipped = TRUE;
    return NULL;
}

const char *suite_scratch_dir(void)
{
    g_autoptr(GError) error = NULL;
    char *path = g_dir_make_tmp("lcdqc-test-XXXXXX", &error);
    REQUIRE_NO_ERROR(error);
    g_ptr_array_add(scratch_dirs, path);
    return path;
}

gboolean suite_check(gboolean holds, const char *text, const char *file, guint line)
{
    return CU_assertImplementation(holds, line, text, file, "", CU_FALSE);
}

G_GNUC_PRINTF(4, 5)
static gboolean check_formatted(gboolean holds, const char *file, guint line, const char *format,
                                ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = holds ? NULL : g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return suite_check(holds, holds ? "" : text, file, line);
}

gboolean suite_check_int(gint64 got, gint64 want, const char *text, const char *file, guint line)
{
    return check_formatted(got == want, file, line,
                           "%s is %" G_GINT64_FORMAT ", not %" G_GINT64_FORMAT, text, got, want);
}

gboolean suite_check_near(double got, double want, double tolerance, const char *text,
                          const char *file, guint line)
{
    return check_formatted(fabs(got - want) <= tolerance, file, line, "%s is %.12g, not %.12g",
                           text, got, want);
}

static const char *or_null(const char *text)
{
    return text != NULL ? text : "(null)";
}

gboolean suite_check_str(const char *got, const char *want, const char *text, const char *file,
                         guint line)
{
    return check_formatted(g_strcmp0(got, want) == 0, file, line, "%s is \"%s\", not \"%s\"", text,
                           or_null(got), or_null(want));
}

gboolean suite_check_contains(const char *text, const char *part, const char *file, guint line)
{
    return check_formatted(text != NULL && strstr(text, part) != NULL, file, line,
                           "\"%s\" lacks \"%s\"", or_null(text), part);
}

gboolean suite_check_error(GError **error, GQuark domain, int code, const char *part,
                           const char *file, guint line)
{
    g_autoptr(GError) got = g_steal_pointer(error);
    if (got == NULL)
        return check_formatted(FALSE, file, line, "no error, where \"%s\" was due", part);
    return check_formatted(g_error_matches(got, domain, code), file, line,
                           "\"%s\" has another domain or code", got->message) &&
           suite_check_contains(got->message, part, file, line);
}

void suite_abandon(const char *text, const char *file, guint line)
{
    CU_assertImplementation(CU_FALSE, line, text, file, "", CU_TRUE);
    abort(); /* CUnit has jumped out of the test by now. */
}
