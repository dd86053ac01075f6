/* A message as a B2MML V0700 ProcessTestResult. docs/mes-formats.md has the mapping.
 * The Business To Manufacturing Markup Language (B2MML) is used courtesy of MESA International. */
#pragma once

#include "reports/mes/destination.h"

/* A test is a GetTestResult for an ID that does not exist, which stores nothing. */
GBytes *message_b2mml_write(const Message *message, const Destination *destination);
