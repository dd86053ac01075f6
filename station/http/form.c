#include "station/http/form.h"

#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

struct Form {
    Form *root;
    const json_t *object;
    GHashTable *asked;

    /* The root's alone. */
    GPtrArray *forms;  /* those within */
    GPtrArray *arrays; /* that were handed out */
    GStringChunk *texts;
    GError *error;
};

static Form *form_new_within(Form *root, const json_t *object)
{
    Form *form = g_new0(Form, 1);
    form->root = root != NULL ? root : form;
    form->object = object;
    form->asked = g_hash_table_new(g_str_hash, g_str_equal);
    if (root != NULL)
        g_ptr_array_add(root->forms, form);
    return form;
}

Form *form_new(const json_t *object)
{
    Form *form = form_new_within(NULL, object);
    form->forms = g_ptr_array_new_with_free_func((GDestroyNotify)form_free);
    form->arrays = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    form->texts = g_string_chunk_new(64);
    return form;
}

void form_free(Form *form)
{
    g_hash_table_unref(form->asked);
    g_clear_pointer(&form->forms, g_ptr_array_unref);
    g_clear_pointer(&form->arrays, g_ptr_array_unref);
    g_clear_pointer(&form->texts, g_string_chunk_free);
    g_clear_error(&form->error);
    g_free(form);
}

static void refuse(const Form *form, const char *key, const char *fault)
{
    g_autofree char *quoted = typed_text_quote(key);
    if (form->root->error == NULL)
        input_refuse(&form->root->error, "%s %s", quoted, fault);
}

gboolean form_has(const Form *form, const char *key)
{
    const json_t *value = json_object_get(form->object, key);
    return value != NULL && !json_is_null(value);
}

const char *form_need(Form *form, const char *key)
{
    if (!form_has(form, key))
        refuse(form, key, "is missing");
    return key;
}

static const json_t *ask(Form *form, const char *key)
{
    g_hash_table_add(form->asked, (gpointer)key);
    return form_has(form, key) ? json_object_get(form->object, key) : NULL;
}

const char *form_text(Form *form, const char *key)
{
    const json_t *value = ask(form, key);
    if (value == NULL || json_is_string(value))
        return json_string_value(value);
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (json_is_integer(value)) {
        g_snprintf(text, sizeof text, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        /* With 15 digits a double prints as the decimal that it was made from. */
        g_ascii_formatd(text, sizeof text, "%.15g", json_real_value(value));
    } else {
        refuse(form, key, "must be text");
        return NULL;
    }
    return g_string_chunk_insert(form->root->texts, text);
}

/* An empty array for the list under `key`, which goes to `list` if it is one. */
static GPtrArray *begin_list(Form *form, const char *key, const json_t **list)
{
    *list = ask(form, key);
    if (*list != NULL && !json_is_array(*list))
        refuse(form, key, "must be a list");
    GPtrArray *array = g_ptr_array_new();
    g_ptr_array_add(form->root->arrays, array);
    return array;
}

const char *const *form_texts(Form *form, const char *key)
{
    const json_t *list;
    GPtrArray *texts = begin_list(form, key, &list);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *text = json_string_value(json_array_get(list, i));
        if (text == NULL)
            refuse(form, key, "must hold only texts");
        g_ptr_array_add(texts, (gpointer)text);
    }
    g_ptr_array_add(texts, NULL);
    return list != NULL ? (const char *const *)texts->pdata : NULL;
}

Form *form_object(Form *form, const char *key)
{
    const json_t *value = ask(form, key);
    if (value != NULL && !json_is_object(value))
        refuse(form, key, "must be an object");
    return form_new_within(form->root, value);
}

const GPtrArray *form_objects(Form *form, const char *key, guint most)
{
    const json_t *list;
    GPtrArray *forms = begin_list(form, key, &list);
    if (json_array_size(list) > most) {
        g_autofree char *fault = g_strdup_printf("can hold at most %u", most);
        refuse(form, key, fault);
        return forms;
    }
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (!json_is_object(json_array_get(list, i)))
            refuse(form, key, "must hold only objects");
        g_ptr_array_add(forms, form_new_within(form->root, json_array_get(list, i)));
    }
    return forms;
}

gboolean form_flag(Form *form, const char *key)
{
    const json_t *value = ask(form, key);
    if (value != NULL && !json_is_boolean(value))
        refuse(form, key, "must be true or false");
    return json_is_true(value);
}

guint64 form_count(Form *form, const char *key, guint64 most, guint64 otherwise)
{
    const char *typed = form_text(form, key);
    g_autofree char *plain = typed != NULL ? typed_text_fold(typed) : NULL;
    guint64 count = otherwise;
    if (plain != NULL && !g_ascii_string_to_unsigned(plain, 10, 0, most, &count, NULL)) {
        g_autofree char *fault =
            g_strdup_printf("must be a whole number up to %" G_GUINT64_FORMAT, most);
        refuse(form, key, fault);
    }
    return count;
}

static void refuse_unknown_keys(const Form *form)
{
    json_t *object = (json_t *)form->object;
    for (void *at = json_object_iter(object); at != NULL; at = json_object_iter_next(object, at)) {
        if (!g_hash_table_contains(form->asked, json_object_iter_key(at)))
            refuse(form, json_object_iter_key(at), "is not a key of this request");
    }
}

gboolean form_finish(Form *form, GError **error)
{
    refuse_unknown_keys(form);
    for (guint i = 0; i < form->forms->len; i++)
        refuse_unknown_keys(form->forms->pdata[i]);
    if (form->error == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&form->error));
    return FALSE;
}
