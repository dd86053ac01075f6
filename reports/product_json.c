#include "reports/product_json.h"

#include "reports/product_limits.h"

static json_t *wording_json(Wording wording)
{
    if (wording.en == NULL)
        return json_null();
    return json_pack("{s:s, s:s?}", "en", wording.en, "zh_tw", wording.zh_tw);
}

static json_t *limit_json(gconstpointer element)
{
    const NamedLimit *named = element;
    return json_value_with_limit(json_pack("{s:s, s:s, s:s?, s:b}", "name", named->name, "unit",
                                           named->unit, "condition", named->condition, "measured",
                                           named->measured),
                                 named->limit);
}

static json_t *item_json(gconstpointer element)
{
    const DefectItem *item = element;
    json_t *zones = json_array();
    for (guint i = 0; item->zones[i] != NULL; i++)
        json_array_append_new(zones, json_string(item->zones[i]));
    // clang-format off
    return json_pack("{s:s, s:s, s:o, s:o, s:o, s:o}",
                     "item", item->code,
                     "class", defect_class_name(item->defect_class),
                     "zones", zones,
                     "group", wording_json(item->group),
                     "name", wording_json(item->name),
                     "criterion", wording_json(item->criterion));
    // clang-format on
}

static json_t *question_json(gconstpointer element)
{
    const OpenQuestion *open = element;
    return json_pack("{s:s, s:s, s:s}", "topic", open->topic, "question", open->question, "reading",
                     open->reading);
}

static json_t *sequences_json(const Product *product)
{
    json_t *sequences = json_object();
    for (SequenceKind kind = 0; kind < SEQUENCE_KIND_COUNT; kind++) {
        const GArray *steps = product->sequences[kind];
        json_t *names = json_array();
        for (guint i = 0; i < steps->len; i++)
            json_array_append_new(names,
                                  json_string(step_kind_name(g_array_index(steps, StepKind, i))));
        json_object_set_new(sequences, sequence_kind_name(kind), names);
    }
    return sequences;
}

json_t *product_json_brief(const Product *product)
{
    guint carton = product_carton_size(product);
    // clang-format off
    return json_pack("{s:s, s:s, s:s, s:s, s:o, s:s, s:i, s:i, s:s, s:s, s:{s:s, s:s}, s:o}",
                     "name", product->name,
                     "maker", product->maker,
                     "revision", product->revision,
                     "version", product->digest,
                     "description", wording_json(product->description),
                     "controller", product_chip_name(product->controller.chip),
                     "width", (int)product->glass.width,
                     "height", (int)product->glass.height,
                     "table", product->table->name,
                     "level", level_name(product->level),
                     "aql",
                         "major", aql_name(product->aql[DEFECT_CLASS_MAJOR]),
                         "minor", aql_name(product->aql[DEFECT_CLASS_MINOR]),
                     "carton", carton > 0 ? json_integer(carton) : json_null());
    // clang-format on
}

json_t *product_json(const Product *product)
{
    g_autoptr(GPtrArray) limits = product_limits_list(product);
    json_t *questions = json_value_map(product->open_questions, question_json);
    g_autoptr(json_t) of_table = json_value_map(product->table->open_questions, question_json);
    json_array_extend(questions, of_table);

    json_t *object = product_json_brief(product);
    json_object_set_new(object, "serial_pattern", json_value_text(product->serial_pattern));
    json_object_set_new(object, "sequences", sequences_json(product));
    json_object_set_new(object, "limits", json_value_map(limits, limit_json));
    json_object_set_new(object, "items", json_value_map(product->table->items, item_json));
    json_object_set_new(object, "open_questions", questions);
    return object;
}
