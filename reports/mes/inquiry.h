/* Questions to the MES, which someone is waiting for: what a work order is, and whether a unit may
 * be tested here. Any thread may ask. */
#pragma once

#include "reports/json_value.h"
#include "reports/mes/access.h"

#include <gio/gio.h>

typedef struct {
    char *order_url; /* templates; one of the two may be NULL */
    char *serial_url;
    gboolean stop_offline; /* or else go on, and flag it */
    gboolean simulated;    /* whether to ask about what is simulated */
    Access access;
} Inquiry;

/* NULL for NULL. */
Inquiry *inquiry_read(YamlNode *mapping, const char *data_dir);
void inquiry_free(Inquiry *inquiry);

/* The MES may leave out any of these: NULL, or 0. */
typedef struct {
    char *product;
    guint size;
    char *customer;
    char *date_code;
} OrderFacts;

void order_facts_clear(OrderFacts *facts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrderFacts, order_facts_clear)
json_t *order_facts_json(const OrderFacts *facts);

/* All but the serial and the product are optional. */
typedef struct {
    const char *serial;
    const char *product;
    const char *station;
    const char *lot;
    const char *order;
} UnitFacts;

/* For both, a no is an INPUT_ERROR, and no usable answer is a MES_ERROR. */
gboolean inquiry_ask_order(const Inquiry *inquiry, const char *order, const char *station,
                           OrderFacts *facts, GError **error);
gboolean inquiry_ask_serial(const Inquiry *inquiry, const UnitFacts *unit,
                            GCancellable *cancellable, GError **error);
