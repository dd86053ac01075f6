/* How bytes reach an instrument. link.h makes lines of them. */
#pragma once

#include "drivers/errors.h"
#include "drivers/instruments/vigil.h"

typedef struct Transport Transport;

typedef struct {
    guint baud;
    guint data_bits;
    char parity; /* N, E or O */
    guint stop_bits;
    gboolean rts_cts;
} SerialFormat;

/* Where an instrument is. */
typedef struct {
    const Transport *transport;
    const char *place; /* a host, or the path of a device */
    guint16 port;
    SerialFormat serial;
} Endpoint;

/* How long a call may wait, and what goes on meanwhile. */
typedef struct {
    guint ms;
    const Vigil *vigil;
} Patience;

struct Transport {
    /* A descriptor, or -1 with a FIXTURE_ERROR that gives the cause and the likely cure. */
    int (*open)(const Endpoint *endpoint, Patience patience, GError **error);
    /* Like write() and read(), but they fail with ETIMEDOUT rather than wait longer. */
    gssize (*send)(int fd, const char *bytes, gsize length, Patience patience);
    gssize (*receive)(int fd, char *bytes, gsize length, Patience patience);
    gboolean streams;     /* the instrument can talk unasked, and listening costs nothing */
    gboolean keeps_reply; /* a late reply survives closing and opening */
};

extern const Transport TRANSPORT_TCP;
extern const Transport TRANSPORT_SERIAL;
extern const Transport TRANSPORT_USBTMC;

gboolean transport_serial_has_baud(guint baud);

/* For the transports. */
gboolean transport_await(int fd, short events, Patience patience);
gssize transport_read(int fd, char *bytes, gsize length, Patience patience);
/* Opens a character device and locks it. `access_cure` is the advice for a lack of permission. */
int transport_open_device(const char *path, const char *access_cure, GError **error);
