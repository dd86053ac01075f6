#include "reports/mes/message_cfx.h"

#include "reports/mes/cfx_unit.h"

#define VERSION "2.1"

static const struct {
    const char *message;
    const char *method_key;
    const char *method;
    const char *person_key;
    const char *units_key;
} PARTS[CFX_PART_COUNT] = {
    [CFX_PART_TESTED] = {"CFX.Production.TestAndInspection.UnitsTested", "TestMethod", "FCT",
                         "Tester", "TestedUnits"},
    [CFX_PART_INSPECTED] = {"CFX.Production.TestAndInspection.UnitsInspected", "InspectionMethod",
                            "Human", "Inspector", "InspectedUnits"},
};

/* Takes `id` and `fields`. */
static void add_envelope(GString *lines, const Message *message, const Destination *destination,
                         const char *name, json_t *id, json_t *fields)
{
    const char *handle = destination->broker.handle;
    json_t *body = json_pack("{s:o}", "$type", json_sprintf("%s, CFX", name));
    json_object_update_new(body, fields);
    // clang-format off
    g_autoptr(json_t) envelope = json_pack(
        "{s:s, s:s, s:o, s:o, s:o, s:n, s:n, s:o}",
        "MessageName", name,
        "Version", VERSION,
        "TimeStamp", json_value_text(message->entry.at),
        "UniqueID", id,
        "Source", handle != NULL ? json_value_text(handle)
                                 : json_sprintf("lcdqc.Station.%s", message->station_id),
        "Target",
        "RequestID",
        "MessageBody", body);
    // clang-format on
    g_autofree char *line = json_value_dump_line(envelope);
    g_string_append(lines, line);
}

static json_t *sampling_json(const Message *message)
{
    const LotHeading *lot = &message->entry.lot;
    if (lot->number == NULL)
        return json_pack("{s:s}", "SamplingMethod", "NoSampling");
    /* The two have the same tables, which are the only ones that the station knows. */
    const char *standard =
        strstr(message->product->table->standard, "105") != NULL ? "MIL_STD_105" : "ANSI_Z14";
    return json_pack("{s:s, s:i, s:i}", "SamplingMethod",
                     lot->first_sample < lot->size ? standard : "NoSampling", "LotSize",
                     (int)lot->size, "SampleSize", (int)lot->first_sample);
}

static json_t *result_json(const Message *message, CfxPart part)
{
    // clang-format off
    return json_pack(
        "{s:o, s:s, s:{s:o, s:s}, s:o, s:s, s:o, s:[o]}",
        "TransactionId", json_value_text(message->entry.uuid),
        PARTS[part].method_key, PARTS[part].method,
        PARTS[part].person_key,
            "OperatorIdentifier", json_value_text(message->record->operator_name),
            "ActorType", "Human",
        "RecipeName", cfx_unit_marked_name(message, message->product->name),
        "RecipeRevision", message->product->digest,
        "SamplingInformation", sampling_json(message),
        PARTS[part].units_key, cfx_unit_json(message, part));
    // clang-format on
}

GBytes *message_cfx_write(const Message *message, const Destination *destination)
{
    GString *lines = g_string_new(NULL);
    if (message->entry.kind == MESSAGE_TEST)
        add_envelope(lines, message, destination, "CFX.ResourcePerformance.LogEntryRecorded",
                     json_value_text(message->entry.uuid),
                     json_pack("{s:s, s:s, s:s}", "InformationId", "lcdqc.mes-test", "Message",
                               "A test of the connection. It tells of no unit.", "Importance",
                               "Information"));
    for (CfxPart part = 0; message->entry.kind == MESSAGE_UNIT && part < CFX_PART_COUNT; part++) {
        if (!cfx_unit_has_part(message->record, part))
            continue;
        json_t *id = lines->len == 0 ? json_value_text(message->entry.uuid)
                                     : cfx_unit_derive_id(message, "%s", PARTS[part].message);
        add_envelope(lines, message, destination, PARTS[part].message, id,
                     result_json(message, part));
    }
    return g_string_free_to_bytes(lines);
}
