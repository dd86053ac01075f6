#pragma once

#include "reports/document.h"

/* Any thread may call it. Fails if pango is not installed, or no font has the Chinese. */
GBytes *document_pdf_render(const Document *document, GError **error);
