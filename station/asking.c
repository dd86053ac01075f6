#include "station/asking.h"

#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "reports/mes/mes_error.h"

static const Inquiry *inquiry_for(const Station *station, gboolean simulated)
{
    const Inquiry *inquiry = station->mes->inquiry;
    return inquiry != NULL && (inquiry->simulated || !simulated) ? inquiry : NULL;
}

static void explain(GError **error)
{
    if ((*error)->domain == MES_ERROR)
        g_prefix_error(error, "the MES could not be asked: ");
}

/* Takes `trouble` over, and returns whether the work goes on. */
static gboolean settle(const Inquiry *inquiry, GError *trouble, char **flag, GError **error)
{
    if (trouble->domain != MES_ERROR || inquiry->stop_offline) {
        g_propagate_error(error, trouble);
        return FALSE;
    }
    *flag = g_strdup(trouble->message);
    g_error_free(trouble);
    return TRUE;
}

gboolean asking_look_up_order(const Station *station, const char *typed, OrderFacts *facts,
                              GError **error)
{
    const Inquiry *inquiry = station->mes->inquiry;
    if (inquiry == NULL || inquiry->order_url == NULL)
        return input_refuse(error, "station.yaml gives no order_url to look work orders up at");
    g_autofree char *order = identifier_parse("work order", typed, error);
    GError *trouble = NULL;
    if (order == NULL || inquiry_ask_order(inquiry, order, station->name, facts, &trouble))
        return order != NULL;
    explain(&trouble);
    g_propagate_error(error, trouble);
    return FALSE;
}

void order_answer_clear(OrderAnswer *answer)
{
    order_facts_clear(&answer->facts);
    g_free(answer->flag);
}

static gboolean is_same_customer(const char *one, const char *other)
{
    g_autofree char *one_key = lot_terms_customer_key(one);
    g_autofree char *other_key = lot_terms_customer_key(other);
    return g_str_equal(one_key, other_key);
}

gboolean asking_complete_lot(const Station *station, LotRequest *request, const char **product,
                             OrderAnswer *answer, GError **error)
{
    const Inquiry *inquiry = inquiry_for(station, request->simulated);
    if (inquiry == NULL || inquiry->order_url == NULL || request->work_order == NULL)
        return TRUE;
    const OrderFacts *facts = &answer->facts;
    GError *trouble = NULL;
    if (!asking_look_up_order(station, request->work_order, &answer->facts, &trouble)) {
        gboolean goes_on = settle(inquiry, trouble, &answer->flag, error);
        request->flag = answer->flag;
        return goes_on;
    }
    if (request->customer != NULL && facts->customer != NULL &&
        !is_same_customer(request->customer, facts->customer))
        return input_refuse(error, "the MES has work order %s for customer %s", request->work_order,
                            facts->customer);
    if (*product != NULL && facts->product != NULL &&
        g_ascii_strcasecmp(*product, facts->product) != 0)
        return input_refuse(error, "the MES has work order %s for product %s", request->work_order,
                            facts->product);
    *product = *product != NULL ? *product : facts->product;
    request->size = request->size > 0 ? request->size : facts->size;
    request->customer = request->customer != NULL ? request->customer : facts->customer;
    request->date_code = request->date_code != NULL ? request->date_code : facts->date_code;
    return TRUE;
}

gboolean asking_admit_unit(const Station *station, UnitFacts unit, gboolean simulated,
                           GCancellable *cancellable, char **flag, GError **error)
{
    const Inquiry *inquiry = inquiry_for(station, simulated);
    GError *trouble = NULL;
    unit.station = station->name;
    if (inquiry == NULL || inquiry->serial_url == NULL ||
        inquiry_ask_serial(inquiry, &unit, cancellable, &trouble))
        return TRUE;
    /* A flag is printed in the lot's report, so it leaves out what the MES or libcurl said. */
    if (trouble->domain == MES_ERROR && !inquiry->stop_offline)
        trouble->message[strcspn(trouble->message, ":")] = '\0';
    explain(&trouble);
    return settle(inquiry, trouble, flag, error);
}
