/* Who made a change, when and why. */
#pragma once

#include <glib.h>

typedef struct {
    char *at;
    char *login;     /* whoever can write the data folder is trusted, and named by this */
    char *signed_by; /* the person who answers for it; NULL for a change that needs no signature */
    char *reason;
} Signature;

/* The login name, or whom the calling thread is acting for. */
char *signature_login(void);
/* The daemon's threads work for the person at the screen. NULL ends that. */
void signature_act_for(const char *name);

/* Fills in a change made now by the user who is logged in. `signed_by` may be NULL; with an
 * empty one, or without a reason, it is refused. */
gboolean signature_make(Signature *signature, const char *signed_by, const char *reason,
                        GError **error);
void signature_clear(Signature *signature);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Signature, signature_clear)

/* "Lin (as oqc) at 2026-03-01T08:15:00Z: the reason". */
char *signature_describe(const Signature *signature);

/* Free text as typed, trimmed. Gives NULL for NULL and for blank text, and refuses, naming
 * `what`, text that is not UTF-8 or is too long. */
gboolean free_text_parse(const char *what, const char *typed, char **text, GError **error);
