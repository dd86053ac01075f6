/* The part of station.yaml that only the daemon uses. */
#pragma once

#include "inspection/text/yaml_node.h"

#define SERVE_MAX_SLOTS 32
/* In place of a fixture: a slot where findings are entered, and nothing is driven. */
#define SERVE_BENCH "bench"

typedef struct {
    char *name;
    char *fixture; /* "sim", SERVE_BENCH, or a file, relative to the data folder */
    GStrv without; /* roles that the simulator lacks */
} SlotSettings;

/* Texts that are not set are NULL. */
typedef struct {
    GPtrArray *slots; /* SlotSettings; empty if none are set */
    gboolean count_dots;
    guint idle_minutes; /* until a screen signs a supervisor or an engineer out; 0 for never */
    char *listen;
    GStrv hosts; /* names by which browsers may reach the station, besides its own */
    char *tls_certificate;
    char *tls_key;
} ServeSettings;

void serve_settings_read(ServeSettings *settings, YamlNode *root);
void serve_settings_clear(ServeSettings *settings);

void serve_settings_add_slot(ServeSettings *settings, const char *name, const char *fixture);
