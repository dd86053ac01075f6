/* The commands and replies of real instruments, as their manuals and public drivers give them.
 * The supplies switch channel 1, which reads 3.1 V and 60 mA when it is on. */
#pragma once

#include "tests/station/scripted.h"

extern const Script SCRIPT_DP832;
extern const Script SCRIPT_E36311A;
extern const Script SCRIPT_E36312A;
extern const Script SCRIPT_SPD3303X;
extern const Script SCRIPT_2400;
extern const Script SCRIPT_2450;   /* every reading is 0.06 */
extern const Script SCRIPT_34461A; /* every reading is 0.10945 */
extern const Script SCRIPT_CA410;
