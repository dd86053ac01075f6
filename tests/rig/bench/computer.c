/* The computer that the stand-in plays: its GPIO chips, its SPI controller and their files. */
#include "tests/rig/bench/bench.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/mman.h>

/* A Raspberry Pi starts with GPIO0 to GPIO8 pulled up, and the rest pulled down. */
#define PULLED_UP_AT_RESET 0x1FFU
#define UPTIME_NS (60000 * NS_PER_MS)

static void write_file(char *owned_path, const char *text)
{
    g_autofree char *path = owned_path;
    g_autofree char *parent = g_path_get_dirname(path);
    g_assert_no_errno(g_mkdir_with_parents(parent, 0700));
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static char *chip_path(const char *folder, guint chip)
{
    return g_strdup_printf("%s/dev/gpiochip%u", folder, chip);
}

static Board *map_board(const char *folder)
{
    g_autofree char *path = g_build_filename(folder, BOARD_FILE, NULL);
    int fd = open(path, O_RDWR | O_CREAT | O_EXCL, 0600);
    g_assert_no_errno(ftruncate(fd, sizeof(Board)));
    Board *board = mmap(NULL, sizeof *board, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    g_assert_true(board != MAP_FAILED);
    close(fd);

    pthread_mutexattr_t kind;
    pthread_mutexattr_init(&kind);
    pthread_mutexattr_setpshared(&kind, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&kind, PTHREAD_MUTEX_ROBUST);
    pthread_mutex_init(&board->lock, &kind);
    board->now_ns = UPTIME_NS;
    return board;
}

static void add_chip(Board *board, const char *folder, const json_t *plan)
{
    g_assert_cmpuint(board->n_chips, <, BOARD_MAX_CHIPS);
    guint number = board->n_chips++;
    const json_t *names = json_object_get(plan, "lines");
    BoardChip *chip = &board->chips[number];
    g_strlcpy(chip->label, plan_text(plan, "label"), sizeof chip->label);
    chip->first_pad = number > 0 ? chip[-1].first_pad + chip[-1].n_lines : 0;
    chip->n_lines = (guint)json_array_size(names);
    chip->posts_writes = plan_flag(plan, "posts_writes");
    g_assert_cmpuint(chip->first_pad + chip->n_lines, <=, BOARD_MAX_PADS);
    for (guint i = 0; i < chip->n_lines; i++) {
        BoardPad *pad = &board->pads[chip->first_pad + i];
        g_strlcpy(pad->name, json_string_value(json_array_get(names, i)), sizeof pad->name);
        pad->flags = GPIO_V2_LINE_FLAG_INPUT;
    }
    if (g_str_has_prefix(chip->label, "pinctrl-"))
        board->pulled_up |= (PadSet)PULLED_UP_AT_RESET << chip->first_pad;

    g_autofree char *numbers = g_strdup_printf("%u:%u\n", BOARD_GPIO_MAJOR, number);
    write_file(chip_path(folder, number), "");
    write_file(g_strdup_printf("%s/sys/bus/gpio/devices/gpiochip%u/dev", folder, number), numbers);
}

static guint find_pad(const Board *board, const char *name)
{
    for (guint pad = 0; pad < BOARD_MAX_PADS; pad++) {
        if (g_str_equal(board->pads[pad].name, name))
            return pad;
    }
    g_error("the board has no line %s", name);
}

Signal computer_signal(const Board *board, const char *name)
{
    if (name == NULL)
        return (Signal){0};
    gboolean active_low = *name == '!';
    return (Signal){board_pad(find_pad(board, name + active_low)), active_low};
}

static void add_spi(Board *board, const char *folder, const json_t *plan)
{
    board->spi.sclk = computer_signal(board, plan_text(plan, "sclk")).pad;
    board->spi.mosi = computer_signal(board, plan_text(plan, "mosi")).pad;
    board->spi.miso = computer_signal(board, plan_text(plan, "miso")).pad;
    board->spi.select = computer_signal(board, plan_text(plan, "select")).pad;
    board->spi.has_three_wire = plan_flag(plan, "three_wire");
    write_file(g_build_filename(folder, "dev/spidev0.0", NULL), "");
}

Board *computer_build(const char *folder, const json_t *plan)
{
    Board *board = map_board(folder);
    const json_t *chips = json_object_get(plan, "chips");
    for (size_t i = 0; i < json_array_size(chips); i++)
        add_chip(board, folder, json_array_get(chips, i));
    if (json_is_object(json_object_get(plan, "spi")))
        add_spi(board, folder, json_object_get(plan, "spi"));
    board->denied = plan_flag(plan, "denied");

    const char *line;
    json_t *consumer;
    json_object_foreach(json_object_get(plan, "held"), line, consumer) {
        guint pad = find_pad(board, line);
        board->kernel_held |= board_pad(pad);
        g_strlcpy(board->pads[pad].consumer, json_string_value(consumer), GPIO_MAX_NAME_SIZE);
    }
    return board;
}

void computer_remove_chip(Board *board, const char *folder, guint chip)
{
    g_autofree char *path = chip_path(folder, chip);
    g_assert_no_errno(g_remove(path));
    board->chips[chip].vanished = true;
}
