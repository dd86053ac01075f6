#include "inspection/product/defect_table.h"

#include "inspection/product/common_blocks.h"
#include "inspection/product/defect_rule.h"
#include "inspection/product/defect_table_read.h"
#include "inspection/text/typed_text.h"

#include <string.h>

const char *const AREA_NAMES[AREA_COUNT] = {"active", "viewing", "glass", "module"};

DefectTable *defect_table_parse(const char *text, const char *origin, GError **error)
{
    g_autoptr(YamlReader) reader = yaml_reader_parse(text, origin, error);
    return reader != NULL ? defect_table_read(reader, error) : NULL;
}

void defect_table_free(DefectTable *table)
{
    if (table == NULL)
        return;
    g_free(table->name);
    common_blocks_clear_wording(&table->title);
    g_free(table->standard);
    g_ptr_array_unref(table->zones);
    g_ptr_array_unref(table->items);
    g_ptr_array_unref(table->size_rules);
    g_ptr_array_unref(table->open_questions);
    g_free(table->source);
    g_free(table);
}

/* One spelling for "4 E" and "04e", and for a spreadsheet's "1.0" and "1". A space between two
 * digits stays, since "1 2" may well be two items. */
static char *code_key(const char *code)
{
    g_autofree char *folded = typed_text_fold(code);
    GString *key = g_string_new(NULL);
    for (const char *at = folded; *at != '\0'; at++) {
        gboolean after_digit = key->len > 0 && g_ascii_isdigit(key->str[key->len - 1]);
        if (!g_ascii_isspace(*at) || (after_digit && g_ascii_isdigit(at[1])))
            g_string_append_c(key, g_ascii_tolower(*at));
    }
    gssize n_zeros = 0;
    while (key->str[n_zeros] == '0' && g_ascii_isdigit(key->str[n_zeros + 1]))
        n_zeros++;
    g_string_erase(key, 0, n_zeros);

    gsize n_digits = strspn(key->str, "0123456789");
    const char *rest = key->str + n_digits;
    if (n_digits > 0 && (*rest == '.' || *rest == ',') && rest[1 + strspn(rest + 1, "0")] == '\0')
        g_string_truncate(key, n_digits);
    return g_string_free(key, FALSE);
}

/* Items and zones both begin with their code. */
static gconstpointer find_by_code(const GPtrArray *entries, const char *code)
{
    G_STATIC_ASSERT(offsetof(DefectItem, code) == 0 && offsetof(DefectZone, code) == 0);
    if (code == NULL)
        return NULL;
    for (guint i = 0; i < entries->len; i++) {
        if (g_str_equal(code, *(char **)entries->pdata[i]))
            return entries->pdata[i];
    }
    g_autofree char *wanted = code_key(code);
    for (guint i = 0; i < entries->len; i++) {
        g_autofree char *key = code_key(*(char **)entries->pdata[i]);
        if (g_str_equal(wanted, key))
            return entries->pdata[i];
    }
    return NULL;
}

const DefectItem *defect_table_find(const DefectTable *table, const char *code)
{
    return find_by_code(table->items, code);
}

const DefectZone *defect_table_find_zone(const DefectTable *table, const char *code)
{
    return find_by_code(table->zones, code);
}

gboolean defect_table_holds_lot(const DefectItem *item)
{
    return item->rule->kind == DEFECT_RULE_HOLDS_LOT;
}
