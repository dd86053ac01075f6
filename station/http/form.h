/* Typed access to a request's JSON object. The first refusal is kept for form_finish(), so a
 * handler reads straight through. A key that is null counts as absent. */
#pragma once

#include "reports/json_value.h"

typedef struct Form Form;

/* `object` must outlive it. */
Form *form_new(const json_t *object);
void form_free(Form *form);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Form, form_free)

/* Refuses the form if it lacks the key. Returns the key, to be used as
 * `form_text(form, form_need(form, "lot"))`. */
const char *form_need(Form *form, const char *key);
gboolean form_has(const Form *form, const char *key);

/* NULL when absent. A number comes as its text. The form owns what these return. */
const char *form_text(Form *form, const char *key);
const char *const *form_texts(Form *form, const char *key);
/* An object within. Its refusals are the outer form's. It is empty when absent. */
Form *form_object(Form *form, const char *key);
/* Such a Form for each element. */
const GPtrArray *form_objects(Form *form, const char *key, guint most);

gboolean form_flag(Form *form, const char *key);
/* A whole number, or its text as typed. */
guint64 form_count(Form *form, const char *key, guint64 most, guint64 otherwise);

/* Fails for the first refusal, or for a key that nobody has asked for. */
gboolean form_finish(Form *form, GError **error);
