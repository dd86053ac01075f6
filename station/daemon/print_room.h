/* The daemon has its documents made by another lcdqc process. Fonts and photos take tens of
 * megabytes that a process never gives back, and a decoder that fails on a photo must not take the
 * fixtures down with it. */
#pragma once

#include "station/document_file.h"

/* Blocks. Requests from several threads take turns. */
GBytes *print_room_make(const Station *station, const DocumentRequest *request, GError **error);
