#pragma once

#include "reports/document.h"

/* One self-contained page: no script, and nothing to fetch. */
char *document_html_render(const Document *document);
