/* One request to a daemon in this process: "METHOD PATH?QUERY BODY", with the path below /api/v1/.
 * PROMPT and UNIT in the body stand for the ids of those that are open at the bench. */
#include "db/count_rows.h"
#include "station/people_work.h"
#include "station/trial_work.h"
#include "tests/fuzz/frame/api_stand_ins.h"
#include "tests/fuzz/frame/fuzz.h"

#define SIGNATURE "\"signature\": {\"secret\": \"123456\", \"reason\": \"seen\"}"
#define PRODUCT "\"product\": \"GFC2002B-YPOEJT\""

const FuzzTarget FUZZ_TARGET = {"api", NULL, 300};

/* The other GETs take no input to speak of, or start a program, or never end. */
static const char *const QUERIES[] = {"lots",
                                      "records",
                                      "history",
                                      "switching",
                                      "quality/yield",
                                      "quality/lots",
                                      "quality/defects",
                                      "quality/capability",
                                      "quality/charts",
                                      "quality/drift",
                                      NULL};

/* Every request meets the same station, so that a failure can be had again from its input alone. */
static struct {
    char *stocked; /* the bytes of the database */
    gsize stocked_size;
    char *authorization;
    Station *station;
    Daemon *daemon;
    char *prompt;
    char *unit;
} world;

static GHashTable *split_query(const char *text)
{
    GHashTable *query = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_auto(GStrv) pairs = g_strsplit_set(text, "&", -1);
    for (GStrv pair = pairs; *pair != NULL; pair++) {
        const char *value = strchr(*pair, '=');
        if (value != NULL)
            g_hash_table_insert(query, g_strndup(*pair, (gsize)(value - *pair)),
                                g_strdup(value + 1));
    }
    return query;
}

static json_t *ask(const char *method, const char *target, const char *body, gsize size,
                   guint *status)
{
    int length = (int)strcspn(target, "?");
    g_autofree char *path = g_strdup_printf("/api/v1/%.*s", length, target);
    g_autoptr(GHashTable) query = split_query(target[length] == '?' ? target + length + 1 : "");
    Call call = {.authorization = world.authorization, .query = query};
    api_stand_ins_send(&call, world.daemon, method, path, body, size);
    *status = call.status;
    HOLDS(json_is_object(call.reply), target);
    return call.reply;
}

static const char *text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static void arrange(const char *method, const char *target, const char *body)
{
    guint status;
    g_autoptr(json_t) reply = ask(method, target, body, strlen(body), &status);
    HOLDS(status == 200, text_at(reply, "error"));
}

static void await_bench(gboolean prompting)
{
    for (;; g_usleep(200)) {
        g_autoptr(json_t) slot = worker_json(world.daemon->workers->pdata[0]);
        g_free(world.prompt);
        g_free(world.unit);
        world.prompt = g_strdup(text_at(json_object_get(slot, "prompt"), "id"));
        world.unit = g_strdup(text_at(json_object_get(slot, "unit"), "id"));
        if (prompting ? world.prompt != NULL : world.unit == NULL)
            return;
    }
}

static void open_world(void)
{
    g_autofree char *folder = g_build_filename(fuzz_folder(), "data", NULL);
    fuzz_remove_tree(folder);
    g_free(fuzz_put_text("data/" STATION_SETTINGS,
                         "slots: [{name: bench, fixture: bench}, {name: A, fixture: sim}]"));
    if (world.stocked != NULL)
        g_free(fuzz_put("data/" STATION_DATABASE, world.stocked, world.stocked_size));
    g_autoptr(GError) error = NULL;
    world.station = station_open(folder, &error);
    world.daemon = world.station != NULL ? daemon_new(world.station, &error) : NULL;
    HOLDS(world.daemon != NULL, error->message);
    daemon_launch(world.daemon);
}

static void close_world(void)
{
    if (world.daemon != NULL)
        daemon_stop(world.daemon);
    g_clear_pointer(&world.daemon, daemon_free);
    g_clear_pointer(&world.station, station_close);
}

static void stock_world(void)
{
    open_world();
    Store *store = world.station->store;
    const PersonChange engineer = {.role = "engineer", .secret = "123456"};
    g_autoptr(Person) person = people_work_add(store, "E", &engineer, TRUE, NULL);
    g_autofree char *token = people_work_sign_in(store, person, NULL);
    world.authorization = g_strconcat("Bearer ", token, NULL);
    g_autoptr(Trial) trial = trial_new(fuzz_product(0), "R1", "1", NULL);
    HOLDS(trial_work_open(store, trial, (const char *[]){"T1", NULL}, NULL), NULL);

    arrange("POST", "people", "{\"name\": \"O\", \"role\": \"operator\", \"secret\": \"1234\"}");
    arrange("POST", "lots", "{\"lot\": \"L1\", \"size\": 50, \"seed\": 1, " PRODUCT "}");
    arrange("POST", "work-orders", "{\"work_order\": \"W1\", \"simulated\": true, " PRODUCT "}");
    arrange("POST", "samples",
            "{\"id\": \"G1\", \"kind\": \"good\", \"expires\": \"2999-01-01\", " PRODUCT
            ", " SIGNATURE "}");
    arrange("PUT", "slots/A/job", "{" PRODUCT "}");
    arrange("PUT", "slots/bench/job", "{\"lot\": \"L1\"}");
    arrange("POST", "slots/bench/start", "{\"serial\": \"S1\"}");
    await_bench(TRUE);
    g_autofree char *answer =
        g_strdup_printf("{\"prompt\": \"%s\", \"answer\": \"ok\"}", world.prompt);
    arrange("POST", "slots/bench/answer", answer);
    await_bench(FALSE);
    close_world();

    g_autofree char *path = g_build_filename(fuzz_folder(), "data", STATION_DATABASE, NULL);
    HOLDS(g_file_get_contents(path, &world.stocked, &world.stocked_size, NULL), path);
    HOLDS(atexit(close_world) == 0, NULL);
}

static void enter_world(void)
{
    if (world.stocked == NULL)
        stock_world();
    if (world.daemon != NULL)
        return;
    open_world();
    arrange("POST", "slots/bench/start", "{\"serial\": \"S2\"}");
    await_bench(TRUE);
}

static gint64 count_changes(void)
{
    gint64 count = 0;
    HOLDS(count_rows_changes(world.station->store, &count, NULL), NULL);
    return count;
}

static void send_request(const char *method, const char *target, GString *body)
{
    enter_world();
    g_string_replace(body, "PROMPT", world.prompt, 1);
    g_string_replace(body, "UNIT", world.unit, 1);
    gint64 n_changes = count_changes();
    guint status;
    g_autoptr(json_t) reply = ask(method, target, body->str, body->len, &status);

    const char *message = text_at(reply, "error");
    HOLDS(status == 200 || (status / 100 == 4 && message != NULL && text_at(reply, "code") != NULL),
          message);
    g_autoptr(GError) refusal = status != 200 ? g_error_new_literal(G_IO_ERROR, 0, message) : NULL;
    gboolean reads = g_str_equal(method, "GET") || g_str_has_suffix(target, "/preview");
    if (!fuzz_outcome(status == 200, refusal, "") || reads)
        HOLDS(count_changes() == n_changes, message);
    else
        close_world();
    /* Wrong secrets would slow the next request. */
    if (world.daemon != NULL && gate_count_failures(world.daemon->gate) > 0)
        close_world();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = fuzz_text(data, size);
    g_auto(GStrv) words = g_strsplit(text, " ", 3);
    if (g_strv_length(words) < 2)
        return 0;
    g_autofree char *path = g_strndup(words[1], strcspn(words[1], "?"));
    if (g_str_equal(words[0], "HEAD") ||
        (g_str_equal(words[0], "GET") && !g_strv_contains(QUERIES, path)))
        return 0;
    gsize start = MIN(strlen(words[0]) + strlen(words[1]) + 2, size);
    g_autoptr(GString) body = g_string_new_len((const char *)data + start, (gssize)(size - start));
    send_request(words[0], words[1], body);
    return 0;
}
