#include "reports/mes/web_client.h"

#include "reports/late_library.h"
#include "reports/mes/address.h"
#include "reports/mes/mes_error.h"
#include "reports/mes/reply_text.h"

#define CURL_DISABLE_TYPECHECK
#include <curl/curl.h>

#define LONGEST_RETRY_AFTER_S 3600

#define CURL_FUNCTIONS(X) \
    X(curl_global_init)   \
    X(curl_easy_init)     \
    X(curl_easy_cleanup)  \
    X(curl_easy_reset)    \
    X(curl_easy_setopt)   \
    X(curl_easy_perform)  \
    X(curl_easy_getinfo)  \
    X(curl_easy_strerror) \
    X(curl_slist_append)  \
    X(curl_slist_free_all)

static struct {
    CURL_FUNCTIONS(LATE_MEMBER)
} lib;

static void prepare_curl(void)
{
    lib.curl_global_init(CURL_GLOBAL_DEFAULT);
}

static LateLibrary library = {
    .file = "libcurl.so.4",
    .advice = "HTTP needs the package libcurl4",
    .names = (const char *const[]){CURL_FUNCTIONS(LATE_NAME) NULL},
    .functions = &lib,
    .prepare = prepare_curl,
};

struct WebClient {
    const Access *access;
    CURL *curl;
    CURLcode refused_option;
    char trouble[CURL_ERROR_SIZE];
};

/* An option that did not take might be the one that checks the certificate. */
#define SET(client, option, value) \
    note_option(client, lib.curl_easy_setopt((client)->curl, CURLOPT_##option, value))

static void note_option(WebClient *client, CURLcode code)
{
    if (code != CURLE_OK)
        client->refused_option = code;
}

WebClient *web_client_new(const Access *access, GError **error)
{
    if (!late_library_load(&library, error)) {
        mes_recast(error, MES_ERROR_DOWN);
        return NULL;
    }
    g_autoptr(WebClient) client = g_new(WebClient, 1);
    *client = (WebClient){.access = access, .curl = lib.curl_easy_init()};
    if (client->curl != NULL)
        return g_steal_pointer(&client);
    mes_fail(error, MES_ERROR_DOWN, "libcurl could not start");
    return NULL;
}

void web_client_free(WebClient *client)
{
    lib.curl_easy_cleanup(client->curl);
    g_free(client);
}

void web_reply_clear(WebReply *reply)
{
    if (reply->body != NULL)
        g_string_free(reply->body, TRUE);
    g_free(reply->media_type);
    g_free(reply->location);
}

static size_t take_body(const char *bytes, G_GNUC_UNUSED size_t one, size_t size, void *data)
{
    WebReply *reply = data;
    reply->cut_short = reply->body->len + size > (gsize)WEB_CLIENT_MAX_REPLY_KIB * 1024;
    if (reply->cut_short)
        return 0;
    g_string_append_len(reply->body, bytes, (gssize)size);
    return size;
}

static int watch_cancellable(void *cancellable, G_GNUC_UNUSED curl_off_t to_get,
                             G_GNUC_UNUSED curl_off_t got, G_GNUC_UNUSED curl_off_t to_send,
                             G_GNUC_UNUSED curl_off_t sent)
{
    return g_cancellable_is_cancelled(cancellable);
}

static gboolean set_sign_in(WebClient *client, GError **error)
{
    const Access *access = client->access;
    g_autofree char *token = NULL;
    g_autofree char *password = NULL;
    g_autofree char *key = NULL;
    if (!secret_place_read(&access->token, &token, error) ||
        !secret_place_read(&access->password, &password, error) ||
        !secret_place_path(&access->key, &key, error))
        return FALSE;
    SET(client, HTTPAUTH, token != NULL ? CURLAUTH_BEARER : CURLAUTH_BASIC);
    SET(client, XOAUTH2_BEARER, token);
    SET(client, USERNAME, access->user);
    SET(client, PASSWORD, password);
    SET(client, SSLCERT, access->certificate);
    SET(client, SSLKEY, key);
    /* Or OpenSSL would ask at the terminal for a key that has a passphrase. */
    SET(client, KEYPASSWD, "");
    if (access->ca != NULL) {
        SET(client, CAINFO, access->ca);
        SET(client, CAPATH, NULL);
    }
    return TRUE;
}

static gboolean set_proxy(WebClient *client, const char *url, GError **error)
{
    const Access *access = client->access;
    g_autofree char *password = NULL;
    if (!secret_place_read(&access->proxy_password, &password, error))
        return FALSE;
    /* One that is named holds whatever the environment says. The environment's own is of no use
     * for this computer. */
    if (access->proxy != NULL) {
        SET(client, PROXY, access->proxy);
        SET(client, NOPROXY, "");
    } else if (address_is_loopback(url)) {
        SET(client, PROXY, "");
    }
    SET(client, PROXYUSERNAME, access->proxy_user);
    SET(client, PROXYPASSWORD, password);
    if (access->ca != NULL)
        SET(client, PROXY_CAINFO, access->ca);
    return TRUE;
}

static void set_request(WebClient *client, const WebRequest *request, WebReply *reply,
                        GCancellable *cancellable)
{
    SET(client, URL, request->url);
    SET(client, USERAGENT, "lcdqc/" LCDQC_VERSION);
    SET(client, NOSIGNAL, 1L);
    SET(client, TCP_KEEPALIVE, 1L);
    SET(client, TIMEOUT_MS, (long)client->access->timeout_ms);
#if LIBCURL_VERSION_NUM >= 0x075700
    /* Or a name server that does not answer would outlast the timeout. */
    lib.curl_easy_setopt(client->curl, CURLOPT_QUICK_EXIT, 1L);
#endif
    SET(client, ERRORBUFFER, client->trouble);
    SET(client, WRITEFUNCTION, take_body);
    SET(client, WRITEDATA, reply);
    SET(client, NOPROGRESS, 0L);
    SET(client, XFERINFOFUNCTION, watch_cancellable);
    SET(client, XFERINFODATA, cancellable);
    if (request->body != NULL) {
        SET(client, POSTFIELDSIZE_LARGE, (curl_off_t)g_bytes_get_size(request->body));
        SET(client, POSTFIELDS, g_bytes_get_data(request->body, NULL));
    }
}

static CURLcode perform(WebClient *client, const char *const *headers)
{
    /* Waiting for "100 Continue" costs a second with servers that never say it. */
    struct curl_slist *list = lib.curl_slist_append(NULL, "Expect:");
    for (; *headers != NULL; headers++)
        list = lib.curl_slist_append(list, *headers);
    SET(client, HTTPHEADER, list);
    client->trouble[0] = '\0';
    CURLcode code = client->refused_option != CURLE_OK ? client->refused_option
                                                       : lib.curl_easy_perform(client->curl);
    lib.curl_slist_free_all(list);
    return code;
}

static gboolean explain_failure(const WebClient *client, const char *url, CURLcode code,
                                GError **error)
{
    long tunnel_status = 0;
    curl_off_t ready_us = 0;
    lib.curl_easy_getinfo(client->curl, CURLINFO_HTTP_CONNECTCODE, &tunnel_status);
    lib.curl_easy_getinfo(client->curl, CURLINFO_PRETRANSFER_TIME_T, &ready_us);
    if (tunnel_status == 407)
        return mes_fail(error, MES_ERROR_DENIED, "the proxy turned the sign-in down: HTTP 407");
    g_autofree char *cause =
        access_quote(client->access, url,
                     client->trouble[0] != '\0' ? client->trouble : lib.curl_easy_strerror(code));
    if (ready_us == 0)
        return mes_fail(error, MES_ERROR_DOWN, "no connection: %s", cause);
    return mes_fail(error, code == CURLE_OPERATION_TIMEDOUT ? MES_ERROR_STALLED : MES_ERROR_FAILED,
                    "no whole reply: %s", cause);
}

static void take_head(const WebClient *client, WebReply *reply)
{
    long status = 0;
    char *media_type = NULL;
    char *location = NULL;
    curl_off_t wait_s = 0;
    lib.curl_easy_getinfo(client->curl, CURLINFO_RESPONSE_CODE, &status);
    lib.curl_easy_getinfo(client->curl, CURLINFO_CONTENT_TYPE, &media_type);
    lib.curl_easy_getinfo(client->curl, CURLINFO_REDIRECT_URL, &location);
    lib.curl_easy_getinfo(client->curl, CURLINFO_RETRY_AFTER, &wait_s);
    reply->status = (guint)status;
    reply->media_type = g_strdup(media_type);
    reply->location = g_strdup(location);
    /* Before 8.12, libcurl gives a date that has passed as a negative number. */
    reply->retry_after_s = (guint)CLAMP(wait_s, 0, LONGEST_RETRY_AFTER_S);
}

gboolean web_client_ask(WebClient *client, const WebRequest *request, WebReply *reply,
                        GCancellable *cancellable, GError **error)
{
    *reply = (WebReply){.body = g_string_new(NULL)};
    lib.curl_easy_reset(client->curl);
    client->refused_option = CURLE_OK;
    if (!set_sign_in(client, error) || !set_proxy(client, request->url, error))
        return FALSE;
    set_request(client, request, reply, cancellable);
    CURLcode code = perform(client, request->headers);
    if (code != CURLE_OK && !reply->cut_short)
        return explain_failure(client, request->url, code, error);
    take_head(client, reply);
    g_autofree char *text = reply_text_decode(reply->body, reply->media_type);
    g_string_assign(reply->body, text);
    return TRUE;
}

static gboolean is_web_page(const WebReply *reply)
{
    g_autofree char *text = g_ascii_strdown(reply->body->str, -1);
    const char *start = text + strspn(text, " \t\r\n");
    /* Some frameworks label a bare "OK", or JSON, as HTML. */
    if (*start == '{' || *start == '[' || strchr(start, '<') == NULL)
        return FALSE;
    if (strstr(start, "<html") != NULL || strstr(start, "<!doctype html") != NULL ||
        strstr(start, "<form") != NULL)
        return TRUE;
    return reply->media_type != NULL && !g_str_has_prefix(start, "<?xml") &&
           g_ascii_strncasecmp(reply->media_type, "text/html", strlen("text/html")) == 0;
}

static MesError meaning_of(guint status)
{
    if (status == 401 || status == 403 || status == 407 || status == 511)
        return MES_ERROR_DENIED;
    /* 409: an earlier attempt with that key is still being worked on. */
    if (status == 408 || status == 409 || status == 425 || status == 429)
        return MES_ERROR_FAILED;
    return status / 100 == 4 ? MES_ERROR_REFUSED : MES_ERROR_FAILED;
}

gboolean web_client_check(const WebClient *client, const WebRequest *request, const WebReply *reply,
                          GError **error)
{
    guint status = reply->status;
    if (status / 100 == 3) {
        g_autofree char *place = address_describe(reply->location != NULL ? reply->location : "");
        g_autofree char *shown = access_quote(client->access, request->url, place);
        return mes_fail(error, MES_ERROR_DOWN, "HTTP %u redirects to %s, which is not followed",
                        status, shown);
    }
    if (status / 100 != 2) {
        g_autofree char *said = access_quote(client->access, request->url, reply->body->str);
        return mes_fail(error, meaning_of(status), "HTTP %u%s%s", status, *said != '\0' ? ": " : "",
                        said);
    }
    if (reply->cut_short)
        return mes_fail(error, MES_ERROR_FAILED, "HTTP %u, with a reply of over %d KiB", status,
                        WEB_CLIENT_MAX_REPLY_KIB);
    return !is_web_page(reply) ||
           mes_fail(error, MES_ERROR_FAILED,
                    "HTTP %u, but with a web page, such as a proxy's login page", status);
}
