#include "station/daemon/gate.h"

#include "db/person_rows.h"
#include "inspection/text/typed_text.h"
#include "station/daemon/refusal.h"
#include "station/locking.h"
#include "station/secret.h"

#define FREE_TRIES 3
#define LONGEST_WAIT_S 300U
#define MOST_UNKNOWN_NAMES 1000

typedef struct {
    guint count;
    gint64 barred_until_us;
} Failures;

/* Names that are nobody's are slowed like any other, but kept apart: making room for more of them
 * must not forgive a guess at a real person. */
struct Gate {
    GMutex lock;
    GHashTable *of_people;
    GHashTable *of_unknown;
    gint n_failures;
};

Gate *gate_new(void)
{
    Gate *gate = g_new0(Gate, 1);
    g_mutex_init(&gate->lock);
    gate->of_people = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    gate->of_unknown = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return gate;
}

void gate_free(Gate *gate)
{
    g_hash_table_unref(gate->of_people);
    g_hash_table_unref(gate->of_unknown);
    g_mutex_clear(&gate->lock);
    g_free(gate);
}

static Failures *find_failures(Gate *gate, const Person *person, const char *who)
{
    if (g_hash_table_size(gate->of_unknown) >= MOST_UNKNOWN_NAMES)
        g_hash_table_remove_all(gate->of_unknown);
    GHashTable *table = person != NULL ? gate->of_people : gate->of_unknown;
    g_autofree char *folded = typed_text_key(who);
    g_autofree char *key = person != NULL ? g_strdup(person->name) : secret_hash_token(folded);
    Failures *failures = g_hash_table_lookup(table, key);
    if (failures == NULL) {
        failures = g_new0(Failures, 1);
        g_hash_table_insert(table, g_steal_pointer(&key), failures);
    }
    return failures;
}

static void note_failure(Gate *gate, Failures *failures, const Person *person)
{
    g_atomic_int_inc(&gate->n_failures);
    /* What was typed as a name is often a secret in the wrong field. */
    g_message("a wrong secret was given for %s", person != NULL ? person->name : "an unknown name");
    if (++failures->count < FREE_TRIES)
        return;
    guint wait_s = MIN(2U << MIN(failures->count - FREE_TRIES, 16), LONGEST_WAIT_S);
    failures->barred_until_us = g_get_monotonic_time() + wait_s * G_TIME_SPAN_SECOND;
}

Person *gate_check(Gate *gate, Store *store, const char *who, const char *secret, guint *wait_s,
                   GError **error)
{
    g_autoptr(GPtrArray) people = person_rows_load(store, error);
    if (people == NULL)
        return NULL;
    guint index;
    const Person *person = person_find(people, who, &index) ? people->pdata[index] : NULL;

    /* Held while hashing, so that guesses sent all at once are slowed like any others. */
    HOLD_LOCK(&gate->lock);
    Failures *failures = find_failures(gate, person, who);
    gint64 left_us = failures->barred_until_us - g_get_monotonic_time();
    if (left_us > 0) {
        *wait_s = (guint)(left_us / G_TIME_SPAN_SECOND + 1);
        refusal_set(error, REFUSAL_SLOWED, "too many wrong tries: wait %u s", *wait_s);
        return NULL;
    }
    if (!secret_matches(person != NULL && person->active ? person->secret_hash : NULL, secret)) {
        note_failure(gate, failures, person);
        refusal_set(error, REFUSAL_BAD_SECRET, "the name or the PIN or password is wrong");
        return NULL;
    }
    *failures = (Failures){0};
    return g_ptr_array_steal_index(people, index);
}

guint gate_count_failures(Gate *gate)
{
    return (guint)g_atomic_int_get(&gate->n_failures);
}
