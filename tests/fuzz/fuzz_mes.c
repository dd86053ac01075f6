/* What an MES answers about a work order or a serial: "STATUS BODY". The linker's --wrap puts the
 * input in place of the exchange, so nothing is asked. */
#include "inspection/input_error.h"
#include "reports/mes/inquiry.h"
#include "reports/mes/mes_error.h"
#include "reports/mes/reply_text.h"
#include "reports/mes/web_client.h"
#include "tests/fuzz/frame/fuzz.h"

const FuzzTarget FUZZ_TARGET = {"mes", NULL, 1000};

static guint status;
static GString *body;

// NOLINTBEGIN(clang-diagnostic-reserved-identifier)
gboolean __wrap_web_client_ask(WebClient *client, const WebRequest *request, WebReply *reply,
                               GCancellable *cancellable, GError **error);

gboolean __wrap_web_client_ask(G_GNUC_UNUSED WebClient *client,
                               G_GNUC_UNUSED const WebRequest *request, WebReply *reply,
                               G_GNUC_UNUSED GCancellable *cancellable,
                               G_GNUC_UNUSED GError **error)
{
    *reply = (WebReply){.status = status, .body = g_string_new_len(body->str, (gssize)body->len)};
    return TRUE;
}
// NOLINTEND(clang-diagnostic-reserved-identifier)

static gboolean answered(gboolean yes, const GError *error)
{
    HOLDS(yes ? status / 100 == 2 : error->domain == INPUT_ERROR || error->domain == MES_ERROR,
          body->str);
    return fuzz_outcome(yes, error, "");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GString) input = g_string_new_len((const char *)data, (gssize)size);
    status = (guint)MIN(g_ascii_strtoull(input->str, NULL, 10), 999);
    g_string_erase(input, 0, (gssize)MIN(strlen("200 "), size));
    g_autofree char *text =
        reply_text_decode(input, size % 4 == 0 ? "text/plain; charset=Big5" : NULL);
    HOLDS(g_utf8_validate(text, -1, NULL), text);
    body = g_string_assign(input, text);
    const Inquiry inquiry = {.order_url = "http://127.0.0.1/{order}",
                             .serial_url = "http://127.0.0.1/{serial}",
                             .access.timeout_ms = 1000};

    g_autoptr(GError) error = NULL;
    g_auto(OrderFacts) facts = {0};
    gboolean yes = inquiry_ask_order(&inquiry, "W1", NULL, &facts, &error);
    if (answered(yes, error)) {
        g_autoptr(json_t) shown = order_facts_json(&facts);
        HOLDS(shown != NULL && facts.size <= G_MAXINT, body->str);
    }
    g_clear_error(&error);
    yes = inquiry_ask_serial(&inquiry, &(UnitFacts){.serial = "U1", .product = "P"}, NULL, &error);
    if (answered(yes, error))
        HOLDS(strstr(body->str, "true") != NULL, body->str);
    return 0;
}
