/* Findings as a document shows them: in a table, on the module's outline, and in photos. */
#pragma once

#include "inspection/record.h"
#include "reports/document.h"
#include "reports/paper/album.h"

/* Adds nothing if the records have no findings. They must all be of one product, with each unit's
 * together. The findings are numbered, alike in all three. */
void findings_add(Document *document, const GPtrArray *records, Album *album);
