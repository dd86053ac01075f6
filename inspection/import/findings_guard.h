/* Catches rows of a findings file that would be read without a fault, but not as they were
 * meant. A refusal is an INPUT_ERROR of the form "column NAME: cause". */
#pragma once

#include "inspection/import/findings_header.h"
#include "inspection/product/defect_table.h"

typedef struct FindingsGuard FindingsGuard;

/* Both must outlive the guard. */
FindingsGuard *findings_guard_new(const FindingsHeader *header, const DefectTable *table);
void findings_guard_free(FindingsGuard *guard);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FindingsGuard, findings_guard_free)

/* Refuses a line above the header that is a finding. Remembers any other as a title, so that it
 * cannot come back further down as a unit. */
gboolean findings_guard_add_title(FindingsGuard *guard, const char *line, GError **error);

/* Refuses a row whose cells have shifted, that has swallowed other rows, or whose serial is no
 * unit's, such as "Total". */
gboolean findings_guard_check_row(const FindingsGuard *guard, const SheetRow *row, GError **error);

/* Refuses a decimal comma whose fraction has landed in a column that the item has no use for.
 * `used` is what judge_fields() gives for the row's finding. */
gboolean findings_guard_check_sizes(const FindingsGuard *guard, const SheetRow *row, guint used,
                                    GError **error);
