#include "inspection/lot_terms.h"

#include "inspection/catalog.h"
#include "inspection/common_blocks.h"
#include "inspection/input_error.h"
#include "inspection/signature.h"
#include "inspection/typed_text.h"
#include "inspection/yaml_reader.h"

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
    if (text != NULL && !plan_type_parse(text, &terms->type, &error))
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

static void read_block(LotTerms *terms, YamlNode *block, const Subject *subject)
{
    read_sampling(terms, yaml_node_find(block, "sampling"));
    YamlNode *critical = yaml_node_find(block, "critical");
    YamlNode *sample = yaml_node_find(critical, "sample");
    if (sample != NULL)
        terms->critical_sample = yaml_node_count(sample, 1, LOT_SIZE_MAX);

    const DefectTable *table = subject->product->table;
    g_auto(GStrv) tables = catalog_table_names(subject->data_dir);
    for (YamlNode *entry = yaml_node_first_entry(yaml_node_need(critical, "items")); entry != NULL;
         entry = yaml_node_next(entry)) {
        if (entry_is(entry, table->name, tables)) {
            g_strfreev(terms->critical_items);
            terms->critical_items = read_critical_items(table, entry);
        } else {
            g_strfreev(yaml_node_dup_texts(entry));
        }
    }
}

static gboolean is_spelling_of(const char *name, const char *customer)
{
    g_autofree char *name_key = lot_terms_customer_key(name);
    g_autofree char *customer_key = lot_terms_customer_key(customer);
    return g_str_equal(name_key, customer_key);
}

/* Reads a file whoever it is for, and tells whether it is this customer's. */
static LotTerms *read_file(const char *path, const Subject *subject, const char *customer,
                           gboolean *matches, GError **error)
{
    g_autoptr(YamlReader) reader = yaml_reader_open(path, error);
    if (reader == NULL)
        return NULL;
    YamlNode *root = yaml_reader_root(reader);
    g_autoptr(LotTerms) terms = terms_of_product(subject->product);
    terms->customer = yaml_node_dup_text(yaml_node_need(root, "name"));
    terms->customer_source = g_strdup(yaml_reader_source(reader));
    read_block(terms, root, subject);

    g_auto(GStrv) products = catalog_names(subject->data_dir);
    for (YamlNode *entry = yaml_node_first_entry(yaml_node_find(root, "products")); entry != NULL;
         entry = yaml_node_next(entry)) {
        g_autoptr(LotTerms) of_another = terms_of_product(subject->product);
        read_block(entry_is(entry, subject->product->name, products) ? terms : of_another, entry,
                   subject);
    }

    g_autofree char *stem = g_path_get_basename(path);
    *strrchr(stem, '.') = '\0';
    g_auto(GStrv) aliases = yaml_node_dup_texts(yaml_node_find(root, "aliases"));
    *matches = is_spelling_of(terms->customer, customer) || is_spelling_of(stem, customer);
    for (guint i = 0; aliases[i] != NULL; i++)
        *matches |= is_spelling_of(aliases[i], customer);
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
        gboolean matches;
        g_autoptr(LotTerms) terms = read_file(path, subject, customer, &matches, error);
        if (terms == NULL)
            return FALSE;
        if (matches && *found != NULL)
            return input_refuse(error, "customer %s could mean %s or %s", customer, found_path,
                                path);
        if (matches) {
            *found = g_steal_pointer(&terms);
            found_path = g_steal_pointer(&path);
        }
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
    return agreed != NULL ? g_steal_pointer(&agreed) : g_steal_pointer(&plain);
}
