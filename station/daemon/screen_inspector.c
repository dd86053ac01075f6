/* The operator at the screen: each thing that a step wants of them, as a prompt. */
#include "drivers/sim/sim_rom.h"
#include "station/daemon/worker_private.h"
#include "station/setup/module_setup.h"

typedef struct {
    Inspector inspector;
    Worker *worker;
    const Product *product;
    SimFixture *sim;
} ScreenInspector;

/* `answers` are set apart by spaces, and `details` is taken over. */
static json_t *question(const char *kind, const char *answers, json_t *details)
{
    json_t *list = json_array();
    g_auto(GStrv) words = g_strsplit(answers, " ", -1);
    for (char **word = words; *word != NULL; word++)
        json_array_append_new(list, json_string(*word));
    json_t *object = json_pack("{s:s, s:o}", "kind", kind, "answers", list);
    json_object_update_new(object, details);
    return object;
}

static gboolean confirm(Worker *worker, const char *kind, json_t *details, Sheet *sheet,
                        GError **error)
{
    g_autofree char *answer = worker_ask(worker, question(kind, "ok", details), sheet, error);
    return answer != NULL;
}

/* `choice` gets the answer's place among the `answers`. */
static gboolean choose(Worker *worker, const char *kind, const char *answers, json_t *details,
                       guint *choice, GError **error)
{
    g_autofree char *answer = worker_ask(worker, question(kind, answers, details), NULL, error);
    g_auto(GStrv) words = g_strsplit(answers, " ", -1);
    for (*choice = 0; answer != NULL && !g_str_equal(words[*choice], answer);)
        (*choice)++;
    return answer != NULL;
}

static json_t *bitmap_json(const Bitmap *bitmap)
{
    if (bitmap == NULL)
        return json_null();
    gsize n_dots = (gsize)bitmap->width * bitmap->height;
    g_autofree guint8 *bytes = g_malloc0((n_dots + 7) / 8);
    for (gsize i = 0; i < n_dots; i++)
        bytes[i / 8] |= (guint8)(bitmap->dots[i] << (7 - i % 8));
    g_autofree char *dots = g_base64_encode(bytes, (n_dots + 7) / 8);
    return json_pack("{s:i, s:i, s:s}", "width", (int)bitmap->width, "height", (int)bitmap->height,
                     "dots", dots);
}

static json_t *glass_json(SimFixture *sim)
{
    g_autoptr(Bitmap) glass = sim != NULL ? sim_fixture_look(sim) : NULL;
    return bitmap_json(glass);
}

static void add_page(json_t *details, const ScreenInspector *self, const CharacterPage *page)
{
    ModuleConfig config = module_setup_config(self->product);
    json_t *unknown = json_array();
    for (guint i = 0; self->sim == NULL && page->dots == NULL && i < page->columns * page->rows;
         i++) {
        if (sim_rom_is_stand_in(&config, page->codes[i]))
            json_array_append_new(unknown, json_integer(i));
    }
    g_autoptr(Bitmap) card = sim_rom_draw_page(&config, page);
    json_object_set_new(details, "expected", bitmap_json(card));
    json_object_set_new(details, "page",
                        json_pack("{s:i, s:i, s:i, s:i, s:o}", "first_code", (int)page->first_code,
                                  "last_code", (int)page->last_code, "columns", (int)page->columns,
                                  "rows", (int)page->rows, "unknown", unknown));
}

static gboolean examine(Inspector *inspector, const Sight *sight, GPtrArray *findings,
                        GError **error)
{
    ScreenInspector *self = (ScreenInspector *)inspector;
    // clang-format off
    json_t *details = json_pack("{s:s, s:i, s:i, s:o, s:o, s:n}",
                                "sight", sight->name,
                                "number", (int)sight->number,
                                "of", (int)sight->of,
                                "expected", bitmap_json(sight->pattern),
                                "glass", glass_json(sight_is_unlit(sight) ? NULL : self->sim),
                                "page");
    // clang-format on
    if (sight->page != NULL)
        add_page(details, self, sight->page);
    Sheet *sheet = sheet_new(self->worker->unit, findings);
    gboolean answered = confirm(self->worker, "examine", details, sheet, error);
    sheet_finish(sheet);
    return answered;
}

static gboolean count_dots(Inspector *inspector, gboolean again, guint *count, GError **error)
{
    ScreenInspector *self = (ScreenInspector *)inspector;
    return choose(self->worker, "count-dots", "0 1 2 3 4 5 6 7 8 9",
                  json_pack("{s:o, s:b}", "glass", glass_json(self->sim), "again", again), count,
                  error);
}

static gboolean sees_indicator(Inspector *inspector, guint index, gboolean *lit, GError **error)
{
    ScreenInspector *self = (ScreenInspector *)inspector;
    const ProductIndicator *indicator = self->product->indicators->pdata[index];
    json_t *simulated =
        self->sim != NULL ? json_boolean(sim_fixture_look_at_indicator(self->sim, index)) : NULL;
    json_t *details = json_pack("{s:s, s:s, s:o?}", "name", indicator->name, "colour",
                                indicator->colour, "simulated_lit", simulated);
    guint choice;
    if (!choose(self->worker, "indicator", "yes no", details, &choice, error))
        return FALSE;
    *lit = choice == 0;
    return TRUE;
}

static gboolean move_key(Inspector *inspector, guint index, gboolean down, GError **error)
{
    ScreenInspector *self = (ScreenInspector *)inspector;
    const ProductKey *key = self->product->keys->pdata[index];
    if (self->sim != NULL)
        sim_fixture_press_key(self->sim, index, down);
    /* The next key's prompt covers letting go of this one, but the last has no next. */
    if (!down && (self->sim != NULL || index + 1 < self->product->keys->len))
        return TRUE;
    return confirm(self->worker, "key", json_pack("{s:s, s:b}", "name", key->name, "down", down),
                   NULL, error);
}

static gboolean aim_probe(Inspector *inspector, const ProbeSpot *spot, GError **error)
{
    ScreenInspector *self = (ScreenInspector *)inspector;
    if (self->sim != NULL) {
        sim_fixture_aim_probe(self->sim, spot->x, spot->y);
        return TRUE;
    }
    json_t *details = json_pack("{s:s, s:f, s:f}", "name", spot->name, "x", spot->x, "y", spot->y);
    return confirm(self->worker, "probe", details, NULL, error);
}

static gboolean choose_vop(Inspector *inspector, guint step, guint n_steps, VopChoice *choice,
                           GError **error)
{
    static const VopChoice CHOICES[] = {VOP_CHOICE_HIGHER, VOP_CHOICE_LOWER, VOP_CHOICE_BEST,
                                        VOP_CHOICE_NONE};
    ScreenInspector *self = (ScreenInspector *)inspector;
    json_t *contrast =
        self->sim != NULL ? json_real(sim_fixture_look_at_contrast(self->sim)) : NULL;
    json_t *details = json_pack("{s:i, s:i, s:o?}", "number", (int)step + 1, "of", (int)n_steps,
                                "simulated_contrast", contrast);
    guint index;
    if (!choose(self->worker, "vop", "higher lower best none", details, &index, error))
        return FALSE;
    *choice = CHOICES[index];
    return TRUE;
}

static void screen_inspector_free(Inspector *inspector)
{
    g_free(inspector);
}

Inspector *screen_inspector_new(Worker *worker, SimFixture *sim)
{
    static const InspectorOps OPS = {
        examine, sees_indicator, move_key, aim_probe, choose_vop, count_dots, screen_inspector_free,
    };
    ScreenInspector *self = g_new(ScreenInspector, 1);
    *self = (ScreenInspector){{&OPS}, worker, worker->unit->product, sim};
    return &self->inspector;
}

static gboolean ask_number(gpointer data, const char *label, const char *unit, double *value,
                           GError **error)
{
    Worker *worker = data;
    if (worker->fixture == NULL)
        return fixture_error_refuse(error, "nobody is asked for a reading between units");
    json_t *details = json_pack("{s:s, s:s}", "label", label, "unit", unit);
    g_autofree char *answer = worker_ask(worker, question("value", "", details), NULL, error);
    Decimal number;
    if (answer == NULL || !decimal_parse(answer, &number, error))
        return FALSE;
    *value = decimal_to_double(number);
    return TRUE;
}

Typist screen_typist(Worker *worker)
{
    return (Typist){ask_number, worker};
}
