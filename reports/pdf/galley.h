/* A document's blocks set as strips of one width, before they are dealt onto pages. */
#pragma once

#include "reports/document.h"
#include "reports/pdf/strip.h"

typedef struct {
    Typecase *typecase;
    double width;
    GPtrArray *strips;
} Galley;

Galley *galley_new(Typecase *typecase, double width);
void galley_free(Galley *galley);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Galley, galley_free)

double galley_height(const Galley *galley);

/* What they are given must outlive the galley. `code` is optional. */
void galley_add_letterhead(Galley *galley, const Document *document, const Sketch *code);
void galley_add_block(Galley *galley, const Block *block);
void galley_add_small_print(Galley *galley, const char *text);
