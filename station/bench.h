/* Inspections made at the bench, and handed in as a findings file. */
#pragma once

#include "inspection/import/findings_file.h"
#include "inspection/record.h"

/* A concluded Record for each unit, in the file's order. Findings that concern the lot alone
 * come last, in a record with no serial. */
GPtrArray *bench_judge(Product *product, const FindingsFile *file, const char *path);
