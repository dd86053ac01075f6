/* A unit's result as IPC-CFX (IPC-2591) messages. docs/mes-cfx.md has the mapping. */
#pragma once

#include "reports/mes/destination.h"

/* One envelope a line: UnitsTested for a run on a fixture, and then UnitsInspected if a person
 * looked at the unit. A test is a LogEntryRecorded, which tells of no unit. */
GBytes *message_cfx_write(const Message *message, const Destination *destination);
