#include "station/cli/signing_options.h"

gboolean signing_options_sign(const Cli *cli, const SigningOptions *options, Signature *signature,
                              GError **error)
{
    return cli_need(cli, "--signed-by", options->signed_by, error) &&
           cli_need(cli, "--reason", options->reason, error) &&
           signature_make(signature, options->signed_by, options->reason, error);
}

void signing_options_clear(SigningOptions *options)
{
    g_free(options->signed_by);
    g_free(options->reason);
}
