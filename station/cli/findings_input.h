/* A findings file named on the command line. */
#pragma once

#include "inspection/record.h"
#include "inspection/samples/waivers.h"
#include "station/cli/cli.h"

#define FINDINGS_ENCODING_OPTION(variable) \
    CLI_VALUE("encoding", variable, "NAME", "The file's encoding, if not Unicode or Big5")

/* Reads and judges the file as bench_judge() does, and prints the reader's notices. */
GPtrArray *findings_input_judge(Product *product, const Waivers *waivers, const char *path,
                                const char *encoding, GError **error);
