/* The stand-in's end of the board and the doorbell. */
#include "tests/rig/stand_in/stand_in.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

/* No test expects this status. */
#define EXIT_NO_BENCH 98

Board *board;
static const char *folder;
static int doorbell = -1;

static void require(bool done, const char *what)
{
    if (done)
        return;
    perror(what);
    _exit(EXIT_NO_BENCH);
}

const char *link_folder(void)
{
    return folder;
}

int link_open_board(void)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" BOARD_FILE, folder);
    int fd = open(path, O_RDWR | O_CLOEXEC);
    require(fd >= 0, path);
    return fd;
}

__attribute__((constructor)) static void link_start(void)
{
    folder = getenv(BOARD_FOLDER_VARIABLE);
    if (folder == NULL)
        return;
    /* An instrument that is an external command runs outside the rig, and outside a sanitizer. */
    unsetenv("LD_PRELOAD");
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s/" BOARD_DOORBELL, folder);
    doorbell = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    require(connect(doorbell, (struct sockaddr *)&address, sizeof address) == 0, address.sun_path);

    int fd = link_open_board();
    void *memory = mmap(NULL, sizeof *board, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    require(memory != MAP_FAILED, "mapping the board");
    close(fd);
    board = memory;
}

void link_lock(void)
{
    if (pthread_mutex_lock(&board->lock) == EOWNERDEAD)
        pthread_mutex_consistent(&board->lock);
}

void link_unlock(void)
{
    pthread_mutex_unlock(&board->lock);
}

void link_await_bench(void)
{
    char byte = 0;
    require(TEMP_FAILURE_RETRY(send(doorbell, &byte, 1, MSG_NOSIGNAL)) == 1 &&
                TEMP_FAILURE_RETRY(recv(doorbell, &byte, 1, 0)) == 1,
            "the bench has gone");
}

void link_drive(PadSet pads, PadLevels levels)
{
    PadLevels before = board->outputs;
    PadLevels after = {
        .driven = (before.driven & ~pads) | (levels.driven & pads),
        .high = (before.high & ~pads) | (levels.high & levels.driven & pads),
    };
    if (after.driven == before.driven && after.high == before.high)
        return;
    if (board->n_queued - board->n_taken == BOARD_QUEUE_LENGTH)
        link_await_bench();
    board->outputs = after;
    board->queue[board->n_queued % BOARD_QUEUE_LENGTH] = (BoardChange){board->now_ns, after};
    board->n_queued++;
}

PadSet link_sample(PadSet pads)
{
    PadSet undriven = pads & ~board->outputs.driven;
    if (undriven == 0)
        return board->outputs.high & pads;
    board->wanted = undriven;
    link_await_bench();
    board->wanted = 0;
    PadSet outside = board->inputs.high | (board->pulled_up & ~board->inputs.driven);
    return (board->outputs.high & pads) | (outside & undriven);
}
