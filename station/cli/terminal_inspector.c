#include "station/cli/terminal_inspector.h"

#include "station/cli/finding_entry.h"

typedef struct {
    Inspector inspector;
    Terminal terminal;
    const Product *product;
    const Waivers *waivers;
    SimFixture *sim;
} TerminalInspector;

/* An Enter that was pressed early, or twice, must not pass what nobody has seen. The simulator
 * judges no module, so a script may type ahead. */
static void forget_early_keys(const TerminalInspector *self)
{
    if (self->sim == NULL)
        terminal_discard_input();
}

static gboolean examine(Inspector *inspector, const Sight *sight, GPtrArray *findings,
                        GError **error)
{
    TerminalInspector *self = (TerminalInspector *)inspector;
    forget_early_keys(self);
    cli_tell(self->terminal.cli, "\n%s\n", sight->title);
    if (self->sim != NULL && !sight_is_unlit(sight)) {
        g_autoptr(Bitmap) dots = sim_fixture_look(self->sim);
        terminal_draw_glass(&self->terminal, dots, &self->product->glass);
    }
    return finding_entry_run(&self->terminal, self->product, self->waivers, findings, error);
}

static gboolean sees_indicator(Inspector *inspector, guint index, gboolean *lit, GError **error)
{
    TerminalInspector *self = (TerminalInspector *)inspector;
    const ProductIndicator *indicator = self->product->indicators->pdata[index];
    forget_early_keys(self);
    if (self->sim != NULL)
        cli_tell(self->terminal.cli, "The simulated %s is %s.\n", indicator->name,
                 sim_fixture_look_at_indicator(self->sim, index) ? "lit" : "dark");
    g_autofree char *prompt =
        g_strdup_printf("Is %s lit %s? Enter or y: yes, n: no", indicator->name, indicator->colour);
    char key;
    if (!terminal_choose(&self->terminal, prompt, "\nyn", &key, error))
        return FALSE;
    *lit = key != 'n';
    return TRUE;
}

static gboolean await_enter(TerminalInspector *self, char *owned_prompt, GError **error)
{
    g_autofree char *prompt = owned_prompt;
    forget_early_keys(self);
    g_autofree char *answer = terminal_ask(&self->terminal, prompt, error);
    return answer != NULL;
}

static gboolean move_key(Inspector *inspector, guint index, gboolean down, GError **error)
{
    TerminalInspector *self = (TerminalInspector *)inspector;
    const ProductKey *key = self->product->keys->pdata[index];
    if (self->sim != NULL) {
        sim_fixture_press_key(self->sim, index, down);
        return !down ||
               await_enter(self, g_strdup_printf("Enter: press the simulated %s", key->name),
                           error);
    }
    /* The next key's prompt covers letting go of this one, but the last has no next. */
    if (down)
        return await_enter(self, g_strdup_printf("Hold only %s down, then Enter", key->name),
                           error);
    return index + 1 < self->product->keys->len ||
           await_enter(self, g_strdup_printf("Let go of %s, then Enter", key->name), error);
}

static gboolean aim_probe(Inspector *inspector, const ProbeSpot *spot, GError **error)
{
    TerminalInspector *self = (TerminalInspector *)inspector;
    if (self->sim == NULL)
        return await_enter(
            self, g_strdup_printf("Move the probe to the %s, then Enter", spot->name), error);
    sim_fixture_aim_probe(self->sim, spot->x, spot->y);
    return TRUE;
}

static gboolean choose_vop(Inspector *inspector, guint step, guint n_steps, VopChoice *choice,
                           GError **error)
{
    static const char KEYS[] = "\n-bn";
    static const VopChoice CHOICES[] = {VOP_CHOICE_HIGHER, VOP_CHOICE_LOWER, VOP_CHOICE_BEST,
                                        VOP_CHOICE_NONE};
    TerminalInspector *self = (TerminalInspector *)inspector;
    forget_early_keys(self);
    if (step == 0)
        cli_tell(self->terminal.cli, "\nFind the Vop step at which the block stands out best.\n");
    if (self->sim != NULL)
        cli_tell(self->terminal.cli, "The simulated glass has a contrast of %.2f.\n",
                 sim_fixture_look_at_contrast(self->sim));
    g_autofree char *prompt = g_strdup_printf(
        "Step %u of %u. Enter: higher, -: lower, b: this is best, n: none is", step + 1, n_steps);
    char key;
    if (!terminal_choose(&self->terminal, prompt, KEYS, &key, error))
        return FALSE;
    *choice = CHOICES[strchr(KEYS, key) - KEYS];
    return TRUE;
}

static void terminal_inspector_free(Inspector *inspector)
{
    g_free(inspector);
}

Inspector *terminal_inspector_new(Terminal terminal, const Product *product, const Waivers *waivers,
                                  SimFixture *sim)
{
    static const InspectorOps OPS = {examine,   sees_indicator, move_key,
                                     aim_probe, choose_vop,     .free = terminal_inspector_free};
    TerminalInspector *self = g_new(TerminalInspector, 1);
    *self = (TerminalInspector){{&OPS}, terminal, product, waivers, sim};
    return &self->inspector;
}
