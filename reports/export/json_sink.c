/* One object, with a line for each lot and each record. */
#include "reports/export/sink.h"
#include "reports/lot_json.h"
#include "reports/record_json.h"

typedef struct {
    Sink sink;
    FILE *file;
    gboolean in_records;
    gboolean has_element;
} JsonSink;

static void add_element(JsonSink *self, json_t *owned)
{
    g_autoptr(json_t) element = owned;
    g_autofree char *line = json_value_dump_line(element);
    fprintf(self->file, "%s\n%s", self->has_element ? "," : "", g_strchomp(line));
    self->has_element = TRUE;
}

static void begin_records(JsonSink *self)
{
    if (self->in_records)
        return;
    fputs("\n], \"records\": [", self->file);
    self->in_records = TRUE;
    self->has_element = FALSE;
}

static void add_lot(Sink *sink, const LotStanding *standing)
{
    add_element((JsonSink *)sink, lot_json(standing));
}

static void add_record(Sink *sink, const PlacedRecord *placed)
{
    json_t *record = record_json(placed->record);
    json_object_set_new(record, "lot", json_value_text(placed->lot));
    json_object_set_new(record, "void", json_boolean(placed->voided));
    begin_records((JsonSink *)sink);
    add_element((JsonSink *)sink, record);
}

static gboolean finish(Sink *sink, GError **error)
{
    g_autofree JsonSink *self = (JsonSink *)sink;
    begin_records(self);
    fputs("\n]}\n", self->file);
    return sink_close_file(self->file, error);
}

Sink *json_sink_new(const char *path, GError **error)
{
    FILE *file = sink_open_file(path, error);
    if (file == NULL)
        return NULL;
    fputs("{\"lots\": [", file);
    JsonSink *self = g_new(JsonSink, 1);
    *self = (JsonSink){{add_lot, add_record, finish}, .file = file};
    return &self->sink;
}
