/* The versions of products that records and lots were judged by. */
#pragma once

#include "db/query.h"
#include "inspection/product/product.h"

/* Stores this version unless it is there already. Call inside a write transaction. */
gboolean product_rows_save(Store *store, const Product *product, gint64 *id, GError **error);

/* Takes the query's next column as a version's digest. The store keeps the product until it rests
 * or is closed. NULL fails the query. */
Product *product_rows_take(Query *query);

/* The same by a digest that may not be stored, in which case `product` is NULL. */
gboolean product_rows_find(Store *store, const char *digest, Product **product, GError **error);

/* Spares the store parsing this version, should it be loaded before the next store_rest(). */
void product_rows_remember(Store *store, Product *product);
