/* An instrument that answers from a script, in a thread of the test, on loopback or on a pty. */
#pragma once

#include <glib.h>

typedef struct {
    const char *command;
    const char *reply;
    const char *reply_when_on; /* NULL for the same */
} ScriptLine;

typedef struct {
    const char *on; /* the commands that switch its output */
    const char *off;
    ScriptLine lines[12]; /* any other command gets no reply */
} Script;

typedef enum {
    MISHAP_NONE,
    MISHAP_LATE,    /* the reply is held back until the next command arrives */
    MISHAP_HANG_UP, /* before obeying */
    MISHAP_CHATTER, /* digits without end */
    MISHAP_DEAF,    /* neither obeys nor answers */
} Mishap;

typedef struct Scripted Scripted;

/* `script` must outlive it. Commands and replies end with `terminator`, and on TCP with LF. */
Scripted *scripted_listen(const Script *script);
Scripted *scripted_open_pty(const Script *script, const char *terminator);
void scripted_free(Scripted *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scripted, scripted_free)

/* As a fixture file gives it. */
const char *scripted_address(const Scripted *server);

/* From now on `command` gets `reply`; NULL goes back to the script. One command at a time. */
void scripted_override(Scripted *server, const char *command, const char *reply);
/* Befalls the next such command only. */
void scripted_plan(Scripted *server, const char *command, Mishap mishap);
void scripted_switch(Scripted *server, gboolean on);
gboolean scripted_is_on(Scripted *server);

/* The commands since the last call, each followed by "|". Valid until the next call. */
const char *scripted_heard(Scripted *server);
