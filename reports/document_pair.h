/* One document in two languages, from two that say the same. */
#pragma once

#include "reports/document.h"

/* Sets each text of `chinese` after its English, unless they are the same. Both must have been
 * filled by the same code, from the same records. */
void document_pair(Document *english, const Document *chinese);
