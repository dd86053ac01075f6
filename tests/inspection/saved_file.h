/* Files for the tests to read. */
#pragma once

#include "inspection/import/findings_file.h"

#define COB "GFC2002B-YPOEJT"
#define COG "GFG192065A-BNFE"
#define POWERTIP "PG24064-ETA"

/* Writes a scratch file called f.csv, in place of the last one, and returns its path. */
const char *saved_file_write(const char *bytes, gsize length);

/* Reads the file at `path` against the shipped product of that name. */
FindingsFile *saved_file_read(const char *product_name, const char *path, GError **error);
