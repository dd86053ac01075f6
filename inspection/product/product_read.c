#include "inspection/product/product_read.h"

#include "inspection/product/common_blocks.h"

#include <string.h>

#define MAX_PACKED 1000 /* at each level, so that a carton is a possible lot size */
#define MAX_CYCLES 100000

void product_read_check_maximum(YamlNode *node, Decimal set_point, const char *maximum_key,
                                Decimal maximum)
{
    if (maximum != DECIMAL_NONE && set_point > maximum)
        yaml_node_refuse(node, "%s is above the absolute maximum, %s %s",
                         decimal_text(set_point).text, maximum_key, decimal_text(maximum).text);
}

void product_read_check_headroom(YamlNode *node, Decimal protective, const char *limit_key,
                                 Limit limit)
{
    Decimal highest = MAX(limit.max, MAX(limit.typ, limit.min));
    if (protective <= highest)
        yaml_node_refuse(node, "%s is not above %s %s, so a good unit could reach it",
                         decimal_text(protective).text, limit_key, decimal_text(highest).text);
}

Limit product_read_set_point(YamlNode *node)
{
    yaml_node_positive(yaml_node_need(node, "typ"));
    return yaml_node_limit(node);
}

static void rating_free(gpointer data)
{
    ProductRating *rating = data;
    g_free(rating->name);
    g_free(rating->unit);
    g_free(rating->condition);
    g_free(rating);
}

static GPtrArray *read_ratings(YamlNode *list)
{
    GPtrArray *ratings = g_ptr_array_new_with_free_func(rating_free);
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        ProductRating *rating = g_new0(ProductRating, 1);
        rating->name = yaml_node_dup_text(yaml_node_need(node, "name"));
        rating->limit = yaml_node_limit(node);
        rating->unit = yaml_node_dup_text(yaml_node_need(node, "unit"));
        rating->condition = yaml_node_dup_text(yaml_node_find(node, "condition"));
        g_ptr_array_add(ratings, rating);
    }
    return ratings;
}

static void reliability_test_free(gpointer data)
{
    ReliabilityTest *test = data;
    g_free(test->name);
    g_free(test);
}

static ReliabilityTest *read_reliability_test(YamlNode *node)
{
    ReliabilityTest *test = g_new0(ReliabilityTest, 1);
    test->name = yaml_node_dup_text(yaml_node_need(node, "name"));
    test->hours = yaml_node_positive(yaml_node_need(node, "hours"));
    test->cycles = yaml_node_count(yaml_node_find(node, "cycles"), 1, MAX_CYCLES);
    test->operating = yaml_node_flag(yaml_node_find(node, "operating"));
    test->celsius = yaml_node_decimal(yaml_node_need(node, "celsius"));

    YamlNode *high = yaml_node_find(node, "celsius_high");
    test->celsius_high = yaml_node_decimal(high);
    if (test->celsius_high <= test->celsius)
        yaml_node_refuse(high, "is not above celsius");
    YamlNode *humidity = yaml_node_find(node, "humidity_percent");
    test->humidity_percent = yaml_node_positive(humidity);
    if (test->humidity_percent > 100 * DECIMAL_ONE)
        yaml_node_refuse(humidity, "is above 100");
    return test;
}

static void read_reliability(Product *product, YamlNode *block)
{
    product->recovery_hours = yaml_node_positive(yaml_node_find(block, "recovery_hours"));
    product->reliability = g_ptr_array_new_with_free_func(reliability_test_free);
    YamlNode *tests = yaml_node_need(block, "tests");
    for (YamlNode *node = yaml_node_first(tests); node != NULL; node = yaml_node_next(node))
        g_ptr_array_add(product->reliability, read_reliability_test(node));
}

static ProductPacking read_packing(YamlNode *node)
{
    ProductPacking packing;
    packing.per_tray = yaml_node_count(yaml_node_need(node, "per_tray"), 1, MAX_PACKED);
    packing.trays_per_stack =
        yaml_node_count(yaml_node_need(node, "trays_per_stack"), 1, MAX_PACKED);
    packing.stacks_per_carton =
        yaml_node_count(yaml_node_need(node, "stacks_per_carton"), 1, MAX_PACKED);
    return packing;
}

static void read_serial_pattern(Product *product, YamlNode *node)
{
    product->serial_pattern = yaml_node_dup_text(node);
    if (product->serial_pattern == NULL)
        return;
    /* Alone first, so that a stray bracket cannot pair up with the ones put around it. */
    g_autoptr(GError) error = NULL;
    g_autoptr(GRegex) alone = g_regex_new(product->serial_pattern, 0, 0, &error);
    g_autofree char *whole = g_strdup_printf("\\A(?:%s)\\z", product->serial_pattern);
    if (alone != NULL)
        product->serial_regex = g_regex_new(whole, 0, 0, &error);
    if (error != NULL)
        yaml_node_refuse(node, "%s", error->message);
}

static void read_inspection(Product *product, YamlNode *root)
{
    const DefectTable *table = product->table;
    YamlNode *node = yaml_node_need(root, "table");
    const char *name = yaml_node_name(node);
    if (name != NULL && g_ascii_strcasecmp(name, table->name) != 0)
        yaml_node_refuse(node, "asks for %s, but the table's file names itself %s", name,
                         table->name);
    product->level = table->level;
    memcpy(product->aql, table->aql, sizeof product->aql);
    common_blocks_sampling(yaml_node_find(root, "sampling"), yaml_node_find, &product->level,
                           product->aql);
}

/* The NUL between the two texts keeps a line from moving across unnoticed. */
static char *digest_of(const char *product_text, const char *table_text)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(checksum, (const guchar *)product_text, (gssize)strlen(product_text) + 1);
    g_checksum_update(checksum, (const guchar *)table_text, -1);
    return g_strdup(g_checksum_get_string(checksum));
}

Product *product_read(YamlReader *reader, DefectTable *table, GError **error)
{
    YamlNode *root = yaml_reader_root(reader);
    g_autoptr(Product) product = g_atomic_rc_box_new0(Product);
    product->table = table;
    product->source = g_strdup(yaml_reader_source(reader));
    product->digest = digest_of(product->source, table->source);
    product->name = g_strdup(yaml_node_name(yaml_node_need(root, "name")));
    product->maker = yaml_node_dup_text(yaml_node_need(root, "maker"));
    product->revision = yaml_node_dup_text(yaml_node_need(root, "revision"));
    product->description = common_blocks_wording(yaml_node_need(root, "description"));

    read_inspection(product, root);
    product_read_display(product, root);
    product_read_drive(product, root);
    product_read_parts(product, root);
    product_read_tests(product, root);
    product->packing = read_packing(yaml_node_find(root, "packing"));
    read_serial_pattern(product, yaml_node_find(root, "serial_pattern"));
    product->ratings = read_ratings(yaml_node_find(root, "ratings"));
    read_reliability(product, yaml_node_find(root, "reliability"));
    product->open_questions = common_blocks_open_questions(yaml_node_find(root, "open_questions"));
    return yaml_reader_finish(reader, error) ? g_steal_pointer(&product) : NULL;
}
