/* The frame of a CUnit program, and checks that print what they got. */
#pragma once

#include <CUnit/CUnit.h>
#include <glib.h>

typedef struct {
    const char *name;
    void (*run)(void);
} Test;

// clang-format off
#define TEST(function) {#function, function}
// clang-format on

#define SUITE_MAIN(...)                                         \
    int main(void)                                              \
    {                                                           \
        static const Test tests[] = {__VA_ARGS__};              \
        return suite_run(__FILE__, tests, G_N_ELEMENTS(tests)); \
    }

#define CHECK(condition) suite_check((condition) ? TRUE : FALSE, #condition, __FILE__, __LINE__)
#define CHECK_INT(got, want) \
    suite_check_int((gint64)(got), (gint64)(want), #got, __FILE__, __LINE__)
#define CHECK_NEAR(got, want, tolerance) \
    suite_check_near(got, want, tolerance, #got, __FILE__, __LINE__)
#define CHECK_STR(got, want) suite_check_str(got, want, #got, __FILE__, __LINE__)
#define CHECK_CONTAINS(text, part) suite_check_contains(text, part, __FILE__, __LINE__)

/* Checks that `error` is set as described, with `part` in its message, and clears it. */
#define CHECK_ERROR(error, domain, code, part) \
    suite_check_error(&(error), domain, code, part, __FILE__, __LINE__)

/* These two end the test when they fail. */
#define REQUIRE(condition) \
    ((condition) ? (void)CHECK(TRUE) : suite_abandon(#condition, __FILE__, __LINE__))
#define REQUIRE_NO_ERROR(error) \
    ((error) == NULL ? (void)CHECK(TRUE) : suite_abandon((error)->message, __FILE__, __LINE__))

int suite_run(const char *name, const Test *tests, gsize n_tests);

/* The path of a file in the reference folder beside the source tree. Without that folder it
 * returns NULL, and the program reports a skip, or a failure when CI is set. */
char *suite_shared_path(const char *relative);

/* A new empty folder, removed with its contents when the program ends. Not to be freed. */
const char *suite_scratch_dir(void);

gboolean suite_check(gboolean holds, const char *text, const char *file, guint line);
gboolean suite_check_int(gint64 got, gint64 want, const char *text, const char *file, guint line);
gboolean suite_check_near(double got, double want, double tolerance, const char *text,
                          const char *file, guint line);
gboolean suite_check_str(const char *got, const char *want, const char *text, const char *file,
                         guint line);
gboolean suite_check_contains(const char *text, const char *part, const char *file, guint line);
gboolean suite_check_error(GError **error, GQuark domain, int code, const char *part,
                           const char *file, guint line);
G_GNUC_NORETURN void suite_abandon(const char *text, const char *file, guint line);
