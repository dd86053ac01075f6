/* The hooks for libFuzzer: the seeds go into its corpus, and the mutator takes turns with its own.
 */
#include "tests/fuzz/frame/fuzz.h"
#include "tests/fuzz/frame/mutate.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);

static Seeds *seeds;

int LLVMFuzzerInitialize(G_GNUC_UNUSED int *argc, G_GNUC_UNUSED char ***argv)
{
    seeds = fuzz_begin();
    const char *corpus = g_getenv("FUZZ_CORPUS");
    for (guint i = 0; corpus != NULL && i < seeds->len; i++) {
        gsize size;
        const char *seed = g_bytes_get_data(seeds->pdata[i], &size);
        g_autofree char *path = g_strdup_printf("%s/seed-%u", corpus, i);
        HOLDS(g_file_set_contents_full(path, seed, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0666,
                                       NULL),
              path);
    }
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    if (g_rand_boolean(random))
        return LLVMFuzzerMutate(data, size, max_size);
    g_autoptr(GString) input = g_string_new_len((const char *)data, (gssize)size);
    mutate(input, seeds, random);
    g_string_truncate(input, max_size);
    memcpy(data, input->str, input->len);
    return input->len;
}
