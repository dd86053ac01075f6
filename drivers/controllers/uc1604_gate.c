#include "drivers/controllers/uc1604_gate.h"

typedef struct {
    guint8 opcode;
    guint8 field; /* the bits of the opcode that carry a value */
    gboolean has_operand;
} Allowed;

static const Allowed allowed[] = {
    {UC1604_SET_COLUMN_LOW, 0x0F, FALSE},  {UC1604_SET_COLUMN_HIGH, 0x0F, FALSE},
    {UC1604_SET_POWER, 0x07, FALSE},       {UC1604_SET_POTENTIOMETER, 0x00, TRUE},
    {UC1604_SET_RAM_CONTROL, 0x07, FALSE}, {UC1604_SET_INVERSE, 0x01, FALSE},
    {UC1604_SET_DISPLAY, 0x01, FALSE},     {UC1604_SET_PAGE, 0x0F, FALSE},
    {UC1604_SET_MAPPING, 0x06, FALSE},     {UC1604_NOP, 0x00, FALSE},
    {UC1604_SET_BIAS, 0x03, FALSE},        {UC1604_GET_STATUS, 0x00, FALSE},
    {UC1604_READ_DATA, 0x00, FALSE},
};

static const Allowed *find_allowed(guint8 opcode)
{
    for (gsize i = 0; i < G_N_ELEMENTS(allowed); i++) {
        if ((opcode & ~allowed[i].field) == allowed[i].opcode)
            return &allowed[i];
    }
    return NULL;
}

gboolean uc1604_gate_is_dangerous(guint8 byte)
{
    return (byte >= 0x30 && byte <= 0x33) || (byte >= 0xE4 && byte <= 0xE7) ||
           (byte >= 0xF4 && byte <= 0xF9);
}

static gboolean check_commands(const guint8 *bytes, gsize n, GError **error)
{
    for (gsize i = 0; i < n; i++) {
        guint8 opcode = bytes[i];
        const Allowed *entry = find_allowed(opcode);
        if (entry == NULL)
            return fixture_error_refuse(error, "opcode %02X may not be sent to a UC1604C", opcode);
        if (!entry->has_operand)
            continue;
        if (++i == n)
            return fixture_error_refuse(error, "opcode %02X lacks its operand", opcode);
        if (uc1604_gate_is_dangerous(bytes[i]))
            return fixture_error_refuse(error, "operand %02X may not be sent to a UC1604C",
                                        bytes[i]);
    }
    return TRUE;
}

gboolean uc1604_gate_command(const Uc1604Gate *gate, const guint8 *bytes, gsize n, GError **error)
{
    return check_commands(bytes, n, error) && bus_write(gate->bus, BUS_CONTROL, bytes, n, error);
}

gboolean uc1604_gate_data(const Uc1604Gate *gate, const guint8 *bytes, gsize n, GError **error)
{
    if (!gate->cd_proven && !check_commands(bytes, n, error)) {
        g_prefix_error(error, "CD is not proven, so data could be taken for a command: ");
        return FALSE;
    }
    return bus_write(gate->bus, BUS_DATA, bytes, n, error);
}
