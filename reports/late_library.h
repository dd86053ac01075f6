/* A shared library that is loaded when it is first needed. Linked, it and all that it depends on
 * would cost every command time at its start, and the daemon megabytes for good.
 *
 * List its functions in a macro, as `#define FUNCTIONS(X) X(first) X(second)`. Then
 * `FUNCTIONS(LATE_MEMBER)` declares a struct's members, with the types in the library's header,
 * and `FUNCTIONS(LATE_NAME)` spells the names in the same order. */
#pragma once

#include <glib.h>

#define LATE_MEMBER(name) __typeof__(name) *name; // NOLINT(bugprone-macro-parentheses)
#define LATE_NAME(name) #name,

typedef struct {
    const char *file;
    const char *advice;       /* such as "a PDF needs the package …" */
    const char *const *names; /* ends with NULL */
    void *functions;          /* the struct to fill */
    void (*prepare)(void);    /* optional: called once, with the struct filled */
    GOnce once;
} LateLibrary;

/* Any thread may call it, any number of times. */
gboolean late_library_load(LateLibrary *library, GError **error);
