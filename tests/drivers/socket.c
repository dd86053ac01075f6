#include "tests/drivers/socket.h"

#define STEP_NS 500

Socket *socket_new_cold(ModuleId id)
{
    ModuleConfig config = modules_get(id).config;
    config.timing = (BusTiming){0}; /* a model must not need it */
    Socket *socket = g_new0(Socket, 1);
    socket->log = sim_log_new();
    socket->chip = sim_chip_new(&config, socket->log);
    if (config.font_width != 0)
        socket->resting = PIN_SELECT | PIN_WR | PIN_RD | (config.font_width == 6 ? PIN_FONT : 0);
    sim_chip_set_power(socket->chip, 0, TRUE);
    return socket;
}

void socket_release_reset(Socket *socket)
{
    socket->resting |= PIN_RESET;
    sim_chip_set_control(socket->chip, socket->now_ns, socket->resting);
}

Socket *socket_new(ModuleId id)
{
    Socket *socket = socket_new_cold(id);
    socket_play(socket, "w1000");
    socket_release_reset(socket);
    socket_play(socket, socket->chip->config.font_width != 0 ? "w40000 s" : "w40000");
    return socket;
}

void socket_free(Socket *socket)
{
    sim_chip_free(socket->chip);
    sim_log_free(socket->log);
    g_free(socket);
}

static void step(Socket *socket, guint levels)
{
    sim_chip_set_control(socket->chip, socket->now_ns, levels);
    socket->now_ns += STEP_NS;
}

static guint8 parallel_cycle(Socket *socket, gboolean data, gboolean read, guint8 byte)
{
    guint address = socket->resting;
    guint strobe;
    if (socket->chip->config.columns > 0) {
        address |= (data ? PIN_REGISTER : 0) | (read ? PIN_RW : 0);
        strobe = address | PIN_E;
    } else {
        address |= data ? 0 : PIN_REGISTER;
        strobe = address & ~(guint)(PIN_SELECT | (read ? PIN_RD : PIN_WR));
    }
    if (!read)
        sim_chip_drive_data(socket->chip, socket->now_ns, byte);
    step(socket, address);
    step(socket, strobe);
    byte = sim_chip_sample_data(socket->chip, socket->now_ns);
    step(socket, address);
    sim_chip_release_data(socket->chip, socket->now_ns);
    socket->now_ns += STEP_NS;
    return byte;
}

static guint8 serial_cycle(Socket *socket, gboolean data, gboolean read, guint8 byte)
{
    guint levels = socket->resting | (data ? PIN_REGISTER : 0);
    guint seen = 0;
    for (guint bit = 0x80; bit != 0; bit >>= 1) {
        if (!read)
            sim_chip_drive_data(socket->chip, socket->now_ns, (byte & bit) != 0);
        step(socket, levels);
        seen |= sim_chip_sample_data(socket->chip, socket->now_ns) & PIN_SDA ? bit : 0;
        step(socket, levels | PIN_SCK);
        sim_chip_release_data(socket->chip, socket->now_ns);
        step(socket, levels);
    }
    return (guint8)seen;
}

const char *socket_play(Socket *socket, const char *script)
{
    static char answers[256];
    gboolean serial = socket->chip->config.chip == CHIP_UC1604C;
    g_auto(GStrv) words = g_strsplit(script, " ", -1);
    *answers = '\0';
    for (char **word = words; *word != NULL; word++) {
        char kind = **word;
        guint64 number = g_ascii_strtoull(*word + 1, NULL, kind == 'w' ? 10 : 16);
        if (kind == 'w') {
            socket->now_ns += number * NS_PER_US;
        } else if (kind == '|') {
            step(socket, socket->resting | PIN_SELECT);
        } else {
            gboolean read = kind == 's' || kind == 'r';
            guint8 byte = (serial ? serial_cycle : parallel_cycle)(
                socket, kind == 'd' || kind == 'r', read, (guint8)number);
            if (read)
                g_snprintf(answers + strlen(answers), 4, "%02X ", byte);
        }
    }
    return g_strchomp(answers);
}

const char *socket_row(const Socket *socket, guint y, guint n)
{
    static char text[SIM_CHIP_MAX_ROW];
    guint8 dots[SIM_CHIP_MAX_ROW];
    sim_chip_draw_row(socket->chip, y, dots);
    for (guint x = 0; x < n; x++)
        text[x] = dots[x] ? '#' : '.';
    text[n] = '\0';
    return text;
}
