/* Sends to each destination in the background, on a thread of its own. */
#pragma once

#include "station/daemon/hub.h"
#include "station/station.h"

typedef struct PostOffice PostOffice;

/* Both must outlive it. Nothing is sent before post_office_launch(). */
PostOffice *post_office_new(const Station *station, Hub *hub);
/* Stops it. What was under way stays pending. */
void post_office_free(PostOffice *office);

/* These two are the main thread's. */
void post_office_launch(PostOffice *office);
/* Tells the screens if any destination has got on, be it by another process. */
void post_office_look(PostOffice *office);

/* Any thread may call these. After a nudge, a destination that takes nothing still sits out its
 * wait.
 */
void post_office_nudge(PostOffice *office);
void post_office_send_now(PostOffice *office);
