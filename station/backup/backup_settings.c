#include "station/backup/backup_settings.h"

#define USUAL_HOURS (24 * DECIMAL_ONE)
#define MOST_HOURS (366 * USUAL_HOURS)
#define USUAL_KEEP 14
#define MOST_KEEP 10000

void backup_settings_read(BackupSettings *settings, YamlNode *node)
{
    YamlNode *hours = yaml_node_find(node, "hours");
    YamlNode *keep = yaml_node_find(node, "keep");
    Decimal interval = hours != NULL ? yaml_node_positive(hours) : USUAL_HOURS;
    *settings = (BackupSettings){
        .folder = yaml_node_dup_text(yaml_node_need(node, "folder")),
        .interval_us =
            (gint64)(decimal_to_double(CLAMP(interval, 0, MOST_HOURS)) * G_TIME_SPAN_HOUR),
        .keep = keep != NULL ? yaml_node_count(keep, 1, MOST_KEEP) : USUAL_KEEP,
    };
    if (yaml_node_is_sound(hours) &&
        (settings->interval_us < G_TIME_SPAN_SECOND || interval > MOST_HOURS))
        yaml_node_refuse(hours, "backups must be between a second and a year apart");
}

void backup_settings_clear(BackupSettings *settings)
{
    g_clear_pointer(&settings->folder, g_free);
}
