#include "reports/product_limits.h"

static void named_limit_free(gpointer data)
{
    NamedLimit *named = data;
    g_free(named->name);
    g_free(named->condition);
    g_free(named);
}

/* Copies the strings of `named`, and leaves out a limit that holds no figure at all. */
static void add(GPtrArray *list, NamedLimit named)
{
    if (!limit_is_bounded(named.limit) && named.limit.typ == DECIMAL_NONE)
        return;
    named.name = g_strdup(named.name);
    named.condition = g_strdup(named.condition);
    g_ptr_array_add(list, g_memdup2(&named, sizeof named));
}

static void add_maximum(GPtrArray *list, char *name, const char *unit, Decimal max)
{
    add(list,
        (NamedLimit){name, unit, "never to be passed", {DECIMAL_NONE, DECIMAL_NONE, max}, FALSE});
}

static void add_by_temperature(GPtrArray *list, char *name, const char *unit, const GArray *limits)
{
    for (guint i = 0; i < limits->len; i++) {
        const LimitAtTemperature *at = &g_array_index(limits, LimitAtTemperature, i);
        g_autofree char *condition = g_strdup_printf("%s °C", decimal_text(at->celsius).text);
        add(list, (NamedLimit){name, unit, condition, at->limit, TRUE});
    }
}

static void add_led(GPtrArray *list, const char *name, const ProductLed *led, gboolean measured)
{
    g_autofree char *forward = g_strconcat(name, " Vf", NULL);
    g_autofree char *leakage = g_strconcat(name, " leakage", NULL);
    g_autofree char *current = g_strconcat(name, " current", NULL);
    g_autofree char *power = g_strconcat(name, " power", NULL);
    g_autofree char *reverse = g_strconcat(name, " reverse voltage", NULL);
    g_autofree char *at_current = g_strconcat(decimal_text(led->test_ma).text, " mA", NULL);
    gboolean reversed = led->reverse_test_v != DECIMAL_NONE;
    g_autofree char *at_reverse =
        reversed ? g_strconcat(decimal_text(led->reverse_test_v).text, " V reversed", NULL) : NULL;
    add(list, (NamedLimit){forward, "V", at_current, led->vf_v, measured});
    add(list, (NamedLimit){leakage, "µA", at_reverse, led->reverse_ua, measured && reversed});
    add_maximum(list, current, "mA", led->max_ma);
    add_maximum(list, power, "mW", led->max_mw);
    add_maximum(list, reverse, "V", led->max_reverse_v);
}

static void add_backlight(GPtrArray *list, const ProductBacklight *backlight)
{
    if (backlight->kind == BACKLIGHT_NONE)
        return;
    if (backlight->kind == BACKLIGHT_LED) {
        add_led(list, "backlight", &backlight->led, TRUE);
    } else {
        const ProductCcfl *ccfl = &backlight->ccfl;
        add(list, (NamedLimit){"lamp current", "mA", "rms", ccfl->tube_ma, TRUE});
        add(list, (NamedLimit){"lamp power", "W", NULL, ccfl->power_w, TRUE});
        add(list, (NamedLimit){"lamp voltage", "V", "rms", ccfl->tube_v, FALSE});
        add(list,
            (NamedLimit){"lamp start voltage", "V", "rms", limit_typical(ccfl->start_v), FALSE});
        add(list,
            (NamedLimit){"lamp frequency", "kHz", NULL, limit_typical(ccfl->frequency_khz), FALSE});
    }
    char bare[] = "bare backlight";
    add(list, (NamedLimit){"luminance", "cd/m²", bare, backlight->luminance_cd_m2, TRUE});
    add(list, (NamedLimit){"uniformity", "%", bare, backlight->uniformity_percent, TRUE});
    add(list, (NamedLimit){"chromaticity x", "", bare, backlight->chromaticity_x, TRUE});
    add(list, (NamedLimit){"chromaticity y", "", bare, backlight->chromaticity_y, TRUE});
    add(list, (NamedLimit){"peak wavelength", "nm", bare, backlight->peak_nm, TRUE});
}

GPtrArray *product_limits_list(const Product *product)
{
    GPtrArray *list = g_ptr_array_new_with_free_func(named_limit_free);
    add(list, (NamedLimit){"VDD", "V", NULL, product->supply.vdd_v, FALSE});
    add_maximum(list, "VDD", "V", product->supply.vdd_absolute_max_v);
    add(list, (NamedLimit){"supply current", "mA", NULL, product->supply.idd_ma, TRUE});
    add_by_temperature(list, "Vop", "V", product->optics.vop_v);
    add_maximum(list, "Vop", "V", product->optics.vop_max_v);
    add(list, (NamedLimit){"contrast", "", NULL, product->optics.contrast, TRUE});
    add_by_temperature(list, "rise time", "ms", product->optics.rise_ms);
    add_by_temperature(list, "fall time", "ms", product->optics.fall_ms);
    add_backlight(list, &product->backlight);
    for (guint i = 0; i < product->indicators->len; i++) {
        const ProductIndicator *indicator = product->indicators->pdata[i];
        add_led(list, indicator->name, &indicator->led, indicator->has_pin);
    }
    add(list, (NamedLimit){"outline length", "mm", NULL, product->glass.outline_length_mm, FALSE});
    add(list, (NamedLimit){"outline width", "mm", NULL, product->glass.outline_width_mm, FALSE});
    add(list, (NamedLimit){"outline height", "mm", NULL, product->glass.outline_height_mm, FALSE});
    for (guint i = 0; i < product->ratings->len; i++) {
        const ProductRating *rating = product->ratings->pdata[i];
        add(list, (NamedLimit){rating->name, rating->unit != NULL ? rating->unit : "",
                               rating->condition, rating->limit, FALSE});
    }
    return list;
}
