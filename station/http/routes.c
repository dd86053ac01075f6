#include "station/http/routes.h"

#include "station/http/api.h"

#define ROUTE(method, path, role, handle)     \
    {                                         \
        method, path, handle, role, BODY_JSON \
    }
#define API(method, path, role, handle) ROUTE(method, API_ROOT path, role, handle)

const Route ROUTES[] = {
    ROUTE("GET", "/healthz", ROUTE_ANYONE, api_health),
    ROUTE("GET", "/metrics", ROUTE_ANYONE, api_metrics),

    API("GET", "setup", ROUTE_ANYONE, api_setup_show),
    API("POST", "setup", ROUTE_ANYONE, api_setup),
    API("POST", "session", ROUTE_ANYONE, api_sign_in),
    API("GET", "session", ROLE_OPERATOR, api_session_show),
    API("PATCH", "session", ROLE_OPERATOR, api_session_change),
    API("DELETE", "session", ROLE_OPERATOR, api_sign_out),
    API("GET", "people", ROLE_ENGINEER, api_people_list),
    API("POST", "people", ROLE_ENGINEER, api_people_add),
    API("PATCH", "people/{name}", ROLE_ENGINEER, api_people_change),

    API("GET", "openapi.yaml", ROLE_OPERATOR, api_description),
    API("GET", "events", ROLE_OPERATOR, api_events),
    API("GET", "products", ROLE_OPERATOR, api_products_list),
    API("GET", "products/{product}", ROLE_OPERATOR, api_product_show),

    API("GET", "slots", ROLE_OPERATOR, api_slots_list),
    API("GET", "slots/{slot}", ROLE_OPERATOR, api_slot_show),
    API("PUT", "slots/{slot}/job", ROLE_OPERATOR, api_slot_job),
    API("POST", "slots/{slot}/start", ROLE_OPERATOR, api_slot_start),
    API("POST", "slots/{slot}/answer", ROLE_OPERATOR, api_slot_answer),
    API("PUT", "slots/{slot}/findings", ROLE_OPERATOR, api_slot_findings),
    API("POST", "slots/{slot}/preview", ROLE_OPERATOR, api_slot_preview),
    API("POST", "slots/{slot}/abort", ROLE_OPERATOR, api_slot_abort),
    API("POST", "slots/{slot}/off", ROLE_OPERATOR, api_slot_off),
    {"POST", API_ROOT "photos", api_photo_add, ROLE_OPERATOR, BODY_PHOTO},
    API("GET", "photos/{photo}", ROLE_OPERATOR, api_photo_show),

    API("GET", "lots", ROLE_OPERATOR, api_lots_find),
    API("POST", "lots", ROLE_OPERATOR, api_lot_open),
    API("GET", "lots/{lot}", ROLE_OPERATOR, api_lot_show),
    API("GET", "lots/{lot}/picks", ROLE_OPERATOR, api_lot_picks),
    API("POST", "lots/{lot}/close", ROLE_OPERATOR, api_lot_close),
    API("POST", "lots/{lot}/pause", ROLE_OPERATOR, api_lot_pause),
    API("POST", "lots/{lot}/resume", ROLE_OPERATOR, api_lot_resume),
    API("POST", "lots/{lot}/room", ROLE_OPERATOR, api_lot_room),
    API("POST", "lots/{lot}/void", ROLE_OPERATOR, api_lot_void),
    API("POST", "lots/{lot}/disposition", ROLE_OPERATOR, api_lot_dispose),
    API("GET", "lots/{lot}/report", ROLE_OPERATOR, api_lot_report),
    API("GET", "lots/{lot}/certificate", ROLE_OPERATOR, api_lot_paper),
    API("GET", "lots/{lot}/pick-list", ROLE_OPERATOR, api_lot_paper),
    API("GET", "lots/{lot}/findings-sheet", ROLE_OPERATOR, api_lot_paper),
    API("GET", "lots/{lot}/labels", ROLE_OPERATOR, api_lot_paper),
    API("GET", "unit-report", ROLE_OPERATOR, api_unit_report),
    API("GET", "switching", ROLE_OPERATOR, api_switching_show),
    API("POST", "switching", ROLE_OPERATOR, api_switching_sign),

    API("GET", "work-orders", ROLE_OPERATOR, api_orders_list),
    API("POST", "work-orders", ROLE_SUPERVISOR, api_order_open),
    API("GET", "work-orders/{order}", ROLE_OPERATOR, api_order_show),
    API("POST", "work-orders/{order}/permits", ROLE_OPERATOR, api_order_permit),

    API("GET", "samples", ROLE_OPERATOR, api_samples_list),
    API("POST", "samples", ROLE_OPERATOR, api_sample_add),
    API("POST", "samples/{sample}/renewal", ROLE_OPERATOR, api_sample_renew),
    API("POST", "samples/{sample}/withdrawal", ROLE_OPERATOR, api_sample_withdraw),
    API("GET", "slots/{slot}/shift-check", ROLE_OPERATOR, api_slot_shift_check),
    API("GET", "reliability", ROLE_OPERATOR, api_trials_list),
    API("GET", "reliability/{test}", ROLE_OPERATOR, api_trial_show),
    API("POST", "reliability/{test}/in", ROLE_OPERATOR, api_trial_in),
    API("POST", "reliability/{test}/out", ROLE_OPERATOR, api_trial_out),
    API("GET", "reliability/{test}/report", ROLE_OPERATOR, api_trial_report),

    API("GET", "quality/choices", ROLE_OPERATOR, api_quality_choices),
    API("GET", "quality/yield", ROLE_OPERATOR, api_quality_yield),
    API("GET", "quality/lots", ROLE_OPERATOR, api_quality_lots),
    API("GET", "quality/defects", ROLE_OPERATOR, api_quality_defects),
    API("GET", "quality/capability", ROLE_OPERATOR, api_quality_capability),
    API("GET", "quality/charts", ROLE_OPERATOR, api_quality_charts),
    API("GET", "quality/drift", ROLE_OPERATOR, api_quality_drift),

    API("GET", "records", ROLE_OPERATOR, api_records_find),
    API("GET", "history", ROLE_OPERATOR, api_history),
    API("GET", "export", ROLE_OPERATOR, api_export),
    API("GET", "mes", ROLE_OPERATOR, api_mes),
    API("POST", "mes/push", ROLE_OPERATOR, api_mes_push),
    API("GET", "mes/parked", ROLE_OPERATOR, api_mes_parked_list),
    API("GET", "mes/parked/{message}", ROLE_OPERATOR, api_mes_parked_show),
    API("POST", "mes/retry", ROLE_SUPERVISOR, api_mes_retry),
    API("GET", "mes/asks", ROLE_OPERATOR, api_mes_asks),
    API("GET", "mes/order", ROLE_OPERATOR, api_mes_order),
    {0},
};

static const Route SCREEN = ROUTE("GET", "/", ROUTE_ANYONE, api_screen_file);

/* `subject` gets the part that stands for the parameter, still encoded. */
static gboolean matches(const char *pattern, const char *path, char **subject)
{
    const char *brace = strchr(pattern, '{');
    if (brace == NULL)
        return g_str_equal(pattern, path);
    gsize start = (gsize)(brace - pattern);
    if (strncmp(pattern, path, start) != 0)
        return FALSE;
    gsize length = strcspn(path + start, "/");
    if (length == 0 || !g_str_equal(strchr(brace, '}') + 1, path + start + length))
        return FALSE;
    *subject = g_strndup(path + start, length);
    return TRUE;
}

static gboolean take(Exchange *exchange, const Route *route, const char *subject, GError **error)
{
    exchange->route = route;
    if (subject == NULL)
        return TRUE;
    exchange->subject = g_uri_unescape_string(subject, NULL);
    return (exchange->subject != NULL && g_utf8_validate(exchange->subject, -1, NULL)) ||
           refusal_set(error, REFUSAL_MALFORMED, "the path is not percent-encoded UTF-8");
}

gboolean routes_find(Exchange *exchange, const char *method, const char *path, GError **error)
{
    if (g_str_equal(method, "HEAD"))
        method = "GET";
    g_autoptr(GString) allowed = g_string_new(NULL);
    for (const Route *route = ROUTES; route->path != NULL; route++) {
        g_autofree char *subject = NULL;
        if (!matches(route->path, path, &subject))
            continue;
        if (g_str_equal(route->method, method))
            return take(exchange, route, subject, error);
        g_string_append_printf(allowed, "%s%s", allowed->len > 0 ? ", " : "", route->method);
    }
    if (allowed->len > 0) {
        json_object_set_new(exchange->details, "allow", json_string(allowed->str));
        return refusal_set(error, REFUSAL_METHOD, "this route takes %s", allowed->str);
    }
    if (g_str_has_prefix(path, API_ROOT) || !g_str_equal(method, SCREEN.method))
        return refusal_set(error, REFUSAL_NOT_FOUND, "there is no such route");
    return take(exchange, &SCREEN, path, error);
}
