#include "station/fixture/run_claim.h"
#include "tests/support/suite.h"

/* The daemon's slots share a process, where an ordinary fcntl() lock would exclude nobody. */
static void a_claim_holds_against_its_own_process_until_it_is_freed(void)
{
    const char *folder = suite_scratch_dir();
    g_autoptr(GError) error = NULL;
    CHECK(!run_claim_was_ever_taken(folder));
    RunClaim *first = run_claim_take(folder, "one", &error);
    REQUIRE_NO_ERROR(error);
    g_autoptr(RunClaim) other = run_claim_take(folder, "two", &error);
    REQUIRE_NO_ERROR(error);

    /* Twice, since a failed attempt closes a descriptor of the same file. */
    for (guint i = 0; i < 2; i++) {
        CHECK(run_claim_take(folder, "one", &error) == NULL);
        CHECK_ERROR(error, FIXTURE_LOCK_ERROR, FIXTURE_LOCK_ERROR_BUSY, "simulated-runs.lock");
    }
    run_claim_free(first);
    g_autoptr(RunClaim) again = run_claim_take(folder, "one", NULL);
    CHECK(again != NULL);
    CHECK(run_claim_take(folder, "two", NULL) == NULL);
}

static void a_lock_out_gives_only_its_latest_reason(void)
{
    g_autoptr(FixtureLock) lock = fixture_lock_new(suite_scratch_dir(), "bench");
    g_autoptr(GError) error = NULL;
    CHECK(fixture_lock_out(lock, "the backlight stays on", NULL));
    CHECK(fixture_lock_out(lock, "VDD is on", NULL));
    REQUIRE(!fixture_lock_check(lock, &error));
    CHECK(g_str_has_suffix(error->message, ": VDD is on"));
}

SUITE_MAIN(TEST(a_claim_holds_against_its_own_process_until_it_is_freed),
           TEST(a_lock_out_gives_only_its_latest_reason))
