/* The cases in sentences.json are also those of the screen's translator. */
#include "reports/json_value.h"
#include "reports/language/phrasebook.h"
#include "tests/support/suite.h"

static char *text_in(const json_t *object, const char *key)
{
    return (char *)json_string_value(json_object_get(object, key));
}

static void learn_items(Phrasebook *book, const json_t *listed)
{
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
    for (gsize i = 0; i < json_array_size(listed); i++) {
        const json_t *entry = json_array_get(listed, i);
        const json_t *name = json_object_get(entry, "name");
        DefectItem item = {text_in(entry, "item"),
                           .name = {text_in(name, "en"), text_in(name, "zh_tw")}};
        g_ptr_array_add(items, g_memdup2(&item, sizeof item));
    }
    phrasebook_learn(book, &(DefectTable){.items = items});
}

static void sentences_read_as_on_the_screen(void)
{
    g_autoptr(json_t) cases = json_load_file(SOURCE_DIR "/tests/reports/sentences.json", 0, NULL);
    g_autoptr(Phrasebook) book = phrasebook_new(EDITION_CHINESE);
    learn_items(book, json_object_get(cases, "items"));
    json_t *sentences = json_object_get(cases, "sentences");
    CHECK(json_object_size(sentences) > 0);
    for (void *at = json_object_iter(sentences); at; at = json_object_iter_next(sentences, at)) {
        const char *english = json_object_iter_key(at);
        const char *chinese = json_string_value(json_object_iter_value(at));
        CHECK_STR(say_sentence(book, english), chinese != NULL ? chinese : english);
    }
}

static void text_that_is_made_to_be_slow_or_deep_comes_back(void)
{
    static const char *const PIECES[] = {"; ", ": ", ". ", "aborted; ", "bus: ", "1°, ", "\xFF"};
    g_autoptr(Phrasebook) book = phrasebook_new(EDITION_CHINESE);
    for (gsize i = 0; i < G_N_ELEMENTS(PIECES); i++) {
        g_autoptr(GString) text = g_string_new(NULL);
        while (text->len < 3900)
            g_string_append(text, PIECES[i]);
        g_string_append_c(text, '?');
        CHECK(g_str_has_suffix(say_sentence(book, text->str), "?"));
    }
}

SUITE_MAIN(TEST(sentences_read_as_on_the_screen),
           TEST(text_that_is_made_to_be_slow_or_deep_comes_back))
