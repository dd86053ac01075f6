/* The options of a command that a supervisor signs. */
#pragma once

#include "inspection/signature.h"
#include "station/cli/cli.h"

typedef struct {
    char *signed_by;
    char *reason;
} SigningOptions;

#define SIGNING_OPTIONS(options)                                                                 \
    CLI_VALUE("signed-by", &(options).signed_by, "NAME", "The supervisor who answers for this"), \
        CLI_VALUE("reason", &(options).reason, "TEXT", "Why")

/* Both must have been given. */
gboolean signing_options_sign(const Cli *cli, const SigningOptions *options, Signature *signature,
                              GError **error);
void signing_options_clear(SigningOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SigningOptions, signing_options_clear)
