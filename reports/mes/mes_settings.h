/* The `mes` section of station.yaml. Once read it is only shared, so any thread may use it. */
#pragma once

#include "reports/mes/destination.h"
#include "reports/mes/inquiry.h"

typedef struct {
    GPtrArray *destinations;
    Inquiry *inquiry; /* optional */
} MesSettings;

/* Empty for NULL. */
MesSettings *mes_settings_read(YamlNode *mapping, const char *data_dir);
MesSettings *mes_settings_ref(MesSettings *settings);
void mes_settings_unref(MesSettings *settings);

/* NULL if none has that name. */
Destination *mes_settings_find(const MesSettings *settings, const char *name);

/* From now on, each destination is owed all that is stored. */
gboolean mes_settings_enrol(const MesSettings *settings, Store *store, GError **error);
