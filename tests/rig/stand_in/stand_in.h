/* A library for LD_PRELOAD that plays the kernel's GPIO character device, spidev and monotonic
 * clock. It uses the C library alone, since it starts before any other. */
#pragma once

#include "tests/rig/board.h"

#include <dlfcn.h>
#include <errno.h>

/* Defines what takes the place of the C library's function `name`. */
#define INTERPOSE(type, name, ...)                                                      \
    __attribute__((visibility("default"))) type our_##name(__VA_ARGS__) __asm__(#name); \
    type our_##name(__VA_ARGS__)

/* The C library's own. */
#define REAL(name) ((__typeof__(&our_##name))dlsym(RTLD_NEXT, #name))

typedef enum {
    HANDLE_NONE,
    HANDLE_CHIP,
    HANDLE_LINES_V1,
    HANDLE_LINES_V2,
    HANDLE_SPI,
} HandleKind;

/* What a descriptor stands for. */
typedef struct {
    HandleKind kind;
    unsigned chip;
    unsigned n_lines;
    uint8_t pads[GPIO_V2_LINES_MAX];
} Handle;

typedef struct {
    unsigned n_lines;
    const uint32_t *offsets;
    const char *consumer;
} LineRequest;

/* In the terms of uAPI v2, with a bit or an element for each line of a request. */
typedef struct {
    uint64_t flags[GPIO_V2_LINES_MAX];
    uint64_t values;
} LineConfig;

/* NULL until the library has started, and outside a rig. */
extern Board *board;

const char *link_folder(void);
/* A new open file description of the board. */
int link_open_board(void);
void link_lock(void);
void link_unlock(void);
/* These three need the lock. */
void link_drive(PadSet pads, PadLevels levels);
PadSet link_sample(PadSet pads);
void link_await_bench(void);

/* Functions that return an int give a negative errno on failure, as the kernel's do. */

/* Takes `fd`, and returns it. */
int handles_add(int fd, const Handle *handle);

int lines_request(const Handle *chip, HandleKind kind, LineRequest request,
                  const LineConfig *config);
int lines_configure(const Handle *lines, const LineConfig *config);
int lines_set(const Handle *lines, uint64_t mask, uint64_t values);
void lines_land_posted_write(void);
uint64_t lines_get(const Handle *lines, uint64_t mask);
int lines_describe(const Handle *chip, uint32_t offset, BoardPad *description);

int gpio_ioctl(const Handle *handle, unsigned request, void *argument);
int spidev_ioctl(unsigned request, void *argument);
