#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

#include <string.h>
#include <unistd.h>

#define SHIPPED GFC2002B " " GFC2002P " " GFE128128A " " GFG192065A " " PG24064

static char *save(const char *dir, const char *relative, const char *text)
{
    char *path = g_build_filename(dir, relative, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0700);
    REQUIRE(g_file_set_contents(path, text, -1, NULL));
    return path;
}

static void save_edited(const char *dir, const char *relative, const char *text, const char *old,
                        const char *replacement)
{
    g_autofree char *edited = shipped_edit(text, old, replacement);
    g_free(save(dir, relative, edited));
}

static Product *load(const char *data_dir, const char *name_or_path)
{
    g_autoptr(GError) error = NULL;
    Product *product = catalog_load(data_dir, name_or_path, &error);
    REQUIRE_NO_ERROR(error);
    return product;
}

static void check_refused(const char *data_dir, const char *name_or_path, const char *message)
{
    g_autoptr(GError) error = NULL;
    CHECK(catalog_load(data_dir, name_or_path, &error) == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, message);
}

static void check_names(const char *data_dir, const char *expected)
{
    g_auto(GStrv) names = catalog_names(data_dir);
    g_autofree char *joined = g_strjoinv(" ", names);
    CHECK_STR(joined, expected);
}

/* The smallest file that docs/products.md shows, so that the page cannot go stale. */
static char *documented_product(void)
{
    g_autofree char *page = NULL;
    REQUIRE(g_file_get_contents(SOURCE_DIR "/docs/products.md", &page, NULL, NULL));
    const char *start = strstr(page, "name: ACME1604\n");
    REQUIRE(start != NULL && strstr(start, "```") != NULL);
    return g_strndup(start, (gsize)(strstr(start, "```") - start));
}

static void the_shipped_products_need_no_folder(void)
{
    check_names(NULL, SHIPPED);
    check_names("/nonexistent/data", SHIPPED);
    g_autoptr(Product) product = load("/nonexistent/data", "pg24064-eta");
    CHECK_STR(product->name, PG24064);
    check_refused(NULL, "PG24064",
                  "unknown product \"PG24064\"; there are " GFC2002B ", " GFC2002P);
    check_refused(NULL, "absent.yaml", "absent.yaml: cannot be opened");
}

static void a_sixth_module_needs_only_a_file(void)
{
    const char *dir = suite_scratch_dir();
    g_autofree char *text = documented_product();
    g_free(save(dir, "products/ACME1604.yaml", text));
    g_free(save(dir, "products/notes.txt", "no product"));
    g_free(save(dir, "products/.ACME1604.yaml", "an editor's"));
    check_names(dir, "ACME1604 " SHIPPED);

    g_autoptr(Product) product = load(dir, "acme1604");
    CHECK_INT(product->glass.width, 80);
    CHECK_INT(product->glass.height, 32);
    CHECK_INT(product->backlight.kind, BACKLIGHT_NONE);
    CHECK_INT(product->backlight.led.test_ma, DECIMAL_NONE);
    CHECK_INT(product->glass.outline_length_mm.max, DECIMAL_NONE);
    CHECK_INT(product->sequences[SEQUENCE_BACKLIGHT]->len, 0);
    CHECK_INT(g_strv_length(product->key_lines), 0);
    CHECK_INT(product_carton_size(product), 0);
    g_autoptr(GPtrArray) rulings = shipped_judge(product, "1 0.41x0.2");
    CHECK_STR(shipped_verdict(rulings), "minor");

    save_edited(dir, "products/ACME1604.yaml", text, "ram,", "ram, backlight,");
    check_refused(dir, "ACME1604", "the module has no backlight");
}

static void the_data_folder_replaces_what_is_shipped(void)
{
    const char *dir = suite_scratch_dir();
    g_autoptr(Product) shipped = shipped_product(GFC2002B);
    save_edited(dir, "products/gfc2002b-ypoejt.YML", shipped->source, "per_tray: 16",
                "per_tray: 1");
    save_edited(dir, "tables/gifar-cob.yaml", shipped->table->source, "minor: 0.65", "minor: 1.0");
    g_auto(GStrv) names = catalog_names(dir);
    CHECK_INT(g_strv_length(names), 5);

    g_autoptr(Product) replaced = load(dir, GFC2002B);
    CHECK_INT(product_carton_size(replaced), 14);
    g_autoptr(Product) sibling = load(dir, GFC2002P);
    CHECK_STR(aql_name(sibling->aql[DEFECT_CLASS_MINOR]), "1.0");
}

static void a_doubtful_file_never_falls_back_to_the_shipped_one(void)
{
    const char *dir = suite_scratch_dir();
    g_autoptr(Product) shipped = shipped_product(PG24064);
    g_free(save(dir, "products/" GFC2002B ".yaml", shipped->source));
    check_refused(dir, GFC2002B, ".yaml:3: name: " PG24064 " does not agree with the file's name");

    g_free(save(dir, "tables/gifar-cob.yaml", shipped->table->source));
    check_refused(dir, GFC2002P, "gifar-cob.yaml:3: name: powertip does not agree");

    g_free(save(dir, "products/" PG24064 ".yaml", shipped->source));
    g_free(save(dir, "products/" PG24064 ".yml", shipped->source));
    check_refused(dir, PG24064, "remove one");

    const char *looped = suite_scratch_dir();
    g_autofree char *folder = g_build_filename(looped, "products", NULL);
    REQUIRE(symlink("products", folder) == 0);
    check_refused(looped, PG24064, folder);
}

static void check_minor_aql(const char *data_dir, const char *path, const char *expected)
{
    g_autoptr(Product) product = load(data_dir, path);
    CHECK_STR(aql_name(product->aql[DEFECT_CLASS_MINOR]), expected);
}

static void a_file_takes_the_nearest_table(void)
{
    const char *dir = suite_scratch_dir();
    const char *data_dir = suite_scratch_dir();
    g_autoptr(Product) shipped = shipped_product(GFC2002B);
    const char *table = shipped->table->source;
    g_autofree char *path = save(dir, "drafts/my copy.txt", shipped->source);
    check_minor_aql(data_dir, path, "0.65");
    save_edited(data_dir, "tables/gifar-cob.yaml", table, "minor: 0.65", "minor: 1.0");
    check_minor_aql(data_dir, path, "1.0");
    save_edited(dir, "tables/gifar-cob.yaml", table, "minor: 0.65", "minor: 1.5");
    check_minor_aql(data_dir, path, "1.5");
    save_edited(dir, "drafts/gifar-cob.yaml", table, "minor: 0.65", "minor: 2.5");
    check_minor_aql(data_dir, path, "2.5");

    save_edited(dir, "drafts/my copy.txt", shipped->source, "table: gifar-cob", "table: acme");
    check_refused(NULL, path, ":9: table: unknown table; there are gifar-cob, gifar-cog, powertip");
    g_free(save(dir, "drafts/my copy.txt", "# nothing yet\n"));
    check_refused(NULL, path, ":1: the key \"table\" is missing");
}

static void a_file_saved_on_windows_keeps_its_digest(void)
{
    g_autoptr(Product) shipped = shipped_product(GFC2002P);
    g_autoptr(GString) text = g_string_new(shipped->source);
    g_string_replace(text, "\n", "\r\n", 0);
    g_string_prepend(text, "\xEF\xBB\xBF");
    g_autofree char *path = save(suite_scratch_dir(), "p.yaml", text->str);
    g_autoptr(Product) product = load(NULL, path);
    CHECK_STR(product->digest, shipped->digest);
}

/* Loads it again, and tells whether it was read anew. */
static gboolean is_read_anew(const char *dir, Product **product)
{
    g_autoptr(Product) last = *product;
    g_autoptr(Product) fresh = load(dir, PG24064);
    *product = catalog_load_again(dir, PG24064, last, NULL);
    REQUIRE(*product != NULL);
    CHECK_STR((*product)->digest, fresh->digest);
    return *product != last;
}

static void a_product_is_kept_only_while_its_files_say_the_same(void)
{
    const char *dir = suite_scratch_dir();
    g_autoptr(Product) product = load(dir, GFC2002B);
    CHECK(is_read_anew(dir, &product));
    CHECK(!is_read_anew(dir, &product));

    g_autofree char *text = g_strconcat(product->source, "# ours\r\n", NULL);
    g_autofree char *path = save(dir, "products/" PG24064 ".yaml", text);
    CHECK(is_read_anew(dir, &product));
    CHECK(!is_read_anew(dir, &product));
    save_edited(dir, "products/" PG24064 ".yaml", text, "# ours", "# mine");
    CHECK(is_read_anew(dir, &product));

    g_autofree char *table_name = g_strdup_printf("tables/%s.yaml", product->table->name);
    g_autofree char *table = g_strconcat(product->table->source, "# ours\n", NULL);
    g_free(save(dir, table_name, table));
    CHECK(is_read_anew(dir, &product));
    CHECK(!is_read_anew(dir, &product));

    g_autofree char *twin = save(dir, "products/" PG24064 ".yml", product->source);
    g_autoptr(GError) error = NULL;
    CHECK(catalog_load_again(dir, PG24064, product, &error) == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, "could mean");
    CHECK(unlink(twin) == 0 && unlink(path) == 0);
    CHECK(is_read_anew(dir, &product));
}

SUITE_MAIN(TEST(the_shipped_products_need_no_folder), TEST(a_sixth_module_needs_only_a_file),
           TEST(the_data_folder_replaces_what_is_shipped),
           TEST(a_doubtful_file_never_falls_back_to_the_shipped_one),
           TEST(a_file_takes_the_nearest_table), TEST(a_file_saved_on_windows_keeps_its_digest),
           TEST(a_product_is_kept_only_while_its_files_say_the_same))
