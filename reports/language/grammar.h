/* Reads an English sentence by a catalogue's templates, and writes it again in the catalogue's
 * language. docs/translations.md defines the format. The screen's twin of this is
 * station/web/i18n/grammar.js, and tests/reports/sentences.json holds the two together. */
#pragma once

#include <glib.h>
#include <jansson.h>

/* Read-only once made, so threads may share one. */
typedef struct Grammar Grammar;

/* `catalogue` must outlive it. */
Grammar *grammar_new(json_t *catalogue);

/* `words` has the strings for holes of type "@family", by "family.english". NULL unless all of the
 * text reads as that kind. */
char *grammar_translate(const Grammar *grammar, const json_t *words, const char *text,
                        const char *kind);
