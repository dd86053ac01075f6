/* What a quality page is about, and the SQL that its queries share. */
#pragma once

#include "db/query.h"
#include "inspection/product/product.h"
#include "inspection/timestamp.h"

/* Each text is optional. */
typedef struct {
    char *product;
    Span span;
    char *slot;
    char *operator_name;
    gboolean simulated; /* only simulated records, or only real ones: never both */
    SequenceKind sequence;
} QualityFilter;

void quality_filter_clear(QualityFilter *filter);

/* Binds parameters 1 to 7, which the texts below name. */
void quality_filter_bind(Query *query, const QualityFilter *filter);

#define SQL_IN_PERIOD(time) time " >= ifnull(?1, '') AND " time " < ifnull(?2, '~') "
#define SQL_OF_PRODUCT(row) \
    "(?3 IS NULL OR " row   \
    ".product_version_id IN (SELECT id FROM product_version WHERE name = ?3)) "
#define SQL_BY_SLOT_AND_OPERATOR \
    "(?4 IS NULL OR record.slot = ?4) AND (?5 IS NULL OR record.operator = ?5) "

/* A record of a unit that nothing has set aside. */
#define SQL_STANDS(row)                                                                       \
    row ".serial IS NOT NULL AND " row ".purpose IS NULL AND " row ".simulated = ?6 AND " row \
        ".sequence = ?7 AND (" row ".lot_id IS "                                              \
        "NULL OR NOT EXISTS (SELECT 1 FROM lot_event WHERE record_id = " row ".id)) "
#define SQL_IS_TEST(row) row ".verdict IN ('pass', 'fail') "

/* Rows are read in the order of their ids. The period only tells between which ids to look, so a
 * clock that has stepped makes the search longer and leaves the order alone. */
#define SQL_EDGE_OF_PERIOD(edge) \
    "(SELECT " edge              \
    "(id) FROM record INDEXED BY record_by_time WHERE " SQL_IN_PERIOD("finished_at") ")"
#define SQL_AMONG_IDS(id)                                 \
    id " BETWEEN iif(?1 IS NULL, 0, " SQL_EDGE_OF_PERIOD( \
        "min") ") AND iif(?2 IS NULL, "                   \
               "(SELECT max(id) FROM record), " SQL_EDGE_OF_PERIOD("max") ") "

#define SQL_MATCHES                                                                               \
    SQL_OF_PRODUCT("record")                                                                      \
    "AND " SQL_BY_SLOT_AND_OPERATOR "AND " SQL_IN_PERIOD("finished_at") "AND " SQL_STANDS("recor" \
                                                                                          "d")
