/* A record as a CFX TestedUnit or InspectedUnit. */
#pragma once

#include "reports/json_value.h"
#include "reports/mes/message.h"

typedef enum {
    CFX_PART_TESTED,    /* by the fixture */
    CFX_PART_INSPECTED, /* by a person */
    CFX_PART_COUNT,
} CfxPart;

/* Every record has at least one. */
gboolean cfx_unit_has_part(const Record *record, CfxPart part);

/* Each step and each defect is in one part. The unit's verdict is in both. */
json_t *cfx_unit_json(const Message *message, CfxPart part);

/* A GUID that is the same whenever it is asked for: version 5, with the message's UUID as the
 * namespace. */
json_t *cfx_unit_derive_id(const Message *message, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A name that a receiver files results under. That of a simulated record is never a real one's. */
json_t *cfx_unit_marked_name(const Message *message, const char *name);
