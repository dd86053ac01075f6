/* The words of a document, in one language. Every say function takes NULL for a phrasebook, and
 * then gives the English of the command line. What they return lasts as long as the phrasebook. */
#pragma once

#include "inspection/product/defect_table.h"

/* The language of a document. */
typedef enum {
    EDITION_ENGLISH,
    EDITION_CHINESE,
    EDITION_BOTH, /* no phrasebook has it */
    EDITION_COUNT,
} Edition;

/* "en", "zh-TW" or "both". */
const char *edition_name(Edition language);
gboolean edition_parse(const char *text, Edition *language, GError **error);

/* For one thread at a time. */
typedef struct Phrasebook Phrasebook;

Phrasebook *phrasebook_new(Edition language);
void phrasebook_free(Phrasebook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Phrasebook, phrasebook_free)

/* Sentences that name a table's items are translated only once it has been learnt. */
void phrasebook_learn(Phrasebook *book, const DefectTable *table);

/* Marks a literal that reaches say() through a variable, so that the tests find it. */
#define PHRASE(english) english

/* A heading, a label or a printf format, by its English in zh-TW.json. Never a user's text. */
const char *say(Phrasebook *book, const char *phrase) G_GNUC_FORMAT(2);
/* The same without a phrasebook, and for EDITION_BOTH one after the other. */
char *say_in(Edition language, const char *phrase);

/* A code, such as "major" of the family "class", which in English stands for itself. */
const char *say_code(Phrasebook *book, const char *family, const char *code);
/* The same for a code that is no English, such as "vop-sweep": the name that the screen shows. */
const char *say_name(Phrasebook *book, const char *family, const char *code);
const char *say_wording(Phrasebook *book, Wording wording);

/* A sentence that the station composed. It stays as it is if the catalogue cannot read it. */
const char *say_sentence(Phrasebook *book, const char *text);
/* The same for a narrower kind of the catalogue, such as "limit". */
const char *say_part(Phrasebook *book, const char *kind, const char *text);
/* Replaces each string, which the array owns, with its say_sentence(). */
void say_sentences(Phrasebook *book, GPtrArray *texts);

/* "2026-03-01 08:15:00" for a timestamp. */
const char *say_time(Phrasebook *book, const char *timestamp);
