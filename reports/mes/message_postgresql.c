#include "reports/mes/message_postgresql.h"

#include "reports/json_value.h"
#include "reports/mes/message_json.h"

#include <gio/gio.h>

GResource *reports_get_resource(void);

static json_t *table_json(const Record *record)
{
    const DefectTable *table = record->product->table;
    json_t *items = json_object();
    for (guint i = 0; i < record->rulings->len; i++) {
        const Ruling *ruling = record->rulings->pdata[i];
        const DefectItem *item = defect_table_find(table, ruling->item);
        if (item != NULL)
            json_object_set_new(items, ruling->item,
                                json_pack("{s:o, s:o}", "en", json_value_text(item->name.en),
                                          "zh_tw", json_value_text(item->name.zh_tw)));
    }
    return json_pack("{s:o, s:o}", "name", json_value_text(table->name), "items", items);
}

GBytes *message_postgresql_write(const Message *message, const Destination *destination)
{
    g_autoptr(GBytes) plain = message_json_write(message, destination);
    if (plain == NULL || message->entry.kind != MESSAGE_UNIT)
        return g_steal_pointer(&plain);
    g_autoptr(json_t) object =
        json_loadb(g_bytes_get_data(plain, NULL), g_bytes_get_size(plain), 0, NULL);
    if (json_object_set_new(object, "defect_table", table_json(message->record)) != 0)
        return NULL;
    char *text = json_value_dump_line(object);
    return g_bytes_new_take(text, strlen(text));
}

GBytes *message_postgresql_schema(void)
{
    return g_resource_lookup_data(reports_get_resource(), "/data/mes/postgresql.sql", 0, NULL);
}
