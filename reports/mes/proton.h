/* Qpid Proton, loaded when a broker is first used. Only for a build with LCDQC_AMQP. */
#pragma once

#include "reports/late_library.h"

#include <proton/connection_driver.h>
#include <proton/engine.h>
#include <proton/message.h>
#include <proton/sasl.h>
#include <proton/ssl.h>

#define PROTON_FUNCTIONS(X)                  \
    X(pn_condition_get_description)          \
    X(pn_condition_get_name)                 \
    X(pn_connection_close)                   \
    X(pn_connection_driver_destroy)          \
    X(pn_connection_driver_init)             \
    X(pn_connection_driver_next_event)       \
    X(pn_connection_driver_read_buffer)      \
    X(pn_connection_driver_read_close)       \
    X(pn_connection_driver_read_done)        \
    X(pn_connection_driver_write_buffer)     \
    X(pn_connection_driver_write_done)       \
    X(pn_connection_open)                    \
    X(pn_connection_remote_condition)        \
    X(pn_connection_remote_properties)       \
    X(pn_connection_set_container)           \
    X(pn_connection_set_hostname)            \
    X(pn_connection_set_password)            \
    X(pn_connection_set_user)                \
    X(pn_connection_state)                   \
    X(pn_data_enter)                         \
    X(pn_data_exit)                          \
    X(pn_data_get_bytes)                     \
    X(pn_data_next)                          \
    X(pn_data_put_binary)                    \
    X(pn_data_put_map)                       \
    X(pn_data_put_null)                      \
    X(pn_data_put_string)                    \
    X(pn_data_rewind)                        \
    X(pn_data_type)                          \
    X(pn_delivery)                           \
    X(pn_delivery_remote)                    \
    X(pn_delivery_remote_state)              \
    X(pn_delivery_settle)                    \
    X(pn_delivery_settled)                   \
    X(pn_disposition_condition)              \
    X(pn_event_link)                         \
    X(pn_event_session)                      \
    X(pn_event_type)                         \
    X(pn_link_advance)                       \
    X(pn_link_close)                         \
    X(pn_link_credit)                        \
    X(pn_link_free)                          \
    X(pn_link_open)                          \
    X(pn_link_remote_condition)              \
    X(pn_link_remote_max_message_size)       \
    X(pn_link_send)                          \
    X(pn_link_set_snd_settle_mode)           \
    X(pn_link_state)                         \
    X(pn_link_target)                        \
    X(pn_message)                            \
    X(pn_message_body)                       \
    X(pn_message_encode2)                    \
    X(pn_message_free)                       \
    X(pn_message_properties)                 \
    X(pn_message_set_content_type)           \
    X(pn_message_set_creation_time)          \
    X(pn_message_set_durable)                \
    X(pn_message_set_id)                     \
    X(pn_message_set_inferred)               \
    X(pn_message_set_reply_to)               \
    X(pn_message_set_subject)                \
    X(pn_sasl)                               \
    X(pn_sasl_allowed_mechs)                 \
    X(pn_sasl_set_allow_insecure_mechs)      \
    X(pn_sender)                             \
    X(pn_session)                            \
    X(pn_session_open)                       \
    X(pn_session_remote_condition)           \
    X(pn_ssl)                                \
    X(pn_ssl_domain)                         \
    X(pn_ssl_domain_free)                    \
    X(pn_ssl_domain_set_credentials)         \
    X(pn_ssl_domain_set_peer_authentication) \
    X(pn_ssl_domain_set_trusted_ca_db)       \
    X(pn_ssl_init)                           \
    X(pn_ssl_set_peer_hostname)              \
    X(pn_terminus_set_address)               \
    X(pn_terminus_set_durability)            \
    X(pn_transport_condition)                \
    X(pn_transport_set_max_frame)            \
    X(pn_transport_tick)

typedef struct {
    PROTON_FUNCTIONS(LATE_MEMBER)
} Proton;

/* Filled by proton_load(). */
extern Proton proton;

gboolean proton_load(GError **error);
