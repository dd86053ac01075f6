/* Bus timing from both sides: the models against the datasheets' timing diagrams, and the buses
 * against the models. */
#include "tests/drivers/socket.h"

typedef enum {
    END,
    CONTROL,
    DRIVE,
    RELEASE,
    SAMPLE,
} Action;

/* An edge with a rule is at that rule's limit: a nanosecond earlier breaks it. */
typedef struct {
    guint ns;
    Action action;
    guint levels;
    const char *rule;
} Edge;

/* Plays a diagram, with the edge `early` (optional) a nanosecond before its time. */
static void play(ModuleId id, const char *prelude, const Edge *diagram, const Edge *early)
{
    g_autoptr(Socket) socket = socket_new(id);
    socket_play(socket, prelude);
    for (const Edge *edge = diagram; edge->action != END; edge++) {
        guint64 now_ns = socket->now_ns + edge->ns - (edge == early);
        if (edge->action == CONTROL)
            sim_chip_set_control(socket->chip, now_ns, edge->levels | PIN_RESET);
        else if (edge->action == DRIVE)
            sim_chip_drive_data(socket->chip, now_ns, (guint8)edge->levels);
        else if (edge->action == RELEASE)
            sim_chip_release_data(socket->chip, now_ns);
        else if (sim_chip_sample_data(socket->chip, now_ns) != edge->levels)
            CHECK(early != NULL);
    }
    CHECK_SOCKET(socket, early != NULL ? early->rule : NULL);
}

static void check_diagram(ModuleId id, const char *prelude, const Edge *diagram)
{
    play(id, prelude, diagram, NULL);
    for (const Edge *edge = diagram; edge->action != END; edge++) {
        if (edge->rule != NULL)
            play(id, prelude, diagram, edge);
    }
}

static void the_st7066u_model_keeps_its_diagram(void)
{
    static const Edge diagram[] = {
        {0, CONTROL, PIN_RW | PIN_E, NULL},
        {140, CONTROL, PIN_RW, "read pulse width"},
        {150, CONTROL, 0, "address hold time"},
        {1200, CONTROL, PIN_E, "write cycle time"},
        {1300, DRIVE, 0x85, NULL},
        {1340, CONTROL, 0, "write pulse width: 139 ns, under 140 ns"},
        {1350, RELEASE, 0, "data hold time"},
        {2400, CONTROL, PIN_RW | PIN_E, "read cycle time"},
        {2500, SAMPLE, 0x85, "access time"},
        {2600, CONTROL, PIN_RW, NULL},
        {50000, CONTROL, PIN_E, NULL},
        {50200, DRIVE, 0x80, NULL},
        {50240, CONTROL, 0, "data set-up time"},
        {0},
    };
    check_diagram(GFC2002P, "", diagram);
}

static void the_nt7066u_model_keeps_its_diagram(void)
{
    static const Edge diagram[] = {
        {0, CONTROL, PIN_RW, NULL},
        {40, CONTROL, PIN_RW | PIN_E, "address set-up time"},
        {270, CONTROL, PIN_RW, "read pulse width"},
        {280, CONTROL, 0, "address hold time"},
        {540, CONTROL, PIN_E, "write cycle time"},
        {840, DRIVE, 0x85, NULL},
        {900, CONTROL, 0, "data set-up time"},
        {900, RELEASE, 0, NULL},
        {950, CONTROL, PIN_RW, NULL},
        {1130, CONTROL, PIN_RW | PIN_E, "time before a read pulse"},
        {1250, SAMPLE, 0x85, "access time"},
        {1360, CONTROL, PIN_RW, NULL},
        {1630, CONTROL, PIN_RW | PIN_E, "read cycle time"},
        {1900, CONTROL, PIN_RW, NULL},
        {2000, CONTROL, 0, NULL},
        {50000, CONTROL, PIN_E, NULL},
        {50230, CONTROL, 0, "write pulse width"},
        {0},
    };
    check_diagram(GFC2002B, "", diagram);
}

static void the_6963_model_keeps_its_diagram(void)
{
    enum {
        IDLE = PIN_SELECT | PIN_RD | PIN_WR,
        WRITING = PIN_RD,
        READING = PIN_WR,
    };
    static const Edge diagram[] = {
        {0, CONTROL, IDLE, NULL},
        {0, DRIVE, 0x12, NULL},
        {100, CONTROL, WRITING, "address set-up time"},
        {180, CONTROL, IDLE, "write pulse width"},
        {190, CONTROL, IDLE | PIN_REGISTER, "address hold time"},
        {220, RELEASE, 0, "data hold time"},
        {300, CONTROL, READING | PIN_REGISTER, NULL},
        {380, CONTROL, IDLE | PIN_REGISTER, "read pulse width"},
        {500, CONTROL, READING | PIN_REGISTER, NULL},
        {650, SAMPLE, 0x23, "access time"},
        {650, CONTROL, IDLE | PIN_REGISTER, NULL},
        {660, CONTROL, WRITING | PIN_REGISTER, NULL},
        {700, DRIVE, 0xC0, "bus contention"},
        {780, CONTROL, IDLE | PIN_REGISTER, "data set-up time"},
        {0},
    };
    check_diagram(PG24064, "", diagram);
    check_diagram(GFE128128A, "", diagram);
}

static void the_uc1604_model_keeps_its_write_diagram(void)
{
    static const Edge diagram[] = {
        {0, DRIVE, 1, NULL},
        {50, CONTROL, 0, NULL},
        {55, CONTROL, PIN_SCK, "chip select set-up time"},
        {65, DRIVE, 0, "data hold time"},
        {75, CONTROL, 0, "write pulse width"},
        {125, CONTROL, PIN_SCK, "write cycle time"},
        {135, CONTROL, PIN_SCK | PIN_REGISTER, "address hold time"},
        {200, CONTROL, PIN_REGISTER, NULL},
        {220, CONTROL, PIN_SCK | PIN_REGISTER, "time before a write pulse"},
        {250, CONTROL, PIN_REGISTER, NULL},
        {300, DRIVE, 1, NULL},
        {320, CONTROL, PIN_SCK | PIN_REGISTER, "data set-up time"},
        {350, CONTROL, PIN_REGISTER, NULL},
        {400, CONTROL, 0, NULL},
        {405, CONTROL, PIN_SCK, "address set-up time"},
        {410, CONTROL, PIN_SCK | PIN_SELECT, "chip select hold time"},
        {0},
    };
    check_diagram(GFG192065A, "|", diagram);
}

/* The first four bits of the status after reset: 0001. */
static void the_uc1604_model_keeps_its_read_diagram(void)
{
    static const Edge diagram[] = {
        {0, CONTROL, PIN_SCK, NULL},
        {80, CONTROL, 0, "read pulse width"},
        {190, CONTROL, PIN_SCK, "read cycle time"},
        {400, CONTROL, 0, NULL},
        {480, CONTROL, PIN_SCK, "time before a read pulse"},
        {600, CONTROL, 0, NULL},
        {680, SAMPLE, 1, "access time"},
        {700, CONTROL, PIN_SELECT, NULL},
        {730, DRIVE, 1, "bus contention"},
        {0},
    };
    check_diagram(GFG192065A, "cFE", diagram);
}

static void exercise(const Rig *rig)
{
    guint8 echo;
    rig_power_up(rig);
    /* A bus that is too fast may well garble the answers. */
    if (controller_start(rig->controller, NULL))
        controller_echo(rig->controller, 0x5A, &echo, NULL);
}

/* One wait often covers several limits, so the longer ones are cut along with the one under test.
 * The order of a BusTiming is cycle, pulse, set-up, hold, data set-up, data hold, access, read
 * cycle, read pulse. */
static void a_bus_made_too_fast_breaks_each_limit(void)
{
    static const struct {
        ModuleId id;
        BusTiming timing;
        const char *rule;
    } cases[] = {
        {GFC2002P_4_BIT, {1199, 140, 0, 10, 40, 10, 100, 1200, 140}, "write cycle time"},
        {GFC2002P_4_BIT, {1199, 140, 0, 10, 40, 10, 100, 1199, 140}, "read cycle time"},
        {GFC2002P, {1200, 139, 0, 10, 40, 10, 100, 1200, 140}, "write pulse width"},
        {GFC2002P, {1200, 139, 0, 10, 40, 10, 100, 1200, 139}, "read pulse width"},
        {GFC2002P, {1200, 0, 0, 10, 39, 10, 100, 1200, 140}, "data set-up time"},
        {GFC2002P, {1200, 0, 0, 10, 40, 10, 99, 1200, 0}, "access time"},
        {GFC2002P_4_BIT, {0, 140, 0, 0, 40, 9, 100, 1200, 140}, "data hold time"},
        {GFC2002B_4_BIT, {499, 230, 40, 10, 60, 0, 120, 500, 230}, "write cycle time"},
        {GFC2002B_4_BIT, {459, 230, 40, 10, 60, 0, 120, 459, 230}, "time before a read pulse"},
        {GFC2002B, {500, 229, 40, 10, 60, 0, 120, 500, 230}, "write pulse width"},
        {GFC2002B, {500, 230, 39, 10, 60, 0, 120, 500, 230}, "address set-up time"},
        {GFC2002B, {500, 0, 40, 10, 59, 0, 120, 500, 230}, "data set-up time"},
        {GFC2002B, {500, 0, 40, 10, 60, 0, 119, 500, 0}, "access time"},
        {PG24064, {0, 79, 100, 10, 80, 40, 150, 0, 80}, "write pulse width"},
        {PG24064, {0, 79, 100, 10, 80, 40, 0, 0, 79}, "read pulse width"},
        {PG24064, {0, 80, 99, 10, 80, 40, 150, 0, 80}, "address set-up time"},
        {PG24064, {0, 80, 100, 9, 80, 0, 150, 0, 80}, "address hold time"},
        {PG24064, {0, 0, 0, 10, 79, 40, 150, 0, 80}, "data set-up time"},
        {GFE128128A, {0, 80, 100, 10, 80, 39, 150, 0, 80}, "data hold time"},
        {GFE128128A, {0, 80, 100, 10, 80, 40, 149, 0, 80}, "access time"},
        {GFG192065A, {69, 20, 5, 10, 20, 10, 80, 190, 80}, "write cycle time"},
        {GFG192065A, {0, 19, 5, 10, 20, 10, 80, 190, 80}, "write pulse width"},
        {GFG192065A, {70, 19, 5, 10, 19, 10, 80, 190, 80}, "time before a write pulse"},
        {GFG192065A, {70, 0, 4, 10, 0, 10, 80, 190, 80}, "chip select set-up time"},
        {GFG192065A, {0, 0, 5, 4, 20, 0, 80, 190, 80}, "chip select hold time"},
        {GFG192065A, {0, 0, 5, 9, 20, 0, 80, 190, 80}, "address hold time"},
        {GFG192065A, {70, 0, 5, 10, 19, 10, 80, 190, 80}, "data set-up time"},
        {GFG192065A, {0, 0, 5, 0, 20, 9, 80, 190, 80}, "data hold time"},
        {GFG192065A, {70, 20, 5, 10, 20, 10, 80, 189, 80}, "read cycle time"},
        {GFG192065A, {70, 20, 5, 10, 20, 10, 80, 0, 79}, "read pulse width"},
        {GFG192065A, {70, 20, 5, 10, 20, 10, 79, 190, 0}, "access time"},
    };
    g_autoptr(GError) error = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        SimModule module = modules_get(cases[i].id);
        module.config.timing = cases[i].timing;
        g_autoptr(Rig) rig = rig_new_for(&module, "");
        exercise(rig);
        CHECK_VIOLATION(sim_fixture_violations(rig->sim), cases[i].rule);
        CHECK(!fixture_audit(rig->fixture, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, " ns, under ");
    }
}

/* The 7066U driver waits after every byte, so only a bare bus can move RS too soon. */
static void a_6800_bus_made_too_fast_breaks_the_address_hold(void)
{
    g_autoptr(GError) error = NULL;
    SimModule module = modules_get(GFC2002B);
    module.config.timing.cycle_ns = 0;
    module.config.timing.hold_ns = 9;
    g_autoptr(Rig) rig = rig_new_for(&module, "");
    guint8 byte = 0x80;
    rig_start(rig);
    REQUIRE_OK(bus_write(rig->fixture->bus, BUS_CONTROL, &byte, 1, &error));
    REQUIRE_OK(bus_read(rig->fixture->bus, BUS_CONTROL, &byte, 1, &error));
    CHECK_VIOLATION(sim_fixture_violations(rig->sim), "address hold time: 9 ns");
}

static void a_frequent_violation_is_counted_and_hides_no_other(void)
{
    g_autoptr(SimLog) log = sim_log_new();
    for (guint i = 0; i < 1000; i++)
        sim_log_breach(log, i, "frequent");
    sim_log_breach_with(log, 12000345, "rare", "%d ns", 7);
    CHECK_INT(sim_log_entries(log)->len, SIM_LOG_KEPT_PER_RULE + 1);
    CHECK_INT(sim_log_count(log), 1001);
    CHECK_VIOLATION(sim_log_entries(log), "at 12.000345 ms: rare: 7 ns");
}

SUITE_MAIN(TEST(the_st7066u_model_keeps_its_diagram), TEST(the_nt7066u_model_keeps_its_diagram),
           TEST(the_6963_model_keeps_its_diagram), TEST(the_uc1604_model_keeps_its_write_diagram),
           TEST(the_uc1604_model_keeps_its_read_diagram),
           TEST(a_bus_made_too_fast_breaks_each_limit),
           TEST(a_6800_bus_made_too_fast_breaks_the_address_hold),
           TEST(a_frequent_violation_is_counted_and_hides_no_other))
