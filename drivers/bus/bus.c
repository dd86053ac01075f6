#include "drivers/bus/bus.h"

gboolean bus_connect(Bus *bus, gboolean connected, GError **error)
{
    return bus->ops->connect(bus, connected, error);
}

gboolean bus_set_line(Bus *bus, BusLine line, gboolean high, GError **error)
{
    return bus->ops->set_line(bus, line, high, error);
}

gboolean bus_write(Bus *bus, BusRegister target, const guint8 *bytes, gsize n, GError **error)
{
    return bus->ops->write(bus, target, bytes, n, error);
}

gboolean bus_read(Bus *bus, BusRegister target, guint8 *bytes, gsize n, GError **error)
{
    return bus->ops->read(bus, target, bytes, n, error);
}

void bus_free(Bus *bus)
{
    if (bus != NULL)
        bus->ops->free(bus);
}
