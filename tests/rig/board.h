/* The computer's pins and its clock, in memory that the stand-in and the bench share.
 *
 * The stand-in queues each change of the pins with its time. When it needs the bench to have caught
 * up, it sends a byte to the doorbell socket and waits for one back. */
#pragma once

#include <linux/gpio.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* The rig's folder holds these two files, and dev/ and sys/ to stand for the real ones. */
#define BOARD_FOLDER_VARIABLE "LCDQC_RIG"
#define BOARD_FILE "board"
#define BOARD_DOORBELL "doorbell"

#define BOARD_GPIO_MAJOR 254U
#define BOARD_MAX_CHIPS 4U
#define BOARD_MAX_PADS 64U
#define BOARD_QUEUE_LENGTH 4096U

/* A bit for each line of each chip. */
typedef uint64_t PadSet;

typedef struct {
    PadSet driven;
    PadSet high; /* of those that are driven */
} PadLevels;

typedef struct {
    uint64_t ns;
    PadLevels levels;
} BoardChange;

typedef struct {
    char name[GPIO_MAX_NAME_SIZE];
    char consumer[GPIO_MAX_NAME_SIZE];
    uint64_t flags; /* GPIO_V2_LINE_FLAG_ */
} BoardPad;

typedef struct {
    char label[GPIO_MAX_NAME_SIZE];
    unsigned first_pad;
    unsigned n_lines;
    bool posts_writes; /* a write waits for the next call, as it may behind PCIe */
    atomic_bool vanished;
} BoardChip;

typedef struct {
    PadSet sclk;
    PadSet mosi;
    PadSet miso;
    PadSet select;
    bool has_three_wire;
    atomic_ulong n_messages;
} BoardSpi;

typedef struct {
    /* CLOCK_MONOTONIC as the program sees it. The machine's load has no part in it. */
    _Atomic uint64_t now_ns;

    unsigned n_chips;
    BoardChip chips[BOARD_MAX_CHIPS];
    BoardSpi spi;
    bool denied;        /* the user may open none of the devices */
    PadSet kernel_held; /* by a driver, which `consumer` names */
    atomic_ulong n_calls_v1;
    atomic_ulong n_calls_v2;

    /* Robust. Stand-ins hold it for all that follows. */
    pthread_mutex_t lock;
    BoardPad pads[BOARD_MAX_PADS];
    PadSet pulled_up;
    PadLevels outputs; /* they outlast the process that set them, as on a Raspberry Pi */
    PadSet wanted;     /* what the next ring of the doorbell is to sample */
    PadLevels inputs;  /* the bench's answer: what the fixture drives */
    atomic_uint n_queued;
    atomic_uint n_taken;
    BoardChange queue[BOARD_QUEUE_LENGTH];
} Board;

static inline PadSet board_pad(unsigned pad)
{
    return (PadSet)1 << pad;
}
