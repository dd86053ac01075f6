/* What `report` and `print` share. */
#pragma once

#include "station/cli/cli.h"
#include "station/document_file.h"

#define DOCUMENT_OPTION_OUTPUT(variable)                                                           \
    {                                                                                              \
        "output", 'o', 0, G_OPTION_ARG_FILENAME, variable, "Where to write; - is standard output", \
            "FILE"                                                                                 \
    }
#define DOCUMENT_OPTION_LANGUAGE(variable) \
    CLI_VALUE("language", variable, "LANGUAGE", "en (the default), zh-TW or both")

/* The format that was asked for, or else the one that the file's name suggests. */
const char *document_output_format(const char *asked, const char *path, const char *usual);

/* Makes the document, writes it and answers. A `path` of "-" is standard output. */
ExitStatus document_output(Cli *cli, const Station *station, const DocumentRequest *request,
                           const char *path, GError **error);
