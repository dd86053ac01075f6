/* What a fuzz target gives its driver, and what all targets share. */
#pragma once

#include "drivers/sim/sim_fixture.h"
#include "inspection/product/product.h"
#include "tests/fuzz/frame/seeds.h"

#include <stdint.h>

#define FUZZ_MAX_INPUT 40000U

/* Each target defines these two. */
typedef struct {
    const char *name;
    void (*add_seeds)(Seeds *seeds); /* beside those in tests/fuzz/seeds */
    guint n_mutants;                 /* of the seeded run */
} FuzzTarget;

extern const FuzzTarget FUZZ_TARGET;
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* For the drivers. Makes GLib's warnings fatal, and returns all the target's seeds. */
Seeds *fuzz_begin(gboolean guided);

typedef struct {
    guint accepted;
    guint refused;
} FuzzTally;

FuzzTally fuzz_tally(void);
void fuzz_count(gboolean accepted);

/* Aborts, so that the driver keeps the input. `detail` is a string, and is optional. */
#define HOLDS(condition, detail) \
    ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition, detail))
G_GNUC_NORETURN void fuzz_fail(const char *file, int line, const char *claim, const char *detail);

/* Counts an outcome, and returns `accepted`. A failure must come with an error, and a success with
 * none. The message must be UTF-8, and hold `place`. */
gboolean fuzz_outcome(gboolean accepted, const GError *error, const char *place);
/* A failure must be refused input, and never a fault of the station. */
void fuzz_check_refusal(const GError *error);
/* It must name a line of the file at `path`, unless it is about all of it. */
void fuzz_check_line(const GError *error, const char *path);

/* fuzz_outcome() with those checks. Inline, so that the analyser sees what they return. */
static inline gboolean fuzz_accepted(gboolean accepted, const GError *error, const char *place)
{
    if (!fuzz_outcome(accepted, error, place))
        fuzz_check_refusal(error);
    return accepted;
}

static inline gboolean fuzz_file_accepted(gboolean accepted, const GError *error, const char *path)
{
    if (!fuzz_accepted(accepted, error, path))
        fuzz_check_line(error, path);
    return accepted;
}

/* The input as a command's argument would carry it: up to its first NUL. */
char *fuzz_text(const uint8_t *data, size_t size);
/* A folder that is removed at exit. */
const char *fuzz_folder(void);
/* Writes a file below it, and returns its path. */
char *fuzz_put(const char *relative, const void *data, size_t size);
char *fuzz_put_text(const char *relative, const char *text);
void fuzz_remove_tree(const char *path);

#define FUZZ_N_PRODUCTS 5
/* One of the shipped products, loaded once. */
Product *fuzz_product(gsize index);
/* Simulates a unit with the simulated inspector, and checks that the fixture ends up off. */
void fuzz_run_unit(Product *product, SimFixture *sim);
