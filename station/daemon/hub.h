/* Carries the station's state to its screens. It keeps only the latest event of each topic, so a
 * slow listener costs no memory and holds nobody up. Any thread may call it. */
#pragma once

#include <glib.h>

#define HUB_MAX_LISTENERS 48

typedef struct Hub Hub;

Hub *hub_new(void);
/* Once every listener has gone. */
void hub_free(Hub *hub);

/* The topic is the event together with its `subject`. `line` is JSON, with its newline. */
void hub_publish(Hub *hub, const char *event, const char *subject, const char *line);
/* Tells the listeners to go, once they have taken what is left. */
void hub_close(Hub *hub);
guint hub_count_listeners(Hub *hub);

typedef struct Listener Listener;

Listener *hub_listen(Hub *hub, GError **error);
void listener_free(Listener *listener);

/* Readable when there may be something to take. */
int listener_fd(const Listener *listener);
/* Appends, as server-sent events, what the listener has not had yet. FALSE once the hub closes. */
gboolean listener_take(Listener *listener, GString *events);
