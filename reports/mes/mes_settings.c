#include "reports/mes/mes_settings.h"

/* The daemon has a thread for each. */
#define MOST_DESTINATIONS 16

MesSettings *mes_settings_read(YamlNode *mapping, const char *data_dir)
{
    MesSettings *settings = g_atomic_rc_box_new(MesSettings);
    settings->destinations = g_ptr_array_new_with_free_func((GDestroyNotify)destination_free);
    for (YamlNode *node = yaml_node_first(yaml_node_find(mapping, "destinations")); node != NULL;
         node = yaml_node_next(node)) {
        if (settings->destinations->len == MOST_DESTINATIONS) {
            yaml_node_refuse(node, "a station has at most %d destinations", MOST_DESTINATIONS);
            break;
        }
        Destination *destination = destination_read(node, data_dir);
        if (mes_settings_find(settings, destination->name) != NULL)
            yaml_node_refuse(yaml_node_find(node, "name"), "there is already a destination %s",
                             destination->name);
        g_ptr_array_add(settings->destinations, destination);
    }
    settings->inquiry = inquiry_read(yaml_node_find(mapping, "ask"), data_dir);
    return settings;
}

MesSettings *mes_settings_ref(MesSettings *settings)
{
    return g_atomic_rc_box_acquire(settings);
}

static void clear(gpointer data)
{
    MesSettings *settings = data;
    g_ptr_array_unref(settings->destinations);
    g_clear_pointer(&settings->inquiry, inquiry_free);
}

void mes_settings_unref(MesSettings *settings)
{
    g_atomic_rc_box_release_full(settings, clear);
}

Destination *mes_settings_find(const MesSettings *settings, const char *name)
{
    for (guint i = 0; i < settings->destinations->len; i++) {
        Destination *destination = settings->destinations->pdata[i];
        if (g_strcmp0(destination->name, name) == 0)
            return destination;
    }
    return NULL;
}

gboolean mes_settings_enrol(const MesSettings *settings, Store *store, GError **error)
{
    Subscription subscription;
    for (guint i = 0; i < settings->destinations->len; i++) {
        if (!destination_enrol(settings->destinations->pdata[i], store, &subscription, error))
            return FALSE;
    }
    return TRUE;
}
