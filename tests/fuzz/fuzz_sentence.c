/* Stored sentences, which hold people's text, on their way into a Chinese document. */
#include "reports/json_value.h"
#include "reports/language/phrasebook.h"
#include "tests/fuzz/frame/fuzz.h"

static void add_seeds(Seeds *seeds)
{
    g_autoptr(json_t) cases = json_load_file(SOURCE_DIR "/tests/reports/sentences.json", 0, NULL);
    json_t *sentences = json_object_get(cases, "sentences");
    for (void *at = json_object_iter(sentences); at; at = json_object_iter_next(sentences, at))
        seeds_add(seeds, json_object_iter_key(at), strlen(json_object_iter_key(at)));
}

const FuzzTarget FUZZ_TARGET = {"sentence", add_seeds, 150};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *bytes = fuzz_text(data, size);
    g_autofree char *english = g_utf8_make_valid(bytes, -1);
    g_autoptr(Phrasebook) book = phrasebook_new(EDITION_CHINESE);
    phrasebook_learn(book, fuzz_product(0)->table);
    const char *said = say_sentence(book, english);
    HOLDS(g_utf8_validate(said, -1, NULL), said);
    fuzz_count(!g_str_equal(said, english));

    /* No measured value may be lost on the way. */
    g_autoptr(GRegex) fraction = g_regex_new("[0-9]+\\.[0-9]+", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(fraction, english, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *number = g_match_info_fetch(match, 0);
        HOLDS(strstr(said, number) != NULL, said);
    }
    return 0;
}
