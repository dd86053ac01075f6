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

static int append_chunk(const char *chunk, size_t size, void *text)
{
    g_string_append_len(text, chunk, (gssize)size);
    return 0;
}

static char *dump(const json_t *value, size_t layout)
{
    GString *text = g_string_new(NULL);
    /* With 15 digits a double prints as the decimal that it was made from. */
    json_dump_callback(value, append_chunk, text, layout | JSON_REAL_PRECISION(15));
    return g_string_free(g_string_append_c(text, '\n'), FALSE);
}

char *json_value_dump(const json_t *value)
{
    return dump(value, JSON_INDENT(2));
}

char *json_value_dump_line(const json_t *value)
{
    return dump(value, JSON_COMPACT);
}
