/* How the `mes` commands choose their destinations. */
#pragma once

#include "station/cli/cli.h"

typedef struct {
    char *name;
    char *url;
    char *format;
    gboolean simulated;

    /* After mes_options_start(). */
    Station *station;
    GPtrArray *destinations; /* those of station.yaml, unless one was chosen */
    Destination *by_url;
    const char *key; /* of the one that was chosen, or NULL */
} MesOptions;

#define MES_OPTIONS(options)                                                                      \
    CLI_VALUE("destination", &(options).name, "NAME", "Only this one of station.yaml"),           \
        CLI_VALUE("url", &(options).url, "URL", "Or a destination of its own, with the backlog"), \
        CLI_VALUE("format", &(options).format, "json|b2mml", "For --url; by default as before"),  \
        CLI_FLAG("include-simulated", &(options).simulated, "What is simulated too")

void mes_options_clear(MesOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MesOptions, mes_options_clear)

/* `entries` hold MES_OPTIONS(*options). NULL stands for those alone. */
gboolean mes_options_start(Cli *cli, const GOptionEntry *entries, MesOptions *options,
                           GError **error);

/* Refuses a station that has nowhere to send to. */
gboolean mes_options_need_destination(const MesOptions *options, GError **error);
