/* Work that frees much memory. Until a thread ends, malloc keeps some freed blocks for it, and in a
 * thread that lasts all shift those pin more pages than all that is in use. */
#pragma once

#include <glib.h>

/* Does the work on a thread that ends with it, and waits for that. */
void aside_do(void (*work)(gpointer data), gpointer data);
