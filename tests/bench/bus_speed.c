/* bench_bus_speed FIXTURE PRODUCT, on the rig
 *
 * Powers the module, sends it a frame and reads its RAM through libgpiod or spidev, and prints
 * what each cost, as JSON. */
#include "drivers/controllers/controller.h"
#include "drivers/power_down.h"
#include "inspection/product/catalog.h"
#include "station/fixture/real_fixture.h"
#include "station/sequence/patterns.h"
#include "station/setup/module_setup.h"
#include "tests/rig/board.h"

#include <fcntl.h>
#include <jansson.h>
#include <sys/mman.h>
#include <time.h>

#define NS_PER_S (1000 * NS_PER_MS)

/* The real clock spins, and the rig charges for each look at the time. This one's waits cost what
 * the bus asks for, and no more. */
typedef struct {
    Clock clock;
    const Board *board;
} ExactClock;

static guint64 exact_now_ns(Clock *clock)
{
    return ((ExactClock *)clock)->board->now_ns;
}

static void exact_delay_ns(G_GNUC_UNUSED Clock *clock, guint64 ns)
{
    nanosleep(&(struct timespec){(time_t)(ns / NS_PER_S), (long)(ns % NS_PER_S)}, NULL);
}

static const Board *map_board(void)
{
    g_autofree char *path = g_build_filename(g_getenv(BOARD_FOLDER_VARIABLE), BOARD_FILE, NULL);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    const Board *board = mmap(NULL, sizeof *board, PROT_READ, MAP_SHARED, fd, 0);
    g_assert_true(board != MAP_FAILED);
    close(fd);
    return board;
}

typedef struct {
    guint64 ns;
    guint64 gpio_calls;
    guint64 spi_messages;
} Tally;

static Tally read_tally(const Board *board)
{
    return (Tally){board->now_ns, board->n_calls_v1 + board->n_calls_v2, board->spi.n_messages};
}

static json_t *cost_since(Tally start, const Board *board)
{
    Tally end = read_tally(board);
    return json_pack("{sI sI sI}", "ns", (json_int_t)(end.ns - start.ns), "gpio_calls",
                     (json_int_t)(end.gpio_calls - start.gpio_calls), "spi_messages",
                     (json_int_t)(end.spi_messages - start.spi_messages));
}

static gboolean power_up(Fixture *fixture, const Product *product, Bus *bus, GError **error)
{
    SourceLevel level = {decimal_to_double(product->supply.vdd_v.typ),
                         decimal_to_double(product->supply.short_ma) / 1000};
    return source_set(fixture->vdd, level, error) && source_enable(fixture->vdd, TRUE, error) &&
           clock_wait_ms(fixture->clock, 20, NULL, error) && bus_connect(bus, TRUE, error);
}

static gboolean measure(Controller *controller, const Product *product, const Board *board,
                        json_t *costs, GError **error)
{
    g_autoptr(GArray) map = controller_ram_map(controller, error);
    g_autoptr(Bitmap) picture = pattern_draw(PATTERN_CHECKERBOARD, &product->glass);
    Tally start = read_tally(board);
    if (map == NULL || !controller_show(controller, picture, error))
        return FALSE;
    json_object_set_new(costs, "frame", cost_since(start, board));

    const RamRegion *region = &g_array_index(map, RamRegion, 0);
    g_autofree guint8 *cells = g_malloc(region->size);
    start = read_tally(board);
    if (!controller_ram_read(controller, region, cells, error))
        return FALSE;
    json_object_set_new(costs, "read", cost_since(start, board));
    json_object_set_new(costs, "bytes_read", json_integer(region->size));
    return TRUE;
}

static gboolean run(const FixtureFile *file, const Product *product, json_t *costs, GError **error)
{
    static const ClockOps OPS = {exact_now_ns, exact_delay_ns};
    ExactClock exact = {{&OPS}, map_board()};
    ModuleConfig config = module_setup_config(product);
    g_autoptr(Fixture) fixture = real_fixture_as_fixture(real_fixture_new(file, product));
    g_clear_pointer(&fixture->bus, bus_free);
    fixture->bus = wiring_open_bus(&file->wiring, &config, &exact.clock, NULL, error);
    if (fixture->bus == NULL)
        return FALSE;
    g_autoptr(Controller) controller = controller_new(&config, fixture->bus, &exact.clock);
    return power_up(fixture, product, fixture->bus, error) && controller_start(controller, error) &&
           measure(controller, product, exact.board, costs, error) &&
           power_down(fixture, controller, TRUE, error);
}

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 3);
    g_autoptr(GError) error = NULL;
    g_autoptr(FixtureFile) file = fixture_file_read(argv[1], NULL, NULL, &error);
    g_autoptr(Product) product = file != NULL ? catalog_load(NULL, argv[2], &error) : NULL;
    json_auto_t *costs = json_object();
    if (product == NULL || !run(file, product, costs, &error)) {
        g_printerr("%s\n", error->message);
        return 1;
    }
    return json_dumpf(costs, stdout, 0);
}
