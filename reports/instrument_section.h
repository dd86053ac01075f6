/* The part of a report that names the instruments behind its readings. */
#pragma once

#include "reports/document.h"

/* A row for each role, instrument and state of calibration among `records`, which must have been
 * loaded with their steps. It says so when there is none. */
void instrument_section_add(Document *document, const GPtrArray *records);
/* A verdict block, if any of them was made with an instrument past its calibration date. */
void instrument_section_warn(Document *document, const GPtrArray *records);
