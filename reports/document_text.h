#pragma once

#include "reports/document.h"

/* For a terminal: columns aligned, Chinese counted as two cells wide. */
char *document_text_render(const Document *document);
/* The same, with lines of `line_cells` where the content allows. */
char *document_text_render_within(const Document *document, guint line_cells);

/* `text` with nothing in it that a terminal would obey. Line breaks stay. */
char *document_text_defuse(const char *text);
