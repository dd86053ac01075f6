/* What the kernel does with GPIO lines, whichever version of its interface asked.
 *
 * A request's descriptor holds a lock on one byte of the board's file for each of its lines. They
 * are thus busy for exactly as long as it is open, even if its process is killed. */
#include "tests/rig/stand_in/stand_in.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#define FLAG(name) ((uint64_t)GPIO_V2_LINE_FLAG_##name)
#define DIRECTIONS (FLAG(INPUT) | FLAG(OUTPUT))
#define DRIVES (FLAG(OPEN_DRAIN) | FLAG(OPEN_SOURCE))
#define BIASES (FLAG(BIAS_PULL_UP) | FLAG(BIAS_PULL_DOWN) | FLAG(BIAS_DISABLED))

/* The write that a chip behind PCIe still holds back. */
static PadSet posted_pads;
static PadLevels posted_levels;

void lines_land_posted_write(void)
{
    link_drive(posted_pads, posted_levels);
    posted_pads = 0;
}

static bool has_several(uint64_t flags)
{
    return (flags & (flags - 1)) != 0;
}

static int check_config(const LineConfig *config, unsigned n_lines)
{
    for (unsigned i = 0; i < n_lines; i++) {
        uint64_t flags = config->flags[i];
        if (flags & ~(DIRECTIONS | DRIVES | BIASES | FLAG(ACTIVE_LOW)))
            return -EOPNOTSUPP; /* edge events are not played */
        if (has_several(flags & DIRECTIONS) || has_several(flags & DRIVES) ||
            has_several(flags & BIASES) || (flags & DRIVES && !(flags & FLAG(OUTPUT))) ||
            (flags & BIASES && !(flags & DIRECTIONS)))
            return -EINVAL;
    }
    return 0;
}

static struct flock lock_on(unsigned pad)
{
    return (struct flock){.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = pad, .l_len = 1};
}

static bool claim(int fd, unsigned pad)
{
    struct flock lock = lock_on(pad);
    return !(board->kernel_held & board_pad(pad)) && fcntl(fd, F_OFD_SETLK, &lock) == 0;
}

static bool is_claimed(unsigned pad)
{
    int fd = link_open_board();
    bool claimed = !claim(fd, pad);
    close(fd);
    return claimed;
}

static void add_output(PadLevels *levels, unsigned pad, bool value)
{
    uint64_t flags = board->pads[pad].flags;
    bool high = value != ((flags & FLAG(ACTIVE_LOW)) != 0);
    if (!(flags & (high ? FLAG(OPEN_DRAIN) : FLAG(OPEN_SOURCE))))
        levels->driven |= board_pad(pad);
    if (high)
        levels->high |= board_pad(pad);
}

int lines_configure(const Handle *lines, const LineConfig *config)
{
    int refusal = check_config(config, lines->n_lines);
    if (refusal != 0)
        return refusal;
    PadSet turned = 0;
    PadLevels levels = {0};
    for (unsigned i = 0; i < lines->n_lines; i++) {
        unsigned pad = lines->pads[i];
        uint64_t flags = config->flags[i];
        uint64_t kept = flags & DIRECTIONS ? 0 : board->pads[pad].flags & DIRECTIONS;
        board->pads[pad].flags = flags | kept;
        if (flags & BIASES)
            board->pulled_up &= ~board_pad(pad);
        if (flags & FLAG(BIAS_PULL_UP))
            board->pulled_up |= board_pad(pad);
        if (flags & DIRECTIONS)
            turned |= board_pad(pad);
        if (flags & FLAG(OUTPUT))
            add_output(&levels, pad, config->values >> i & 1);
    }
    link_drive(turned, levels);
    return 0;
}

static int claim_all(int fd, Handle *lines, LineRequest request)
{
    const BoardChip *chip = &board->chips[lines->chip];
    PadSet claimed = 0;
    for (unsigned i = 0; i < request.n_lines; i++) {
        if (request.offsets[i] >= chip->n_lines)
            return -EINVAL;
        unsigned pad = chip->first_pad + request.offsets[i];
        if (claimed & board_pad(pad) || !claim(fd, pad))
            return -EBUSY;
        claimed |= board_pad(pad);
        lines->pads[i] = (uint8_t)pad;
        snprintf(board->pads[pad].consumer, GPIO_MAX_NAME_SIZE, "%.*s", GPIO_MAX_NAME_SIZE - 1,
                 *request.consumer != '\0' ? request.consumer : "?");
    }
    return 0;
}

int lines_request(const Handle *chip, HandleKind kind, LineRequest request,
                  const LineConfig *config)
{
    if (request.n_lines == 0 || request.n_lines > GPIO_V2_LINES_MAX)
        return -EINVAL;
    Handle lines = {.kind = kind, .chip = chip->chip, .n_lines = request.n_lines};
    int fd = link_open_board();
    int refusal = claim_all(fd, &lines, request);
    if (refusal == 0)
        refusal = lines_configure(&lines, config);
    if (refusal == 0)
        return handles_add(fd, &lines);
    close(fd);
    return refusal;
}

int lines_set(const Handle *lines, uint64_t mask, uint64_t values)
{
    PadSet pads = 0;
    PadLevels levels = {0};
    for (unsigned i = 0; i < lines->n_lines; i++) {
        unsigned pad = lines->pads[i];
        if (!(mask >> i & 1))
            continue;
        if (!(board->pads[pad].flags & FLAG(OUTPUT)))
            return -EPERM;
        pads |= board_pad(pad);
        add_output(&levels, pad, values >> i & 1);
    }
    posted_pads = pads;
    posted_levels = levels;
    if (!board->chips[lines->chip].posts_writes)
        lines_land_posted_write();
    return 0;
}

uint64_t lines_get(const Handle *lines, uint64_t mask)
{
    PadSet pads = 0;
    for (unsigned i = 0; i < lines->n_lines; i++)
        pads |= (mask >> i & 1) << lines->pads[i];
    PadSet high = link_sample(pads);
    uint64_t values = 0;
    for (unsigned i = 0; i < lines->n_lines; i++) {
        unsigned pad = lines->pads[i];
        bool active_low = board->pads[pad].flags & FLAG(ACTIVE_LOW);
        values |= ((high >> pad & 1) ^ active_low) << i;
    }
    return values & mask;
}

int lines_describe(const Handle *chip, uint32_t offset, BoardPad *description)
{
    if (offset >= board->chips[chip->chip].n_lines)
        return -EINVAL;
    unsigned pad = board->chips[chip->chip].first_pad + offset;
    *description = board->pads[pad];
    if (is_claimed(pad)) {
        description->flags |= FLAG(USED);
    } else {
        description->flags &= DIRECTIONS;
        *description->consumer = '\0';
    }
    return 0;
}
