/* Random lots under every plan type and severity, with and without a critical class. */
#include "inspection/lot/lot_standing.h"
#include "inspection/rejudge.h"
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

#define N_LOTS 400

static const char *const DEFECTS[DEFECT_CLASS_COUNT] = {
    [DEFECT_CLASS_CRITICAL] = "3d", [DEFECT_CLASS_MAJOR] = "3a", [DEFECT_CLASS_MINOR] = "4g"};

static guint below(GRand *rand, guint end)
{
    return (guint)g_rand_int_range(rand, 0, (gint32)end);
}

/* Nothing is found for DEFECT_CLASS_NONE. */
static void inspect(Lot *lot, guint unit, DefectClass defect_class)
{
    g_autofree char *serial = g_strdup_printf("S%u", unit);
    Record *record = record_begin(lot->product, serial, ORIGIN_BENCH, "test");
    if (defect_class != DEFECT_CLASS_NONE)
        g_ptr_array_extend_and_steal(record->findings, shipped_findings(DEFECTS[defect_class]));
    record_conclude(record);
    record_make_critical(record, (const char *const *)lot->critical_items);
    g_ptr_array_add(lot->records, record);
    record->id = lot->records->len;
}

/* With all the units inspected that its plans can ask for, and about as many defects as decide. */
static Lot *random_lot(GRand *rand, Product *product)
{
    static const char *const AQLS[] = {"0.65", "1.0", "2.5", "4.0", "6.5", "10"};
    g_autoptr(LotTerms) terms = lot_terms_find(suite_scratch_dir(), product, NULL, NULL);
    terms->type = below(rand, PLAN_TYPE_COUNT);
    terms->common_letter = below(rand, 4) == 0;
    if (below(rand, 4) == 0)
        terms->critical_items = g_strsplit(DEFECTS[DEFECT_CLASS_CRITICAL], " ", -1);
    Severity severities[DEFECT_CLASS_COUNT] = {0};
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        CHECK(aql_parse(AQLS[below(rand, G_N_ELEMENTS(AQLS))], &terms->aql[c], NULL));
        severities[c] = below(rand, SEVERITY_COUNT);
    }
    Lot *lot = lot_begin(product, "L", 2 + below(rand, 600), terms, severities, NULL);
    REQUIRE(lot != NULL);
    guint percent = below(rand, 12);
    for (guint unit = 0; unit < lot_sample_size(lot); unit++)
        inspect(lot, unit,
                below(rand, 100) < percent ? DEFECT_CLASS_MAJOR + below(rand, 2)
                                           : DEFECT_CLASS_NONE);
    return lot;
}

static Decision outcome_of(const Lot *lot)
{
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    return standing->outcome;
}

static void for_random_lots(void (*check)(Lot *lot, GRand *rand))
{
    g_autoptr(Product) product = shipped_product(PG24064);
    g_autoptr(GRand) rand = g_rand_new_with_seed(105);
    guint outcomes[DECISION_COUNT] = {0};
    for (guint i = 0; i < N_LOTS; i++) {
        g_autoptr(Lot) lot = random_lot(rand, product);
        outcomes[outcome_of(lot)]++;
        check(lot, rand);
    }
    CHECK_INT(outcomes[DECISION_OPEN], 0);
    CHECK(outcomes[DECISION_ACCEPT] > N_LOTS / 5 && outcomes[DECISION_REJECT] > N_LOTS / 5);
}

static void check_more_defects(Lot *lot, GRand *rand)
{
    gboolean rejected = FALSE;
    for (guint i = 0; i < 10; i++) {
        Decision outcome = outcome_of(lot);
        CHECK(!rejected || outcome == DECISION_REJECT);
        rejected = outcome == DECISION_REJECT;
        /* Mostly on a unit that has failed already, which may then move to a worse class. */
        guint unit = below(rand, lot_sample_size(lot));
        while (i % 3 != 0 && unit > 0 &&
               ((Record *)lot->records->pdata[unit])->verdict == VERDICT_PASS)
            unit--;
        inspect(lot, unit, DEFECT_CLASS_CRITICAL + below(rand, 3));
    }
}

static void one_more_defect_never_turns_a_rejection_into_an_acceptance(void)
{
    for_random_lots(check_more_defects);
}

static void check_passing_retests(Lot *lot, GRand *rand)
{
    g_autoptr(LotStanding) before = lot_standing_new(lot);
    for (guint i = 0; i < 30; i++)
        inspect(lot, below(rand, lot_sample_size(lot)), DEFECT_CLASS_NONE);
    g_autoptr(LotStanding) after = lot_standing_new(lot);
    CHECK_INT(after->outcome, before->outcome);
    CHECK_INT(lot_standing_count_shippable(after), lot_standing_count_shippable(before));
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++)
        CHECK_INT(after->tallies[c].nonconforming, before->tallies[c].nonconforming);
}

static void passing_retests_change_nothing(void)
{
    for_random_lots(check_passing_retests);
}

static void check_short_sample(Lot *lot, GRand *rand)
{
    g_autoptr(LotStanding) whole = lot_standing_new(lot);
    g_ptr_array_set_size(lot->records, (gint)below(rand, whole->sample_size));
    Decision outcome = outcome_of(lot);
    CHECK(outcome == DECISION_OPEN || (outcome == DECISION_REJECT && whole->outcome == outcome));
}

static void a_short_sample_never_accepts_and_rejects_only_if_the_whole_one_would(void)
{
    for_random_lots(check_short_sample);
}

static void check_void(Lot *lot, GRand *rand)
{
    g_autoptr(LotStanding) before = lot_standing_new(lot);
    inspect(lot, below(rand, lot_sample_size(lot)), DEFECT_CLASS_CRITICAL + below(rand, 3));
    LotEvent *event = lot_event_new(LOT_EVENT_VOID);
    event->record_id = lot->records->len;
    g_ptr_array_add(lot->events, event);
    g_autoptr(LotStanding) after = lot_standing_new(lot);
    CHECK_INT(after->outcome, before->outcome);
    CHECK_INT(after->holds->len, before->holds->len);
    CHECK_INT(lot_standing_count_shippable(after), lot_standing_count_shippable(before));
}

static void a_voided_record_might_never_have_been(void)
{
    for_random_lots(check_void);
}

static void check_failures_are_seen(Lot *lot, G_GNUC_UNUSED GRand *rand)
{
    guint failed = 0;
    for (guint i = 0; i < lot->records->len; i++)
        failed += ((const Record *)lot->records->pdata[i])->verdict == VERDICT_FAIL ? 1 : 0;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    CHECK_INT(standing->tallies[DEFECT_CLASS_MAJOR].nonconforming +
                  standing->tallies[DEFECT_CLASS_MINOR].nonconforming + standing->holds->len,
              failed);
    CHECK_INT(lot_standing_count_shippable(standing), lot->size - failed);

    lot->closed_as = standing->outcome;
    memcpy(lot->closing_tallies, standing->tallies, sizeof lot->closing_tallies);
    g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
    rejudge_lot(lot, problems);
    CHECK_INT(problems->len, 0);
}

static void every_failed_unit_is_counted_or_holds_the_lot_and_never_ships(void)
{
    for_random_lots(check_failures_are_seen);
}

SUITE_MAIN(TEST(one_more_defect_never_turns_a_rejection_into_an_acceptance),
           TEST(passing_retests_change_nothing),
           TEST(a_short_sample_never_accepts_and_rejects_only_if_the_whole_one_would),
           TEST(a_voided_record_might_never_have_been),
           TEST(every_failed_unit_is_counted_or_holds_the_lot_and_never_ships))
