#include "db/product_rows.h"

#include "db/audit.h"
#include "db/store_private.h"

gboolean product_rows_save(Store *store, const Product *product, gint64 *id, GError **error)
{
    g_auto(Query) find = query_start(store, "SELECT id FROM product_version WHERE digest = ?");
    query_bind_text(&find, product->digest);
    if (query_next(&find)) {
        *id = query_take_int(&find);
        return TRUE;
    }
    if (!query_finish(&find, error))
        return FALSE;

    g_auto(Query) insert =
        query_start(store, "INSERT INTO product_version (digest, name, product_yaml, table_yaml) "
                           "VALUES (?, ?, ?, ?)");
    query_bind_text(&insert, product->digest);
    query_bind_text(&insert, product->name);
    query_bind_text(&insert, product->source);
    query_bind_text(&insert, product->table->source);
    g_autofree char *what =
        g_strdup_printf("product %s, version %.12s", product->name, product->digest);
    return query_insert(&insert, id, error) &&
           audit_append_routine(store, &(Change){SUBJECT_PRODUCT_VERSION, *id, 0, what, FALSE},
                                "first use of this version", error);
}

static Product *load(Store *store, const char *digest, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT product_yaml, table_yaml FROM product_version WHERE digest = ?");
    query_bind_text(&query, digest);
    if (!query_next(&query)) {
        query_reject_row(&query, "a product version is missing");
        query_finish(&query, error);
        return NULL;
    }
    const char *product_yaml = query_take_text(&query);
    const char *table_yaml = query_take_text(&query);
    g_autoptr(GError) cause = NULL;
    g_autoptr(Product) product = product_parse(product_yaml, table_yaml, "stored product", &cause);
    if (product == NULL)
        query_reject_row(&query, cause->message);
    else if (g_strcmp0(product->digest, digest) != 0)
        query_reject_row(&query, "a stored product does not match its digest");
    return query_finish(&query, error) ? g_steal_pointer(&product) : NULL;
}

Product *product_rows_take(Query *query)
{
    const char *digest = query_take_text(query);
    Product *product = g_hash_table_lookup(query->store->products, digest);
    if (product == NULL && query->error == NULL) {
        product = load(query->store, digest, &query->error);
        if (product != NULL)
            g_hash_table_insert(query->store->products, product->digest, product);
    }
    return product;
}

void product_rows_remember(Store *store, Product *product)
{
    if (!g_hash_table_contains(store->products, product->digest))
        g_hash_table_insert(store->products, product->digest, product_ref(product));
}

gboolean product_rows_find(Store *store, const char *digest, Product **product, GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT digest FROM product_version WHERE digest = ?");
    query_bind_text(&query, digest);
    *product = query_next(&query) ? product_rows_take(&query) : NULL;
    return query_finish(&query, error);
}
