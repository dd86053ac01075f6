#include "station/serve_settings.h"

#define USUAL_IDLE_MINUTES 15
#define MOST_IDLE_MINUTES (14 * 60) /* a session's life */

static void slot_settings_free(gpointer data)
{
    SlotSettings *slot = data;
    g_free(slot->name);
    g_free(slot->fixture);
    g_strfreev(slot->without);
    g_free(slot);
}

void serve_settings_add_slot(ServeSettings *settings, const char *name, const char *fixture)
{
    SlotSettings *slot = g_new(SlotSettings, 1);
    *slot = (SlotSettings){g_strdup(name), g_strdup(fixture), NULL};
    g_ptr_array_add(settings->slots, slot);
}

static void read_slot(ServeSettings *settings, YamlNode *node)
{
    YamlNode *name_node = yaml_node_need(node, "name");
    const char *name = yaml_node_name(name_node);
    for (guint i = 0; name != NULL && i < settings->slots->len; i++) {
        if (g_strcmp0(((SlotSettings *)settings->slots->pdata[i])->name, name) == 0)
            yaml_node_refuse(name_node, "there is already a slot %s", name);
    }
    if (settings->slots->len == SERVE_MAX_SLOTS)
        yaml_node_refuse(node, "a station has at most %d slots", SERVE_MAX_SLOTS);
    serve_settings_add_slot(settings, name, yaml_node_text(yaml_node_need(node, "fixture")));

    SlotSettings *slot = settings->slots->pdata[settings->slots->len - 1];
    YamlNode *without = yaml_node_find(node, "without");
    slot->without = without != NULL ? yaml_node_dup_texts(without) : NULL;
    if (g_strcmp0(slot->fixture, "sim") != 0)
        yaml_node_refuse(without, "only the simulator's instruments can be taken away");
}

void serve_settings_read(ServeSettings *settings, YamlNode *root)
{
    settings->slots = g_ptr_array_new_with_free_func(slot_settings_free);
    for (YamlNode *node = yaml_node_first(yaml_node_find(root, "slots")); node != NULL;
         node = yaml_node_next(node))
        read_slot(settings, node);
    settings->count_dots = yaml_node_flag(yaml_node_find(root, "count_dots"));
    YamlNode *idle = yaml_node_find(root, "idle_minutes");
    settings->idle_minutes =
        idle != NULL ? yaml_node_count(idle, 0, MOST_IDLE_MINUTES) : USUAL_IDLE_MINUTES;
    settings->listen = yaml_node_dup_text(yaml_node_find(root, "listen"));
    settings->hosts = yaml_node_dup_texts(yaml_node_find(root, "hosts"));
    YamlNode *tls = yaml_node_find(root, "tls");
    settings->tls_certificate = yaml_node_dup_text(yaml_node_need(tls, "certificate"));
    settings->tls_key = yaml_node_dup_text(yaml_node_need(tls, "key"));
}

void serve_settings_clear(ServeSettings *settings)
{
    g_clear_pointer(&settings->slots, g_ptr_array_unref);
    g_free(settings->listen);
    g_strfreev(settings->hosts);
    g_free(settings->tls_certificate);
    g_free(settings->tls_key);
}
