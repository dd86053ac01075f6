/* The only way by which a byte reaches a UC1604C.
 *
 * The chip has opcodes that erase or burn its factory trim (F4-F9), and others for its maker alone
 * (E4-E7, 30-33). A byte can become one of those in three ways, and each is shut here: as a
 * command, as an operand whose opcode was lost, and as a pixel while CD is stuck low. */
#pragma once

#include "drivers/bus/bus.h"

enum {
    UC1604_SET_COLUMN_LOW = 0x00,
    UC1604_SET_COLUMN_HIGH = 0x10,
    UC1604_SET_POWER = 0x28,
    UC1604_SET_POTENTIOMETER = 0x81,
    UC1604_SET_RAM_CONTROL = 0x88,
    UC1604_SET_INVERSE = 0xA6,
    UC1604_SET_DISPLAY = 0xAE,
    UC1604_SET_PAGE = 0xB0,
    UC1604_SET_MAPPING = 0xC0,
    UC1604_NOP = 0xE3,
    UC1604_SET_BIAS = 0xE8,
    UC1604_GET_STATUS = 0xFE,
    UC1604_READ_DATA = 0xFF,
};

typedef struct {
    Bus *bus;
    gboolean cd_proven; /* bytes sent as data have been read back from RAM */
} Uc1604Gate;

/* Whether `byte` would do harm if the chip took it for an opcode. */
gboolean uc1604_gate_is_dangerous(guint8 byte);

/* Sends whole commands. If an opcode is not among those above, or an operand is missing or
 * dangerous, it sends nothing and gives a FIXTURE_ERROR_REFUSED. */
gboolean uc1604_gate_command(const Uc1604Gate *gate, const guint8 *bytes, gsize n, GError **error);

/* Sends display data. Until CD is proven, that too must pass as commands. */
gboolean uc1604_gate_data(const Uc1604Gate *gate, const guint8 *bytes, gsize n, GError **error);
