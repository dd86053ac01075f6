/* What a module may have beside its glass: a backlight, keys and indicators. */
#include "inspection/product/product_read.h"

#define MAX_STRIKE_MS 10000
#define MAX_WARM_UP_MS 3600000

static ProductLed read_led(YamlNode *node)
{
    ProductLed led;
    YamlNode *test = yaml_node_need(node, "test_ma");
    led.test_ma = yaml_node_positive(test);
    led.max_ma = yaml_node_positive(yaml_node_need(node, "max_ma"));
    product_read_check_maximum(test, led.test_ma, "max_ma", led.max_ma);
    led.max_mw = yaml_node_positive(yaml_node_find(node, "max_mw"));

    led.vf_v = yaml_node_limit(yaml_node_need(node, "vf_v"));
    YamlNode *compliance = yaml_node_need(node, "compliance_v");
    led.compliance_v = yaml_node_positive(compliance);
    product_read_check_headroom(compliance, led.compliance_v, "vf_v", led.vf_v);

    YamlNode *reverse = yaml_node_find(node, "reverse_test_v");
    led.reverse_test_v = yaml_node_positive(reverse);
    led.max_reverse_v = yaml_node_positive(yaml_node_find(node, "max_reverse_v"));
    if (led.max_reverse_v == DECIMAL_NONE)
        yaml_node_refuse(reverse, "a reverse test needs max_reverse_v");
    product_read_check_maximum(reverse, led.reverse_test_v, "max_reverse_v", led.max_reverse_v);
    led.reverse_ua = yaml_node_limit(yaml_node_find(node, "reverse_ua"));
    return led;
}

static ProductCcfl read_ccfl(YamlNode *node)
{
    ProductCcfl ccfl;
    ccfl.tube_ma = product_read_set_point(yaml_node_need(node, "tube_ma"));
    ccfl.tube_v = yaml_node_limit(yaml_node_need(node, "tube_v"));
    ccfl.power_w = yaml_node_limit(yaml_node_find(node, "power_w"));
    ccfl.start_v = yaml_node_positive(yaml_node_find(node, "start_v"));
    ccfl.frequency_khz = yaml_node_positive(yaml_node_find(node, "frequency_khz"));
    ccfl.strike_ms = yaml_node_count(yaml_node_need(node, "strike_ms"), 1, MAX_STRIKE_MS);
    ccfl.warm_up_ms = yaml_node_count(yaml_node_need(node, "warm_up_ms"), 1, MAX_WARM_UP_MS);
    return ccfl;
}

static ProductBacklight read_backlight(YamlNode *node)
{
    ProductBacklight backlight = {.kind = BACKLIGHT_NONE};
    YamlNode *led = yaml_node_find(node, "led");
    YamlNode *ccfl = yaml_node_find(node, "ccfl");
    if ((led == NULL) == (ccfl == NULL))
        yaml_node_refuse(node, "give either led or ccfl");
    else
        backlight.kind = led != NULL ? BACKLIGHT_LED : BACKLIGHT_CCFL;
    backlight.led = read_led(led);
    /* An indicator may state a leakage that its wiring hides. A backlight has pins of its own. */
    if (limit_is_bounded(backlight.led.reverse_ua) && backlight.led.reverse_test_v == DECIMAL_NONE)
        yaml_node_refuse(yaml_node_find(led, "reverse_ua"),
                         "would never be checked; give reverse_test_v");
    backlight.ccfl = read_ccfl(ccfl);
    backlight.luminance_cd_m2 = yaml_node_limit(yaml_node_find(node, "luminance_cd_m2"));
    backlight.uniformity_percent = yaml_node_limit(yaml_node_find(node, "uniformity_percent"));
    backlight.chromaticity_x = yaml_node_limit(yaml_node_find(node, "chromaticity_x"));
    backlight.chromaticity_y = yaml_node_limit(yaml_node_find(node, "chromaticity_y"));
    backlight.peak_nm = yaml_node_limit(yaml_node_find(node, "peak_nm"));

    YamlNode *factor = yaml_node_find(node, "glass_factor");
    backlight.glass_factor = yaml_node_positive(factor);
    if (backlight.glass_factor > DECIMAL_ONE)
        yaml_node_refuse(factor, "glass passes at most all of the light: give 0.12 for 12 %%");
    return backlight;
}

/* Keys and indicators stand under their names, which the reader keeps apart. */
static char *read_part_name(YamlNode *node, guint n_before, guint max)
{
    if (n_before == max)
        yaml_node_refuse(node, "a module can have at most %u of these", max);
    if (!yaml_node_is_safe_name(yaml_node_key(node)))
        yaml_node_refuse(node, "name it with letters, digits, dots, hyphens and underscores");
    return g_strdup(yaml_node_key(node));
}

static void key_free(gpointer data)
{
    ProductKey *key = data;
    g_free(key->name);
    g_free(key);
}

static gboolean join_same_lines(const ProductKey *a, const ProductKey *b)
{
    return (a->lines[0] == b->lines[0] && a->lines[1] == b->lines[1]) ||
           (a->lines[0] == b->lines[1] && a->lines[1] == b->lines[0]);
}

static void add_key(Product *product, YamlNode *node)
{
    ProductKey *key = g_new0(ProductKey, 1);
    key->name = read_part_name(node, product->keys->len, PRODUCT_MAX_KEYS);
    guint n_ends = 0;
    for (YamlNode *end = yaml_node_first(node); end != NULL; end = yaml_node_next(end)) {
        key->lines[n_ends++ % 2] = yaml_node_choice(end, (const char *const *)product->key_lines,
                                                    g_strv_length(product->key_lines));
    }
    if (n_ends != 2 || key->lines[0] == key->lines[1])
        yaml_node_refuse(node, "a key joins two different lines");
    for (guint i = 0; i < product->keys->len; i++) {
        const ProductKey *other = product->keys->pdata[i];
        if (join_same_lines(key, other))
            yaml_node_refuse(node, "joins the same lines as %s, so no test can tell them apart",
                             other->name);
    }
    g_ptr_array_add(product->keys, key);
}

static void read_keys(Product *product, YamlNode *root)
{
    YamlNode *lines = yaml_node_find(root, "key_lines");
    product->key_lines = yaml_node_dup_texts(lines);
    if (g_strv_length(product->key_lines) > PRODUCT_MAX_KEY_LINES)
        yaml_node_refuse(lines, "a module can have at most %d of these", PRODUCT_MAX_KEY_LINES);
    product->keys = g_ptr_array_new_with_free_func(key_free);
    YamlNode *keys = yaml_node_find(root, "keys");
    for (YamlNode *node = yaml_node_first_entry(keys); node != NULL; node = yaml_node_next(node))
        add_key(product, node);
}

static void indicator_free(gpointer data)
{
    ProductIndicator *indicator = data;
    g_free(indicator->name);
    g_free(indicator->colour);
    g_free(indicator);
}

static GPtrArray *read_indicators(YamlNode *block)
{
    GPtrArray *indicators = g_ptr_array_new_with_free_func(indicator_free);
    for (YamlNode *node = yaml_node_first_entry(block); node != NULL; node = yaml_node_next(node)) {
        ProductIndicator *indicator = g_new0(ProductIndicator, 1);
        indicator->name = read_part_name(node, indicators->len, PRODUCT_MAX_INDICATORS);
        indicator->colour = yaml_node_dup_text(yaml_node_need(node, "colour"));
        YamlNode *has_pin = yaml_node_find(node, "has_pin");
        indicator->has_pin = has_pin == NULL || yaml_node_flag(has_pin);
        indicator->led = read_led(node);
        g_ptr_array_add(indicators, indicator);
    }
    return indicators;
}

void product_read_parts(Product *product, YamlNode *root)
{
    product->backlight = read_backlight(yaml_node_find(root, "backlight"));
    read_keys(product, root);
    product->indicators = read_indicators(yaml_node_find(root, "indicators"));
}
