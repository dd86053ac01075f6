/* The shipped products, edited copies of their files, and findings in shorthand. */
#pragma once

#include "inspection/judge.h"

#define GFC2002B "GFC2002B-YPOEJT"
#define GFC2002P "GFC2002P-FPFF-JP"
#define GFE128128A "GFE128128A-BNFE"
#define GFG192065A "GFG192065A-BNFE"
#define PG24064 "PG24064-ETA"

Product *shipped_product(const char *name);

/* `text` with the first `old`, which must be there, replaced. */
char *shipped_edit(const char *text, const char *old, const char *replacement);

/* One wrong edit of a file, and how it must be refused. */
typedef struct {
    const char *old;
    const char *replacement;
    const char *message; /* a part of it */
    const char *line;    /* text on the line to be named; NULL for where the edit begins */
} BadEdit;

/* Checks and clears the error that loading `original` with the edit, as "f.yaml", gave. */
void shipped_check_refusal(GError **error, const char *original, const BadEdit *edit);

/* Findings that are not admitted yet, from "1 B 0.4x0.2 count=3; 7 waiver=nd-filter": the item,
 * then any of a zone, length x width, and field=value, where "gap" is enough for "gap_mm". */
GPtrArray *shipped_findings(const char *shorthand);

/* "major", "minor", "review", "hold" or "pass", in that order of precedence. */
const char *shipped_verdict(const GPtrArray *rulings);

/* Admits the findings, which must succeed, and judges them. */
GPtrArray *shipped_judge(const Product *product, const char *shorthand);

/* The reasons, one a line. */
char *shipped_reasons(const GPtrArray *rulings);
