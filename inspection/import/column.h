/* The columns of a findings file, and the headings that people give them. */
#pragma once

#include "inspection/finding.h"

/* A FindingField, or one of the two below. */
typedef guint Column;
#define COLUMN_SERIAL ((Column)FINDING_N_FIELDS)
#define COLUMN_COUNT (COLUMN_SERIAL + 1)
#define COLUMN_UNKNOWN COLUMN_COUNT

const char *column_name(Column column);

/* Case, spacing, width and punctuation do not matter: "Length (mm)" is length_mm. */
Column column_from_heading(const char *heading);

/* The column that a heading such as "Item 2" or "count.1" repeats, or COLUMN_UNKNOWN. */
Column column_from_numbered_heading(const char *heading);

/* Whether an unknown heading could be meant as this field: misspelt, in another unit or none,
 * or under another word. Never so for the note, on which no verdict depends. */
gboolean column_resembles(FindingField field, const char *heading);
