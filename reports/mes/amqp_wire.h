/* A connection to an AMQP 1.0 broker: the socket, TLS and the sign-in. Proton speaks the protocol,
 * and this moves its bytes. Only for a build with LCDQC_AMQP. */
#pragma once

#include "reports/mes/deadline.h"
#include "reports/mes/destination.h"
#include "reports/mes/mes_error.h"
#include "reports/mes/proton.h"

typedef struct AmqpWire AmqpWire;

/* Returns once the broker has let the station in. Fails with a MES_ERROR. */
AmqpWire *amqp_wire_open(const Destination *destination, Deadline deadline, GError **error);
void amqp_wire_free(AmqpWire *wire);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AmqpWire, amqp_wire_free)

/* The wire frees it, with its sessions and links. */
pn_connection_t *amqp_wire_connection(const AmqpWire *wire);

/* Sends and receives until `is_done(subject)`. It fails with MES_ERROR_STALLED at the deadline,
 * and with another MES_ERROR if the broker ends the connection, a session or an open link. After a
 * failure, the wire can only be freed. */
typedef gboolean (*AmqpGoal)(gpointer subject);
gboolean amqp_wire_await(AmqpWire *wire, AmqpGoal is_done, gpointer subject, Deadline deadline,
                         GError **error);

/* Sets `error` to `what` with the broker's reason, if it gave one. Returns FALSE. */
gboolean amqp_wire_fail(const AmqpWire *wire, const char *what, pn_condition_t *condition,
                        MesError usual_code, GError **error);
