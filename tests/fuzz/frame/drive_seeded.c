/* Drives a target without coverage, and so with any compiler: each seed, and then mutants of them.
 *
 *     fuzz_NAME [N_MUTANTS [RANDOM_SEED]]
 */
#include "tests/fuzz/frame/fuzz.h"
#include "tests/fuzz/frame/mutate.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define HANG_SECONDS 60

static char crash_path[64];
static const GString *current;

/* Only calls that are safe in a signal handler. */
static void keep_input(int signal_number)
{
    static const char NOTE[] = "The input is kept in the test's working folder, as crash-*.\n";
    int fd = current != NULL ? creat(crash_path, 0666) : -1;
    if (fd >= 0 && write(fd, current->str, current->len) >= 0 &&
        write(STDERR_FILENO, NOTE, sizeof NOTE - 1) < 0)
        _exit(1);
    _exit(128 + signal_number);
}

/* The sanitizers ask for these. Aborting takes their findings through keep_input() too. */
// NOLINTBEGIN(clang-diagnostic-reserved-identifier)
const char *__asan_default_options(void);
const char *__ubsan_default_options(void);

const char *__asan_default_options(void)
{
    return "abort_on_error=1";
}

const char *__ubsan_default_options(void)
{
    return "abort_on_error=1";
}
// NOLINTEND(clang-diagnostic-reserved-identifier)

static void try_input(const GString *input)
{
    /* In a block of just its size, so that reading past the end is seen. */
    g_autofree uint8_t *exact = g_malloc(MAX(input->len, 1));
    memcpy(exact, input->str, input->len);
    current = input;
    alarm(HANG_SECONDS);
    LLVMFuzzerTestOneInput(exact, input->len);
    alarm(0);
    current = NULL;
}

/* A loader reads on after it has refused a number, and must not compute with what it got back.
 * Mutants alone would miss most of a long file's keys. */
static void try_spoiling_each_number(const char *seed, gsize size)
{
    for (gsize at = 2; at < size; at++) {
        if (memcmp(seed + at - 2, ": ", 2) != 0 || !(g_ascii_isdigit(seed[at]) || seed[at] == '-'))
            continue;
        g_autoptr(GString) input = g_string_new_len(seed, (gssize)size);
        input->str[at] = 'x';
        try_input(input);
    }
}

int main(int argc, char **argv)
{
    guint64 n_mutants = argc > 1 ? g_ascii_strtoull(argv[1], NULL, 10) : FUZZ_TARGET.n_mutants;
    g_autoptr(GRand) random =
        g_rand_new_with_seed(argc > 2 ? (guint32)g_ascii_strtoull(argv[2], NULL, 10) : 1);
    g_autoptr(GPtrArray) seeds = fuzz_begin(FALSE);
    g_snprintf(crash_path, sizeof crash_path, "crash-%s", FUZZ_TARGET.name);
    sigaction(SIGABRT, &(struct sigaction){.sa_handler = keep_input}, NULL);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = keep_input}, NULL);

    for (guint64 i = 0; i < seeds->len + n_mutants; i++) {
        gsize size;
        const char *seed = g_bytes_get_data(seeds->pdata[i % seeds->len], &size);
        g_autoptr(GString) input = g_string_new_len(seed, (gssize)size);
        if (i < seeds->len)
            try_spoiling_each_number(seed, size);
        else
            mutate(input, seeds, random);
        try_input(input);
    }
    FuzzTally tally = fuzz_tally();
    fprintf(stderr, "%s: %u seeds, %u accepted, %u refused\n", FUZZ_TARGET.name, seeds->len,
            tally.accepted, tally.refused);
    /* A run that has seen only one of the two has left half of its properties unchecked. */
    return tally.accepted > 0 && tally.refused > 0 ? 0 : 1;
}
