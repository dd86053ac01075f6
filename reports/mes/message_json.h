/* A message as JSON. data/mes/message-1.schema.json describes it. */
#pragma once

#include "reports/mes/destination.h"

GBytes *message_json_write(const Message *message, const Destination *destination);
