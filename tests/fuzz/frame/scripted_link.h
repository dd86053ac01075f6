/* A transport with no device behind it: each read gives the next line of a script. */
#pragma once

#include "drivers/instruments/link.h"

#include <stdint.h>

/* There is one script at a time, and it must outlive the link. */
LinkConfig scripted_link(const uint8_t *script, size_t size);
