/* /dev/spidev0.0: a controller that makes each edge of a message on the board's SPI pins. */
#include "tests/rig/stand_in/stand_in.h"

#include <linux/spi/spidev.h>
#include <stddef.h>

#define BUFFER_BYTES 4096U
#define WORD_BITS 8U
#define KNOWN_MODES (SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS)

static uint32_t mode;
/* What a Raspberry Pi's device tree gives, which is far too fast for any of the modules. */
static uint32_t max_speed_hz = 125000000;

static void drive(PadSet pad, bool high)
{
    link_drive(pad, (PadLevels){pad, high ? pad : 0});
}

static void set_clock(bool active)
{
    drive(board->spi.sclk, active != ((mode & SPI_CPOL) != 0));
}

static void select_chip(bool selected)
{
    if (!(mode & SPI_NO_CS))
        drive(board->spi.select, selected == ((mode & SPI_CS_HIGH) != 0));
}

static void free_shared_wire(void)
{
    if (mode & SPI_3WIRE)
        link_drive(board->spi.mosi, (PadLevels){0});
}

static int set_mode(uint32_t wanted)
{
    if (wanted & ~(uint32_t)(KNOWN_MODES | (board->spi.has_three_wire ? SPI_3WIRE : 0)))
        return -EINVAL;
    mode = wanted;
    set_clock(false);
    select_chip(false);
    return 0;
}

/* Up to the half period after the sampling edge, with the clock left where that edge put it. */
static bool exchange_bit(const struct spi_ioc_transfer *transfer, bool out, uint64_t half_ns)
{
    bool shifts_first = mode & SPI_CPHA;
    bool shares_wire = mode & SPI_3WIRE;
    set_clock(shifts_first);
    if (!shares_wire || transfer->rx_buf == 0)
        drive(board->spi.mosi, out);
    board->now_ns += half_ns;
    bool in =
        transfer->rx_buf != 0 && link_sample(shares_wire ? board->spi.mosi : board->spi.miso) != 0;
    set_clock(!shifts_first);
    board->now_ns += half_ns;
    return in;
}

static void run_transfer(const struct spi_ioc_transfer *transfer)
{
    const uint8_t *out = (const uint8_t *)(uintptr_t)transfer->tx_buf;
    uint8_t *in = (uint8_t *)(uintptr_t)transfer->rx_buf;
    uint64_t hz = transfer->speed_hz != 0 ? transfer->speed_hz : max_speed_hz;
    uint64_t half_ns = (500000000 + hz - 1) / hz;
    for (uint32_t i = 0; i < transfer->len; i++) {
        unsigned byte = 0;
        for (unsigned bit = WORD_BITS; bit-- > 0;)
            byte = byte << 1 | exchange_bit(transfer, out != NULL && out[i] >> bit & 1, half_ns);
        if (in != NULL)
            in[i] = (uint8_t)byte;
    }
    /* When a real controller lets go of a shared wire is not documented. This is the kind case. */
    free_shared_wire();
    set_clock(false);
    board->now_ns += half_ns + transfer->delay_usecs * UINT64_C(1000);
}

/* The buffer's size limits each direction, summed over the message. */
static int check_message(const struct spi_ioc_transfer *transfers, size_t n)
{
    uint64_t n_out = 0;
    uint64_t n_in = 0;
    for (const struct spi_ioc_transfer *each = transfers; each < transfers + n; each++) {
        n_out += each->tx_buf != 0 ? each->len : 0;
        n_in += each->rx_buf != 0 ? each->len : 0;
        if (n_out > BUFFER_BYTES || n_in > BUFFER_BYTES)
            return -EMSGSIZE;
        if ((each->bits_per_word != 0 && each->bits_per_word != WORD_BITS) ||
            (mode & SPI_3WIRE && each->tx_buf != 0 && each->rx_buf != 0))
            return -EINVAL;
    }
    return 0;
}

/* On the last transfer cs_change keeps the chip selected, and on any other it deselects it. */
static int run_message(const struct spi_ioc_transfer *transfers, size_t n)
{
    int refusal = check_message(transfers, n);
    if (refusal != 0)
        return refusal;
    board->spi.n_messages++;
    int n_bytes = 0;
    for (size_t i = 0; i < n; i++) {
        bool last = i + 1 == n;
        select_chip(true);
        run_transfer(&transfers[i]);
        n_bytes += (int)transfers[i].len;
        if (last != (transfers[i].cs_change != 0)) {
            select_chip(false);
            board->now_ns += 1000;
        }
    }
    return n_bytes;
}

int spidev_ioctl(unsigned request, void *argument)
{
    uint8_t *byte = argument;
    uint32_t *word = argument;
    switch (request) {
    case SPI_IOC_WR_MODE:
        return set_mode(*byte);
    case SPI_IOC_WR_MODE32:
        return set_mode(*word);
    case SPI_IOC_RD_MODE:
        *byte = (uint8_t)mode;
        return 0;
    case SPI_IOC_RD_MODE32:
        *word = mode;
        return 0;
    case SPI_IOC_WR_LSB_FIRST:
        return *byte == 0 ? 0 : -EINVAL;
    case SPI_IOC_WR_BITS_PER_WORD:
        return *byte == 0 || *byte == WORD_BITS ? 0 : -EINVAL;
    case SPI_IOC_WR_MAX_SPEED_HZ:
        if (*word == 0)
            return -EINVAL;
        max_speed_hz = *word;
        return 0;
    case SPI_IOC_RD_MAX_SPEED_HZ:
        *word = max_speed_hz;
        return 0;
    default:
        if ((request & ~(unsigned)IOCSIZE_MASK) != SPI_IOC_MESSAGE(0))
            return -ENOTTY;
        return run_message(argument, _IOC_SIZE(request) / sizeof(struct spi_ioc_transfer));
    }
}
