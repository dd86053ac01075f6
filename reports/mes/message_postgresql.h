/* A message for lcdqc.ingest(), and the schema that holds that function. */
#pragma once

#include "reports/mes/destination.h"

/* The JSON message. A unit's also has `defect_table`: the table's name and those of the items that
 * were ruled on, since the same code is another item in another table. */
GBytes *message_postgresql_write(const Message *message, const Destination *destination);

/* data/mes/postgresql.sql */
GBytes *message_postgresql_schema(void);
