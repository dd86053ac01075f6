/* Publishes to a destination's address on its broker, one confirmed message at a time. It connects
 * when it needs to, and keeps its connection. Only for a build with LCDQC_AMQP. */
#pragma once

#include "reports/mes/amqp_wire.h"

typedef struct AmqpSender AmqpSender;

/* Call proton_load() first. The destination must outlive it. */
AmqpSender *amqp_sender_new(const Destination *destination);
void amqp_sender_free(AmqpSender *sender);

/* TRUE only when the broker has accepted it. Otherwise a MES_ERROR. */
gboolean amqp_sender_publish(AmqpSender *sender, pn_message_t *message, Deadline deadline,
                             GError **error);
