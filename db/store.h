/* The station's SQLite database. A Store is one connection, for one thread at a time; any number
 * of them, in any number of processes, may share a file. */
#pragma once

#include <glib.h>

#define STORE_ERROR store_error_quark()
GQuark store_error_quark(void);

typedef enum {
    STORE_ERROR_FAILED,
    STORE_ERROR_FOREIGN, /* not a database that this release may touch */
    STORE_ERROR_DAMAGED,
    STORE_ERROR_FULL,
} StoreError;

typedef struct Store Store;

/* Opens the database, making or migrating it as needed. One that is refused, as foreign or as
 * damaged, is left as it was, and so is its log. */
Store *store_open(const char *path, GError **error);
void store_close(Store *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Store, store_close)

/* Gives back the memory of its caches, for a store that is idle. */
void store_rest(Store *store);

/* A transaction is rolled back when it goes out of scope without having been committed. */
typedef struct Transaction Transaction;

/* Takes the write lock at once, so that what is read inside still holds at the commit. */
Transaction *store_begin_write(Store *store, GError **error);
/* The same, but its commit does not wait for the disk. It outlasts a kill, and a power cut can only
 * undo it whole. For bookkeeping that is safe to repeat. */
Transaction *store_begin_unsynced(Store *store, GError **error);
/* Sees the database as it was at one moment. */
Transaction *store_begin_read(Store *store, GError **error);

/* When this returns TRUE, the changes are on the disk. */
gboolean transaction_commit(Transaction *transaction, GError **error);
void transaction_free(Transaction *transaction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Transaction, transaction_free)
