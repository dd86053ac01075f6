/* Finding that a database is damaged, and leaving it alone from then on.
 *
 * To read every page at each opening would take minutes after some years, so damage may be met at
 * any time. Whoever meets it leaves a note beside the file. That stops the writes of every process,
 * and makes each opening search the whole file, until one finds it sound. */
#pragma once

#include "db/store.h"

/* What is appended to the database's name for the note. */
#define DAMAGE_NOTE "-damaged"

/* Fails if any connection has met damage. It reads no page. */
gboolean damage_check_known(Store *store, GError **error);
/* Reads every page. */
gboolean damage_search(Store *store, GError **error);

/* The rest is for the store itself. */

/* Sets `error` to the cause and the advice, and returns FALSE. */
gboolean damage_report(Store *store, const char *cause, GError **error);
/* Before the first statement: what SQLite would "repair" by throwing data away. */
gboolean damage_check_unread(Store *store, GError **error);
/* After it. */
gboolean damage_check_opened(Store *store, GError **error);
/* Keeps SQLite from moving the log into a file that was refused. */
void damage_spare_on_closing(Store *store);
