/* The `backup` key of station.yaml: the daemon's schedule. */
#pragma once

#include "inspection/text/yaml_node.h"

typedef struct {
    char *folder; /* relative to the data folder; NULL when there is no schedule */
    gint64 interval_us;
    guint keep;
} BackupSettings;

/* `node` is optional. */
void backup_settings_read(BackupSettings *settings, YamlNode *node);
void backup_settings_clear(BackupSettings *settings);
