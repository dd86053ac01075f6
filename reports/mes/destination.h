/* A place that results are sent to, as station.yaml or --url gives it. */
#pragma once

#include "db/delivery_rows.h"
#include "reports/mes/access.h"
#include "reports/mes/message.h"

typedef struct Destination Destination;
typedef struct Carrier Carrier;

/* How messages are written, and what takes them there. */
typedef struct {
    const char *name;
    const char *const *schemes; /* of its URLs */
    gboolean units_only;
    /* The same message must give the same bytes. NULL if it holds text that is not UTF-8. */
    GBytes *(*write)(const Message *message, const Destination *destination);
    /* Optional. Reads the keys that only this format has. */
    void (*read_keys)(Destination *destination, YamlNode *mapping);
    /* It connects to nothing yet. Fails if the library that it needs is missing. */
    Carrier *(*new_carrier)(const Destination *destination, GError **error);

    /* Only for those that go over HTTP or into a folder. */
    const char *media_type;
    const char *extension;
    /* Optional. What a successful reply says against the message, or NULL. */
    char *(*find_rejection)(const char *reply);
} Format;

/* Where CFX messages go on their broker. */
typedef struct {
    char *address;
    char *virtual_host;     /* optional */
    char *handle;           /* optional: the station's name in CFX */
    gboolean trust_routing; /* the site vouches that the address leads to a queue */
} Broker;

struct Destination {
    char *key;  /* what its progress is kept by */
    char *name; /* for people. It holds no secret */
    const Format *format;
    char *url; /* one of these two */
    char *folder;
    gboolean backlog;
    gboolean simulated;
    Access access;
    char *confirmation; /* optional: what a reply over HTTP must hold, with {id} for the UUID */
    Broker broker;
    gboolean tls; /* to PostgreSQL, whose URL does not say */
};

Destination *destination_read(YamlNode *mapping, const char *data_dir);
/* For --url, which takes the backlog. It may be a file: URL of a folder. `format` is optional. */
Destination *destination_new_for_url(const char *url, const char *format, GError **error);
/* One that leads nowhere, and has been sent nothing. */
Destination *destination_new_for_preview(const char *format, GError **error);
void destination_free(Destination *destination);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Destination, destination_free)

/* Whether a key is that of a --url. */
gboolean destination_key_is_url(const char *key);

/* Its URL or folder, fit to be shown. */
char *destination_describe(const Destination *destination);

/* One message as it would be sent there. Call inside a transaction. */
GBytes *destination_write(const Destination *destination, Store *store, const Sender *sender,
                          gint64 id, GError **error);

/* A body from before the site changed the format is of no use there, and is written anew. */
void destination_drop_foreign_body(const Destination *destination, Delivery *delivery);

/* What it takes, without an id. */
Subscription destination_subscription(const Destination *destination);
/* Makes sure that the store keeps its progress, from now on. */
gboolean destination_enrol(const Destination *destination, Store *store, Subscription *subscription,
                           GError **error);
