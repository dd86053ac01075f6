/* HTTP and HTTPS through libcurl, for one thread. It keeps its connection, checks certificates,
 * and follows no redirect. */
#pragma once

#include "reports/mes/access.h"

#include <gio/gio.h>

#define WEB_CLIENT_MAX_REPLY_KIB 1024

typedef struct WebClient WebClient;

/* `access` must outlive it. */
WebClient *web_client_new(const Access *access, GError **error);
void web_client_free(WebClient *client);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebClient, web_client_free)

typedef struct {
    const char *url;
    const char *const *headers; /* ends with NULL */
    GBytes *body;               /* for a POST; NULL for a GET */
} WebRequest;

typedef struct {
    guint status;
    GString *body;      /* in UTF-8 */
    gboolean cut_short; /* there was more than the limit */
    char *media_type;   /* these two are optional */
    char *location;
    guint retry_after_s;
} WebReply;

void web_reply_clear(WebReply *reply);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WebReply, web_reply_clear)

/* TRUE for a reply of any status. Otherwise a MES_ERROR. */
gboolean web_client_ask(WebClient *client, const WebRequest *request, WebReply *reply,
                        GCancellable *cancellable, GError **error);

/* TRUE for a whole 2xx that is not a web page, such as a proxy's login form. Otherwise the
 * MES_ERROR that the reply stands for. */
gboolean web_client_check(const WebClient *client, const WebRequest *request, const WebReply *reply,
                          GError **error);
