#include "station/daemon/floor.h"

#include "station/daemon/refusal.h"
#include "station/locking.h"

struct Floor {
    GMutex lock;
    GHashTable *slots_by_serial;
    gint n_unstored;
};

Floor *floor_new(void)
{
    Floor *floor = g_new0(Floor, 1);
    g_mutex_init(&floor->lock);
    floor->slots_by_serial = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return floor;
}

void floor_free(Floor *floor)
{
    g_hash_table_unref(floor->slots_by_serial);
    g_mutex_clear(&floor->lock);
    g_free(floor);
}

gboolean floor_claim(Floor *floor, const char *serial, const char *slot, GError **error)
{
    HOLD_LOCK(&floor->lock);
    const char *holder = g_hash_table_lookup(floor->slots_by_serial, serial);
    if (holder != NULL)
        return refusal_set(error, REFUSAL_BUSY, "%s is being tested in slot %s", serial, holder);
    g_hash_table_insert(floor->slots_by_serial, g_strdup(serial), (gpointer)slot);
    return TRUE;
}

void floor_release(Floor *floor, const char *serial)
{
    HOLD_LOCK(&floor->lock);
    g_hash_table_remove(floor->slots_by_serial, serial);
}

void floor_note_unstored(Floor *floor, gboolean holds)
{
    g_atomic_int_add(&floor->n_unstored, holds ? 1 : -1);
}

gboolean floor_check_storage(Floor *floor, GError **error)
{
    return g_atomic_int_get(&floor->n_unstored) == 0 ||
           refusal_set(error, REFUSAL_BUSY, "no unit is started while storage cannot be written");
}
