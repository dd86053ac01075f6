#include "sampling/switching.h"
#include "tests/sampling/reference.h"

#define TEN "AAAAAAAAAA"

typedef struct {
    const char *aql;
    guint n;
} Sample;

static const Sample J_1_0 = {"1.0", 80};

static gboolean read_action(char symbol, SwitchingEventKind *kind)
{
    static const char SYMBOLS[SWITCHING_EVENT_COUNT] = {0, '+', 'w', '-', 'c'};
    for (*kind = 0; *kind < SWITCHING_EVENT_COUNT; (*kind)++) {
        if (SYMBOLS[*kind] == symbol)
            return TRUE;
    }
    *kind = SWITCHING_EVENT_LOT;
    return FALSE;
}

/* Lots, numbered from 1: A accepted, a digit accepted with so many nonconforming, G in the gap, R
 * rejected, O undecided, Q accepted at another AQL. Each was opened under the severity then in
 * force, or after n, t or r under that one.
 * Actions: + approval, w approval with a waiver, - return to normal, c corrective action. */
static Switching *replay(Sample sample, const char *history)
{
    SwitchingEvent events[64];
    gsize n_events = 0;
    gint64 n_lots = 0;
    for (const char *c = history; *c != '\0'; c++) {
        if (*c == ' ')
            continue;
        g_autoptr(Switching) before = switching_new(events, n_events);
        SwitchingEvent *event = &events[n_events++];
        if (read_action(*c, &event->kind))
            continue;
        SwitchingLot *lot = &event->lot;
        *lot = (SwitchingLot){.id = ++n_lots, .severity = switching_severity(before)};
        for (Severity severity = 0; severity < SEVERITY_COUNT; severity++) {
            if (*c == severity_name(severity)[0]) {
                lot->severity = severity;
                c++;
            }
        }
        lot->aql = reference_aql(*c == 'Q' ? "6.5" : sample.aql);
        lot->tally.decision = *c == 'R' ? DECISION_REJECT : DECISION_ACCEPT;
        if (*c == 'O')
            lot->tally.decision = DECISION_OPEN;
        lot->tally.in_gap = *c == 'G';
        lot->tally.inspected = sample.n;
        lot->tally.nonconforming = (guint)MAX(g_ascii_digit_value(*c), 0);
    }
    return switching_new(events, n_events);
}

static void check_ids(const GArray *ids, const char *want)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < ids->len; i++)
        g_string_append_printf(text, "%s%d", i > 0 ? " " : "", (int)g_array_index(ids, gint64, i));
    CHECK_STR(text->str, want);
}

static void check_state(const char *history, const char *state, const char *why, const char *ids)
{
    g_autoptr(Switching) switching = replay(J_1_0, history);
    CHECK_STR(switching_state_name(switching->state), state);
    CHECK_CONTAINS(switching->reason, why);
    check_ids(switching->lot_ids, ids);
}

static void two_rejections_in_five_tighten(void)
{
    check_state("", "normal", "starts on normal", "");
    check_state("RR", "tightened", "2 of 2", "1 2");
    check_state("RAAAR", "tightened", "2 of 5", "1 2 3 4 5");
    check_state("RAAAAR", "normal", "starts on normal", "");
    check_state("RAAAAR AR", "tightened", "2 of 3", "6 7 8");
    check_state("RAAAOR", "tightened", "2 of 5", "1 2 3 4 6");
}

static void five_acceptances_restore_normal(void)
{
    check_state("RR AAAARAAAA", "tightened", "2 of 2", "1 2");
    check_state("RR AAAARAAAA A", "normal", "5 lots in a row", "8 9 10 11 12");
    check_state("RR RRRR AAAAA RR RRRR", "tightened", "2 of 2", "12 13");
}

static void the_fifth_rejection_discontinues(void)
{
    check_state("RR RARARARA", "tightened", "2 of 2", "1 2");
    check_state("RR RARARARAR", "discontinued", "5 lots were rejected", "3 5 7 9 11");
    check_state("RR RRRRR AAAAA -+w", "discontinued", "5 lots were rejected", "3 4 5 6 7");
    check_state("RR RRRRR c RRRR", "tightened", "corrective action", "");
    check_state("RR RRRRR c RRRRR", "discontinued", "5 lots were rejected", "8 9 10 11 12");
}

static void reduced_needs_approval_and_ends_easily(void)
{
    check_state(TEN "A", "normal", "starts on normal", "");
    check_state(TEN "A+AA", "reduced", "within Table VIII", "2 3 4 5 6 7 8 9 10 11");
    check_state("11111AAAAA +", "normal", "starts on normal", "");
    check_state("11111AAAAA w", "reduced", "waived", "1 2 3 4 5 6 7 8 9 10");
    check_state(TEN "+AR", "normal", "was rejected", "12");
    check_state(TEN "+AG", "normal", "between Ac and Re", "12");
    check_state(TEN "+A-+", "normal", "supervisor ended", "");
    check_state(TEN "+R R", "normal", "was rejected", "11");
}

static void of_a_lot_opened_before_a_switch_only_bad_news_counts(void)
{
    check_state("RR nA AAAA", "tightened", "2 of 2", "1 2");
    check_state("RR AA nA AAA", "normal", "5 lots in a row", "3 4 6 7 8");
    check_state("RR AAAA nR A", "tightened", "2 of 2", "1 2");
    check_state(TEN "+ nR", "normal", "was rejected", "11");
    check_state(TEN "+ R rR rR", "tightened", "2 of 2", "12 13");
    check_state(TEN "+- AAAAA rG AAAAA +", "normal", "supervisor ended", "");
}

static void check_progress(const char *history, guint accepted, guint rejections, const char *part,
                           const char *ids)
{
    g_autoptr(Switching) switching = replay(J_1_0, history);
    CHECK_INT(switching->accepted_in_a_row, accepted);
    CHECK_INT(switching->rejections, rejections);
    CHECK_CONTAINS(switching->progress, part);
    check_ids(switching->progress_lot_ids, ids);
}

static void progress_is_told(void)
{
    check_progress("ARA", 1, 1, "within the next 3 lots", "2 3");
    check_progress("RAAA", 3, 1, "the next lot", "1 2 3 4");
    check_progress("RAAAA", 4, 0, "in a row: 4", "2 3 4 5");
    check_progress("RR ARAA", 2, 1, "2 of the 5 that restore normal. Rejected: 1", "4 5 6");
    check_progress("RR RRRRR", 0, 0, "corrective action", "");
}

/* `flags` has o for offered, w for offered if waived, and u for unconfirmed. */
static void check_offer(Sample sample, const char *history, const char *flags, const char *why)
{
    g_autoptr(Switching) switching = replay(sample, history);
    const ReducedOffer *offer = &switching->reduced;
    g_autofree char *got =
        g_strconcat(offer->offered ? "o" : "", offer->offered_if_waived ? "w" : "",
                    offer->unconfirmed ? "u" : "", NULL);
    CHECK_STR(got, flags);
    CHECK_CONTAINS(offer->reason, why);
}

static void table_viii_limits_the_offer(void)
{
    check_offer(J_1_0, "1111AAAAAA", "ow", "4 nonconforming in 800 units, within");
    check_offer(J_1_0, "11111AAAAA", "w", "above Table VIII's limit number of 4");
    check_offer(J_1_0, "11111AAAAA A", "ow", "4 nonconforming in 800");
    check_offer(J_1_0, TEN "R AAAAAAAAA", "", "stands at 9");
    check_offer(J_1_0, "RR AAAAA AAAAA", "", "stands at 5");
    check_offer(J_1_0, TEN "Q", "", "stands at 1");
    check_offer(J_1_0, "RR", "", "inspection is tightened");
    check_offer((Sample){"0.40", 80}, TEN, "owu", "check it in the standard");
    check_offer((Sample){"10", 500}, TEN, "wu", "no limit number");
}

static void a_star_reaches_further_back(void)
{
    Sample sample = {"0.25", 50};
    check_offer(sample, TEN "AAAAA", "w", "750 units, but Table VIII needs more");
    check_offer(sample, "1" TEN "AAAAAA", "ow", "last 16 lots");
    check_offer(sample, "1" TEN "AAAAA", "w", "limit number of 0");
    check_offer(sample, "AAAAAAR" TEN, "w", "needs more units");
}

static void check_refused(const char *history, SwitchingEventKind action, const char *part)
{
    g_autoptr(Switching) switching = replay(J_1_0, history);
    GError *error = NULL;
    CHECK(!switching_check_action(switching, action, &error));
    CHECK_ERROR(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED, part);
}

static void an_action_out_of_place_is_refused(void)
{
    check_refused("AAA", SWITCHING_EVENT_APPROVE_REDUCED_WAIVED, "stands at 3");
    check_refused("11111AAAAA", SWITCHING_EVENT_APPROVE_REDUCED, "limit number of 4");
    check_refused("RR", SWITCHING_EVENT_RETURN_TO_NORMAL, "it is tightened");
    check_refused("RR", SWITCHING_EVENT_CORRECTIVE_ACTION, "while inspection is discontinued");
}

static SwitchingEvent draw_event(GRand *dice, const Switching *before, gint64 id, double bad,
                                 guint n)
{
    if (g_rand_double(dice) < 0.06)
        return (SwitchingEvent){.kind = (guint)g_rand_int_range(dice, 1, SWITCHING_EVENT_COUNT)};
    SwitchingLot lot = {.id = id, .severity = switching_severity(before)};
    if (g_rand_double(dice) < 0.05)
        lot.severity = (guint)g_rand_int_range(dice, 0, SEVERITY_COUNT);
    lot.aql = reference_aql(g_rand_double(dice) < 0.01 ? "6.5" : "1.0");
    lot.tally.decision = g_rand_double(dice) < bad ? DECISION_REJECT : DECISION_ACCEPT;
    lot.tally.in_gap = lot.tally.decision == DECISION_ACCEPT && g_rand_double(dice) < 0.03;
    lot.tally.inspected = n;
    lot.tally.nonconforming = g_rand_double(dice) < 0.1 ? 1 : 0;
    return (SwitchingEvent){SWITCHING_EVENT_LOT, lot};
}

static gboolean are_same_ids(const GArray *a, const GArray *b)
{
    return a->len == b->len &&
           (a->len == 0 || memcmp(a->data, b->data, a->len * sizeof(gint64)) == 0);
}

/* Returns how many are left at the front of `events`. */
static guint condense(SwitchingEvent *events, guint n_events)
{
    g_autoptr(GArray) kept = switching_condense(events, n_events);
    for (guint i = 0; i < kept->len; i++)
        events[i] = events[g_array_index(kept, guint, i)];
    return kept->len;
}

static void a_condensed_history_leads_where_the_whole_does(void)
{
    enum {
        N_EVENTS = 200
    };
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    guint seen[SWITCHING_STATE_COUNT] = {0};
    for (guint history = 0; history < 120; history++) {
        SwitchingEvent whole[N_EVENTS], gist[N_EVENTS], at_once[N_EVENTS];
        g_autoptr(Switching) all = switching_new(NULL, 0);
        for (guint n = 0, n_gist = 0; n < N_EVENTS; n++) {
            whole[n] = gist[n_gist++] =
                draw_event(dice, all, n + 1, 0.02 * (1 << history % 5), history % 2 == 0 ? 80 : 8);
            switching_free(all);
            all = switching_new(whole, n + 1);
            g_autoptr(Switching) few = switching_new(gist, n_gist);
            REQUIRE(few->state == all->state && g_str_equal(few->reason, all->reason) &&
                    are_same_ids(few->lot_ids, all->lot_ids) &&
                    g_str_equal(few->reduced.reason, all->reduced.reason));
            seen[all->state]++;
            if (g_rand_boolean(dice))
                continue;
            /* `verify` counts on it that condensing by and by keeps the same events. */
            n_gist = condense(gist, n_gist);
            memcpy(at_once, whole, (n + 1) * sizeof *whole);
            REQUIRE(condense(at_once, n + 1) == n_gist);
            for (guint i = 0; i < n_gist; i++)
                REQUIRE(gist[i].kind == at_once[i].kind && gist[i].lot.id == at_once[i].lot.id);
        }
    }
    for (SwitchingState state = 0; state < SWITCHING_STATE_COUNT; state++)
        CHECK(seen[state] > 100);
}

static void of_a_long_good_run_ten_lots_are_kept(void)
{
    SwitchingEvent events[500];
    for (guint i = 0; i < G_N_ELEMENTS(events); i++)
        events[i] = (SwitchingEvent){.lot = {i + 1,
                                             SEVERITY_NORMAL,
                                             reference_aql("1.0"),
                                             {.decision = DECISION_ACCEPT, .inspected = 80}}};
    CHECK_INT(condense(events, G_N_ELEMENTS(events)), 10);
    CHECK_INT(events[0].lot.id, 491);
}

SUITE_MAIN(TEST(two_rejections_in_five_tighten), TEST(five_acceptances_restore_normal),
           TEST(the_fifth_rejection_discontinues), TEST(reduced_needs_approval_and_ends_easily),
           TEST(of_a_lot_opened_before_a_switch_only_bad_news_counts), TEST(progress_is_told),
           TEST(table_viii_limits_the_offer), TEST(a_star_reaches_further_back),
           TEST(an_action_out_of_place_is_refused),
           TEST(a_condensed_history_leads_where_the_whole_does),
           TEST(of_a_long_good_run_ten_lots_are_kept))
