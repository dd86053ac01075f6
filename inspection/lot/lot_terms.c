#include "inspection/lot/lot_terms.h"

#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "inspection/product/common_blocks.h"
#include "inspection/signature.h"
#include "inspection/text/typed_text.h"
#include "inspection/text/yaml_reader.h"

/* The lot that a customer's file is being read for. */
typedef struct {
    const char *data_dir;
    const Product *product;
} Subject;

char *lot_terms_customer_key(const char *customer)
{
    return typed_text_key(customer != NULL ? customer : "");
}

static LotTerms *terms_of_product(const Product *product)
{
    LotTerms *terms = g_new0(LotTerms, 1);
    terms->level = product->level;
    memcpy(terms->aql, product->aql, sizeof terms->aql);
    terms->type = PLAN_SINGLE;
    return terms;
}

void lot_terms_free(LotTerms *terms)
{
    g_free(terms->customer);
    g_free(terms->customer_source);
    g_strfreev(terms->customer_keys);
    g_strfreev(terms->critical_items);
    g_free(terms);
}

/* Whether an entry is the one named `own`. A name that the station does not know is refused:
 * a misspelt one would silently leave the customer's terms out. */
static gboolean entry_is(YamlNode *entry, const char *own, GStrv known)
{
    const char *key = yaml_node_key(entry);
    if (g_ascii_strcasecmp(key, own) == 0)
        return TRUE;
    for (guint i = 0; known[i] != NULL; i++) {
        if (g_ascii_strcasecmp(key, known[i]) == 0)
            return FALSE;
    }
    g_autofree char *names = g_strjoinv(", ", known);
    yaml_node_refuse(entry, "is unknown; there are %s", names);
    return FALSE;
}

static void read_sampling(LotTerms *terms, YamlNode *node)
{
    common_blocks_sampling(node, yaml_node_find, &terms->level, terms->aql);
    YamlNode *common_letter = yaml_node_find(node, "common_letter");
    if (common_letter != NULL)
        terms->common_letter = yaml_node_flag(common_letter);

    YamlNode *type = yaml_node_find(node, "type");
    const char *text = yaml_node_text(type);
    g_autoptr(GError) error = NULL;
    g_autofree char *folded = text != NULL ? typed_text_fold(text) : NULL;
    if (text != NULL && !plan_type_parse(folded, &terms->type, &error))
        yaml_node_refuse(type, "%s", error->message);
    terms->type_is_agreed |= text != NULL;
}

static GStrv read_critical_items(const DefectTable *table, YamlNode *list)
{
    g_autoptr(GStrvBuilder) codes = g_strv_builder_new();
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        const char *code = yaml_node_text(node);
        const DefectItem *item = code != NULL ? defect_table_find(table, code) : NULL;
        if (item == NULL)
            yaml_node_refuse(node, "table %s has no such item", table->name);
        else if (defect_table_holds_lot(item))
            yaml_node_refuse(node, "this item concerns the lot, and is in no class's count");
        else
            g_strv_builder_add(codes, item->code);
    }
    g_auto(GStrv) items = g_strv_builder_end(codes);
    return items[0] != NULL ? g_steal_pointer(&items) : NULL;
}

/* `table` is NULL for a list that is another table's, which is only looked over. */
static void take_critical_items(LotTerms *terms, const DefectTable *table, YamlNode *list)
{
    if (table == NULL) {
        g_strfreev(yaml_node_dup_texts(list));
        return;
    }
    g_strfreev(terms->critical_items);
    terms->critical_items = read_critical_items(table, list);
}

/* Returns the critical class's `items`, which `find` may insist on. */
static YamlNode *read_block(LotTerms *terms, YamlNode *block,
                            YamlNode *(*find)(YamlNode *, const char *))
{
    read_sampling(terms, yaml_node_find(block, "sampling"));
    YamlNode *critical = yaml_node_find(block, "critical");
    YamlNode *sample = yaml_node_find(critical, "sample");
    if (sample != NULL)
        terms->critical_sample = yaml_node_count(sample, 1, LOT_SIZE_MAX);
    return find(critical, "items");
}

static void read_general_terms(LotTerms *terms, YamlNode *root, const Subject *subject)
{
    const DefectTable *table = subject->product->table;
    YamlNode *items = read_block(terms, root, yaml_node_need);
    if (!yaml_node_is_mapping(items))
        yaml_node_refuse(items, "each table numbers its own items, so write {%s: [...]}",
                         table->name);
    g_auto(GStrv) tables = catalog_table_names(subject->data_dir);
    for (YamlNode *entry = yaml_node_first_entry(items); entry != NULL;
         entry = yaml_node_next(entry))
        take_critical_items(terms, entry_is(entry, table->name, tables) ? table : NULL, entry);
}

static void read_product_terms(LotTerms *terms, YamlNode *products, const Subject *subject)
{
    const Product *product = subject->product;
    g_auto(GStrv) names = catalog_names(subject->data_dir);
    g_autoptr(LotTerms) of_another = terms_of_product(product);
    for (YamlNode *entry = yaml_node_first_entry(products); entry != NULL;
         entry = yaml_node_next(entry)) {
        gboolean own = entry_is(entry, product->name, names);
        YamlNode *items = read_block(own ? terms : of_another, entry, yaml_node_find);
        if (items != NULL)
            take_critical_items(terms, own ? product->table : NULL, items);
        else if (own && terms->critical_sample > 0 && terms->critical_items == NULL)
            yaml_node_need(yaml_node_find(entry, "critical"), "items");
    }
}

gboolean lot_terms_are_for(const LotTerms *terms, const char *customer)
{
    g_autofree char *key = lot_terms_customer_key(customer);
    return g_strv_contains((const char *const *)terms->customer_keys, key);
}

/* The empty key is that of the lots with no customer. */
static void add_key(GStrvBuilder *keys, const char *name)
{
    g_autofree char *key = lot_terms_customer_key(name);
    if (*key != '\0')
        g_strv_builder_add(keys, key);
}

static GStrv list_keys(const char *path, const char *name, YamlNode *aliases)
{
    g_autoptr(GStrvBuilder) keys = g_strv_builder_new();
    g_autofree char *stem = g_path_get_basename(path);
    *strrchr(stem, '.') = '\0';
    add_key(keys, stem);
    add_key(keys, name);
    for (YamlNode *alias = yaml_node_first(aliases); alias != NULL; alias = yaml_node_next(alias))
        add_key(keys, yaml_node_text(alias));
    return g_strv_builder_end(keys);
}

static LotTerms *read_file(const char *path, const Subject *subject, GError **error)
{
    g_autoptr(YamlReader) reader = yaml_reader_open(path, error);
    if (reader == NULL)
        return NULL;
    YamlNode *root = yaml_reader_root(reader);
    g_autoptr(LotTerms) terms = terms_of_product(subject->product);
    terms->customer = yaml_node_dup_text(yaml_node_need(root, "name"));
    terms->customer_source = g_strdup(yaml_reader_source(reader));
    read_general_terms(terms, root, subject);
    read_product_terms(terms, yaml_node_find(root, "products"), subject);
    terms->customer_keys = list_keys(path, terms->customer, yaml_node_find(root, "aliases"));
    return yaml_reader_finish(reader, error) ? g_steal_pointer(&terms) : NULL;
}

static gboolean is_yaml_file(const char *name)
{
    return g_regex_match_simple("^[^.~].*\\.ya?ml$", name, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

/* Leaves `*found` NULL when the customer has no file. */
static gboolean search(const Subject *subject, const char *customer, LotTerms **found,
                       GError **error)
{
    g_autofree char *folder = g_build_filename(subject->data_dir, "customers", NULL);
    g_autoptr(GError) cause = NULL;
    g_autoptr(GDir) dir = g_dir_open(folder, 0, &cause);
    if (dir == NULL)
        return cause->code == G_FILE_ERROR_NOENT || input_refuse(error, "%s", cause->message);

    g_autofree char *found_path = NULL;
    for (const char *name; (name = g_dir_read_name(dir)) != NULL;) {
        if (!is_yaml_file(name))
            continue;
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(LotTerms) terms = read_file(path, subject, error);
        if (terms == NULL)
            return FALSE;
        if (!lot_terms_are_for(terms, customer))
            continue;
        if (*found != NULL)
            return input_refuse(error, "customer %s could mean %s or %s", customer, found_path,
                                path);
        *found = g_steal_pointer(&terms);
        found_path = g_steal_pointer(&path);
    }
    return TRUE;
}

LotTerms *lot_terms_find(const char *data_dir, const Product *product, const char *customer,
                         GError **error)
{
    g_autoptr(LotTerms) plain = terms_of_product(product);
    g_autoptr(LotTerms) agreed = NULL;
    if (!free_text_parse("customer's name", customer, &plain->customer, error) ||
        (plain->customer != NULL &&
         !search(&(Subject){data_dir, product}, plain->customer, &agreed, error)))
        return NULL;
    if (agreed != NULL)
        return g_steal_pointer(&agreed);
    plain->customer_keys = g_new0(char *, 2);
    plain->customer_keys[0] = lot_terms_customer_key(plain->customer);
    return g_steal_pointer(&plain);
}
