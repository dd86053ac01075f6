#include "inspection/signature.h"

#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"
#include "inspection/timestamp.h"

#define FREE_TEXT_MAX_CHARS 2000

gboolean free_text_parse(const char *what, const char *typed, char **text, GError **error)
{
    *text = NULL;
    if (typed == NULL)
        return TRUE;
    if (!g_utf8_validate(typed, -1, NULL))
        return input_refuse(error, "the %s is not UTF-8 text", what);
    if (g_utf8_strlen(typed, -1) > FREE_TEXT_MAX_CHARS)
        return input_refuse(error, "the %s is longer than %d characters", what,
                            FREE_TEXT_MAX_CHARS);
    g_autofree char *trimmed = typed_text_trim(typed);
    if (*trimmed != '\0')
        *text = g_steal_pointer(&trimmed);
    return TRUE;
}

static GPrivate acting_for = G_PRIVATE_INIT(g_free);

void signature_act_for(const char *name)
{
    g_private_replace(&acting_for, g_strdup(name));
}

char *signature_login(void)
{
    const char *name = g_private_get(&acting_for);
    return g_utf8_make_valid(name != NULL ? name : g_get_user_name(), -1);
}

gboolean signature_make(Signature *signature, const char *signed_by, const char *reason,
                        GError **error)
{
    *signature = (Signature){.at = timestamp_now(), .login = signature_login()};
    if (!free_text_parse("signer's name", signed_by, &signature->signed_by, error) ||
        !free_text_parse("reason", reason, &signature->reason, error))
        return FALSE;
    if (signed_by != NULL && signature->signed_by == NULL)
        return input_refuse(error, "the signer's name is empty");
    return signature->reason != NULL || input_refuse(error, "this needs a reason");
}

void signature_clear(Signature *signature)
{
    g_free(signature->at);
    g_free(signature->login);
    g_free(signature->signed_by);
    g_free(signature->reason);
    *signature = (Signature){0};
}

char *signature_describe(const Signature *signature)
{
    if (signature->signed_by == NULL || g_str_equal(signature->signed_by, signature->login))
        return g_strdup_printf("%s at %s: %s", signature->login, signature->at, signature->reason);
    return g_strdup_printf("%s (as %s) at %s: %s", signature->signed_by, signature->login,
                           signature->at, signature->reason);
}
