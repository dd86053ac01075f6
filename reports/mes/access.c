#include "reports/mes/access.h"

#include "inspection/text/text_file.h"
#include "reports/mes/address.h"
#include "reports/mes/mes_error.h"

#define LONGEST_TIMEOUT_S 600
#define LONGEST_QUOTE_CHARS 300
#define HIDDEN "[hidden]"
/* For a format. */
#define ESCAPES "&#?\\w+;|(?:%%\\w\\w){1,4}|(?:\\\\u\\w{4}){1,2}"
/* A query's shorter values are no tokens, and hiding them would garble the text. */
#define SHORTEST_QUERY_SECRET 6

char *access_read_path(YamlNode *node, const char *data_dir)
{
    const char *path = yaml_node_text(node);
    if (path == NULL)
        return NULL;
    return g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(data_dir, path, NULL);
}

static gboolean is_set(const SecretPlace *place)
{
    return place->file != NULL || place->credential != NULL;
}

static SecretPlace read_place(YamlNode *node, const char *data_dir)
{
    SecretPlace place = {0};
    if (yaml_node_is_mapping(node)) {
        place.file = access_read_path(yaml_node_find(node, "file"), data_dir);
        place.credential = g_strdup(yaml_node_name(yaml_node_find(node, "credential")));
    }
    if ((place.file != NULL) == (place.credential != NULL))
        yaml_node_refuse(node, "a secret is not written here: give either {file: PATH} or "
                               "{credential: NAME}");
    return place;
}

static void need_together(YamlNode *mapping, const char *one, const char *other)
{
    if (yaml_node_find(mapping, one) != NULL)
        yaml_node_need(mapping, other);
    else if (yaml_node_find(mapping, other) != NULL)
        yaml_node_need(mapping, one);
}

static guint read_timeout_ms(YamlNode *node, guint usual_ms)
{
    if (node == NULL)
        return usual_ms;
    Decimal seconds = yaml_node_positive(node);
    if (seconds < DECIMAL_ONE / 100 || seconds > LONGEST_TIMEOUT_S * DECIMAL_ONE)
        yaml_node_refuse(node, "a timeout is from 0.01 to %d seconds", LONGEST_TIMEOUT_S);
    return (guint)(seconds / (DECIMAL_ONE / 1000));
}

static void read_web_keys(Access *access, YamlNode *mapping, const char *data_dir)
{
    static const char *const PROXY_SCHEMES[] = {"http", "https", "socks5", "socks5h", NULL};
    YamlNode *token = yaml_node_find(mapping, "token");
    access->token = read_place(token, data_dir);
    if (access->user != NULL)
        yaml_node_refuse(token, "sign in with a token or with a user, not with both");
    need_together(mapping, "user", "password");

    YamlNode *proxy = yaml_node_find(mapping, "proxy");
    access->proxy = g_strcmp0(yaml_node_text(proxy), "none") == 0
                        ? g_strdup("")
                        : address_read(proxy, PROXY_SCHEMES);
    access->proxy_user = yaml_node_dup_text(yaml_node_find(mapping, "proxy_user"));
    access->proxy_password = read_place(yaml_node_find(mapping, "proxy_password"), data_dir);
    need_together(mapping, "proxy_user", "proxy_password");
}

void access_read(Access *access, YamlNode *mapping, const char *data_dir, gboolean web,
                 guint usual_timeout_ms)
{
    access->timeout_ms = read_timeout_ms(yaml_node_find(mapping, "timeout_s"), usual_timeout_ms);
    access->user = yaml_node_dup_text(yaml_node_find(mapping, "user"));
    access->password = read_place(yaml_node_find(mapping, "password"), data_dir);
    if (is_set(&access->password))
        yaml_node_need(mapping, "user");
    access->ca = access_read_path(yaml_node_find(mapping, "ca"), data_dir);
    access->certificate = access_read_path(yaml_node_find(mapping, "certificate"), data_dir);
    access->key = read_place(yaml_node_find(mapping, "key"), data_dir);
    need_together(mapping, "certificate", "key");
    if (web)
        read_web_keys(access, mapping, data_dir);
}

static void clear_place(SecretPlace *place)
{
    g_free(place->file);
    g_free(place->credential);
}

void access_clear(Access *access)
{
    g_free(access->user);
    clear_place(&access->password);
    g_free(access->ca);
    g_free(access->certificate);
    clear_place(&access->key);
    clear_place(&access->token);
    g_free(access->proxy);
    g_free(access->proxy_user);
    clear_place(&access->proxy_password);
}

gboolean secret_place_path(const SecretPlace *place, char **path, GError **error)
{
    const char *folder = g_getenv("CREDENTIALS_DIRECTORY");
    if (place->credential != NULL && folder == NULL)
        return mes_fail(error, MES_ERROR_DOWN,
                        "the credential %s is not at hand: only a service with LoadCredential= "
                        "has it, or a shell with CREDENTIALS_DIRECTORY set",
                        place->credential);
    *path = place->credential != NULL ? g_build_filename(folder, place->credential, NULL)
                                      : g_strdup(place->file);
    return TRUE;
}

gboolean secret_place_read(const SecretPlace *place, char **secret, GError **error)
{
    *secret = NULL;
    g_autofree char *path = NULL;
    if (!secret_place_path(place, &path, error))
        return FALSE;
    if (path == NULL)
        return TRUE;
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *text = text_file_read(path, NULL, notices, error);
    if (text == NULL)
        return mes_recast(error, MES_ERROR_DOWN);
    /* A second line would become a header of its own. */
    if (*g_strstrip(text) == '\0' || strpbrk(text, "\r\n") != NULL)
        return mes_fail(error, MES_ERROR_DOWN, "%s must hold the secret alone, on one line", path);
    *secret = g_steal_pointer(&text);
    return TRUE;
}

/* A reply may spell a secret's punctuation as JSON, HTML or a URL does. */
static void hide(GString *text, const char *secret)
{
    if (secret == NULL || *secret == '\0')
        return;
    g_autoptr(GString) pattern = g_string_new(NULL);
    g_autofree char *valid = g_utf8_make_valid(secret, -1);
    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        if (g_ascii_isalnum(*at))
            g_string_append_c(pattern, *at);
        else
            g_string_append_printf(pattern, "(?:" ESCAPES "|\\\\?\\x{%x})", g_utf8_get_char(at));
    }
    g_autoptr(GRegex) regex = g_regex_new(pattern->str, 0, 0, NULL);
    g_autofree char *hidden =
        regex != NULL ? g_regex_replace_literal(regex, text->str, -1, 0, HIDDEN, 0, NULL) : NULL;
    /* A secret too long for a pattern is hidden with all the rest. */
    g_string_assign(text, hidden != NULL ? hidden : HIDDEN);
}

/* Also as basic authentication spells it, if there is a user. */
static void hide_sign_in(GString *text, const char *user, const char *secret)
{
    if (user != NULL) {
        g_autofree char *pair = g_strconcat(user, ":", secret, NULL);
        g_autofree char *encoded = g_base64_encode((const guchar *)pair, strlen(pair));
        hide(text, encoded);
    }
    hide(text, secret);
}

static void hide_place(GString *text, const char *user, const SecretPlace *place)
{
    g_autofree char *secret = NULL;
    if (secret_place_read(place, &secret, NULL) && secret != NULL)
        hide_sign_in(text, user, secret);
}

static void hide_url(GString *text, const char *url)
{
    g_autoptr(GUri) uri =
        g_uri_parse(url, G_URI_FLAGS_HAS_PASSWORD | G_URI_FLAGS_ENCODED_QUERY, NULL);
    if (uri == NULL)
        return;
    hide_sign_in(text, g_uri_get_user(uri), g_uri_get_password(uri));
    g_auto(GStrv) pairs =
        g_strsplit(g_uri_get_query(uri) != NULL ? g_uri_get_query(uri) : "", "&", -1);
    for (char **pair = pairs; *pair != NULL; pair++) {
        const char *value = strchr(*pair, '=') != NULL ? strchr(*pair, '=') + 1 : *pair;
        g_autofree char *plain = g_uri_unescape_string(value, NULL);
        if (strlen(value) >= SHORTEST_QUERY_SECRET) {
            hide(text, value);
            hide(text, plain);
        }
    }
}

char *access_quote(const Access *access, const char *url, const char *said)
{
    g_autofree char *valid = g_utf8_make_valid(said, -1);
    g_autoptr(GString) text = g_string_new(valid);
    hide_place(text, NULL, &access->token);
    hide_place(text, access->user, &access->password);
    hide_place(text, access->proxy_user, &access->proxy_password);
    if (url != NULL)
        hide_url(text, url);

    GString *line = g_string_new(NULL);
    const char *at = text->str;
    for (guint n = 0; *at != '\0' && n < LONGEST_QUOTE_CHARS; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        gboolean blank = g_unichar_iscntrl(character) || g_unichar_isspace(character);
        if (!blank || (line->len > 0 && line->str[line->len - 1] != ' ')) {
            g_string_append_unichar(line, blank ? ' ' : character);
            n++;
        }
    }
    return g_strchomp(g_string_free(g_string_append(line, *at != '\0' ? "…" : ""), FALSE));
}
