/* rig_bench FOLDER PLAN
 *
 * Runs until its standard input ends. Each line there is a request of the test, and gets a line of
 * JSON on standard output. */
#include "tests/rig/bench/device.h"
#include "tests/rig/bench/wires.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>

/* The first entries of the array that is polled. The doorbell's callers follow, then the devices.
 */
enum {
    FD_CONTROL,
    FD_DOORBELL,
    FD_FIRST_CALLER
};

/* Static, so that a leak check sees that it lasts as long as the process. */
static Bench *bench;

static int open_doorbell(const char *folder)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    g_snprintf(address.sun_path, sizeof address.sun_path, "%s/" BOARD_DOORBELL, folder);
    int fd = socket(AF_UNIX, SOCK_STREAM, 0);
    g_assert_no_errno(bind(fd, (struct sockaddr *)&address, sizeof address));
    g_assert_no_errno(listen(fd, SOMAXCONN));
    return fd;
}

static void watch(GArray *fds, int fd)
{
    struct pollfd entry = {.fd = fd, .events = POLLIN};
    g_array_append_val(fds, entry);
}

static void serve_devices(void)
{
    for (guint i = 0; i < bench->devices->len; i++)
        device_serve(bench->devices->pdata[i]);
}

/* The test waits for each answer, so stdio never holds a request that poll() cannot see. */
static gboolean serve_control(void)
{
    g_autofree char *line = NULL;
    size_t size = 0;
    if (getline(&line, &size, stdin) < 0)
        return FALSE;
    json_t *request = json_loads(line, 0, NULL);
    json_t *answer = control_answer(bench, request);
    json_dumpf(answer, stdout, JSON_ENCODE_ANY);
    puts("");
    fflush(stdout);
    json_decref(answer);
    json_decref(request);
    serve_devices();
    return TRUE;
}

/* Tells whether the caller is still there. A ring that samples nothing comes before a sleep or
 * after a timeout, when the instruments must have caught up too. */
static gboolean serve_caller(int fd)
{
    Board *board = bench->board;
    if (board->wanted == 0)
        serve_devices();
    if (bench->held)
        return TRUE;
    char byte;
    if (recv(fd, &byte, 1, 0) != 1)
        return FALSE;
    bench_catch_up(bench);
    if (board->wanted != 0)
        board->inputs = wires_sample(bench->wires, board->wanted);
    return send(fd, &byte, 1, 0) == 1;
}

static gboolean serve_once(GArray *fds)
{
    if (bench->held)
        return serve_control();
    guint n_own = fds->len;
    for (guint i = 0; i < bench->devices->len; i++)
        device_add_poll_fds(bench->devices->pdata[i], fds);
    struct pollfd *entries = (struct pollfd *)(void *)fds->data;
    g_assert_no_errno(poll(entries, fds->len, -1));
    gboolean devices_called = FALSE;
    for (guint i = n_own; i < fds->len; i++)
        devices_called |= entries[i].revents != 0;
    g_array_set_size(fds, n_own);

    if (devices_called)
        serve_devices();
    for (guint i = n_own; i-- > FD_FIRST_CALLER && !bench->held;) {
        if (entries[i].revents != 0 && !serve_caller(entries[i].fd)) {
            close(entries[i].fd);
            g_array_remove_index(fds, i);
        }
    }
    gboolean going = entries[FD_CONTROL].revents == 0 || serve_control();
    if (entries[FD_DOORBELL].revents != 0)
        watch(fds, accept(entries[FD_DOORBELL].fd, NULL, NULL));
    return going;
}

int main(int argc, char **argv)
{
    static json_t *plan;
    plan = argc == 3 ? json_loads(argv[2], 0, NULL) : NULL;
    if (plan == NULL) {
        g_printerr("usage: rig_bench FOLDER PLAN\n");
        return 2;
    }
    signal(SIGPIPE, SIG_IGN);
    bench = bench_new(argv[1], plan);
    g_autoptr(GArray) fds = g_array_new(FALSE, FALSE, sizeof(struct pollfd));
    watch(fds, STDIN_FILENO);
    watch(fds, open_doorbell(argv[1]));
    while (serve_once(fds))
        continue;
    return 0;
}
