#include "reports/json_value.h"

json_t *json_value_text(const char *text)
{
    if (text == NULL)
        return json_null();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

json_t *json_value_decimal(Decimal value)
{
    return value != DECIMAL_NONE ? json_real(decimal_to_double(value)) : json_null();
}

json_t *json_value_map(const GPtrArray *elements, JsonConverter convert)
{
    json_t *array = json_array();
    for (guint i = 0; i < elements->len; i++)
        json_array_append_new(array, convert(elements->pdata[i]));
    return array;
}

static json_t *convert_text(gconstpointer text)
{
    return json_value_text(text);
}

json_t *json_value_texts(const GPtrArray *texts)
{
    return json_value_map(texts, convert_text);
}

json_t *json_value_with_limit(json_t *object, Limit limit)
{
    json_object_set_new(object, "min", json_value_decimal(limit.min));
    json_object_set_new(object, "typ", json_value_decimal(limit.typ));
    json_object_set_new(object, "max", json_value_decimal(limit.max));
    return object;
}

json_t *json_value_with_signature(json_t *object, const Signature *signature)
{
    json_object_set_new(object, "at", json_value_text(signature->at));
    json_object_set_new(object, "login", json_value_text(signature->login));
    json_object_set_new(object, "signed_by", json_value_text(signature->signed_by));
    json_object_set_new(object, "reason", json_value_text(signature->reason));
    return object;
}

static char *dump(const json_t *value, size_t layout)
{
    /* With 15 digits a double prints as the decimal that it was made from. */
    char *bare = json_dumps(value, layout | JSON_REAL_PRECISION(15));
    char *text = g_strconcat(bare != NULL ? bare : "", "\n", NULL);
    free(bare);
    return text;
}

char *json_value_dump(const json_t *value)
{
    return dump(value, JSON_INDENT(2));
}

char *json_value_dump_line(const json_t *value)
{
    return dump(value, JSON_COMPACT);
}

char *json_value_dump_line_with(const json_t *object, const char *key, const char *line)
{
    g_autofree char *head = json_value_dump_line(object);
    head[strlen(head) - strlen("}\n")] = '\0';
    g_autofree char *value = g_strchomp(g_strdup(line != NULL ? line : "null"));
    return g_strconcat(head, ",\"", key, "\":", value, "}\n", NULL);
}
