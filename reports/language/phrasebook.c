#include "reports/language/phrasebook.h"

#include "inspection/input_error.h"
#include "reports/language/grammar.h"

#include <gio/gio.h>

#define SCREEN_LOCALES "/station/web/locales/"

GResource *reports_get_resource(void);

struct Phrasebook {
    gboolean chinese;
    json_t *words;        /* the screen's strings, and the items that have been learnt */
    GHashTable *composed; /* by "kind text" */
};

const char *edition_name(Edition language)
{
    static const char *const NAMES[EDITION_COUNT] = {"en", "zh-TW", "both"};
    return NAMES[language];
}

gboolean edition_parse(const char *text, Edition *language, GError **error)
{
    g_autofree char *plain = g_strdelimit(g_strdup(text), "_", '-');
    for (*language = 0; *language < EDITION_COUNT; (*language)++) {
        if (g_ascii_strcasecmp(plain, edition_name(*language)) == 0)
            return TRUE;
    }
    return input_refuse(error, "the language is en, zh-TW or both, not \"%s\"", text);
}

static json_t *load(const char *path)
{
    g_autoptr(GBytes) bytes = g_resource_lookup_data(reports_get_resource(), path, 0, NULL);
    return json_loadb(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0, NULL);
}

/* Read at the first need, and kept. */
typedef struct {
    json_t *phrases;
    json_t *catalogue;
    Grammar *grammar;
} Chinese;

static const Chinese *chinese(void)
{
    static Chinese files;
    static gsize loaded;
    if (g_once_init_enter(&loaded)) {
        files.phrases = load("/reports/language/zh-TW.json");
        files.catalogue = load(SCREEN_LOCALES "sentences.zh-TW.json");
        files.grammar = grammar_new(files.catalogue);
        g_once_init_leave(&loaded, 1);
    }
    return &files;
}

Phrasebook *phrasebook_new(Edition language)
{
    Phrasebook *book = g_new(Phrasebook, 1);
    book->chinese = language == EDITION_CHINESE;
    book->words = load(book->chinese ? SCREEN_LOCALES "zh-TW.json" : SCREEN_LOCALES "en.json");
    book->composed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return book;
}

void phrasebook_free(Phrasebook *book)
{
    json_decref(book->words);
    g_hash_table_unref(book->composed);
    g_free(book);
}

/* Each table numbers its own items, so an item is known by code and name together. */
void phrasebook_learn(Phrasebook *book, const DefectTable *table)
{
    for (guint i = 0; i < table->items->len; i++) {
        const DefectItem *item = table->items->pdata[i];
        g_autofree char *key = g_strdup_printf("item.%s %s", item->code, item->name.en);
        json_object_set_new(book->words, key,
                            json_sprintf("%s %s", item->code, say_wording(book, item->name)));
    }
}

static gboolean is_chinese(const Phrasebook *book)
{
    return book != NULL && book->chinese;
}

static const char *look_up(const json_t *strings, const char *key, const char *otherwise)
{
    const char *found = json_string_value(json_object_get(strings, key));
    return found != NULL ? found : otherwise;
}

const char *say(Phrasebook *book, const char *phrase)
{
    return is_chinese(book) ? look_up(chinese()->phrases, phrase, phrase) : phrase;
}

char *say_in(Edition language, const char *phrase)
{
    if (language == EDITION_ENGLISH)
        return g_strdup(phrase);
    const char *translated = look_up(chinese()->phrases, phrase, phrase);
    return language == EDITION_BOTH ? g_strjoin(" ", phrase, translated, NULL)
                                    : g_strdup(translated);
}

const char *say_name(Phrasebook *book, const char *family, const char *code)
{
    if (book == NULL || code == NULL)
        return code;
    g_autofree char *key = g_strjoin(".", family, code, NULL);
    return look_up(book->words, key, code);
}

const char *say_code(Phrasebook *book, const char *family, const char *code)
{
    return is_chinese(book) ? say_name(book, family, code) : code;
}

const char *say_wording(Phrasebook *book, Wording wording)
{
    gboolean translated = is_chinese(book) && wording.zh_tw != NULL && *wording.zh_tw != '\0';
    return translated ? wording.zh_tw : wording.en;
}

const char *say_part(Phrasebook *book, const char *kind, const char *text)
{
    if (!is_chinese(book) || text == NULL)
        return text;
    g_autofree char *key = g_strjoin(" ", kind, text, NULL);
    char *said = g_hash_table_lookup(book->composed, key);
    if (said != NULL)
        return said;
    said = grammar_translate(chinese()->grammar, book->words, text, kind);
    if (said == NULL)
        said = g_strdup(text);
    g_hash_table_insert(book->composed, g_steal_pointer(&key), said);
    return said;
}

const char *say_sentence(Phrasebook *book, const char *text)
{
    return say_part(book, "sentence", text);
}

void say_sentences(Phrasebook *book, GPtrArray *texts)
{
    for (guint i = 0; i < texts->len; i++) {
        g_autofree char *english = texts->pdata[i];
        texts->pdata[i] = g_strdup(say_sentence(book, english));
    }
}

const char *say_time(Phrasebook *book, const char *timestamp)
{
    if (book == NULL || timestamp == NULL)
        return timestamp;
    char *said = g_hash_table_lookup(book->composed, timestamp);
    if (said == NULL) {
        said = g_strdelimit(g_strndup(timestamp, strlen("2026-03-01 08:15:00")), "T", ' ');
        g_hash_table_insert(book->composed, g_strdup(timestamp), said);
    }
    return said;
}
