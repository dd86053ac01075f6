/* The shipped products against their datasheets. */
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

#define MILLI(thousandths) ((Decimal)(thousandths) * (DECIMAL_ONE / 1000))

static void put(GString *text, Decimal value)
{
    g_string_append_printf(text, " %s", value != DECIMAL_NONE ? decimal_text(value).text : "-");
}

/* "min/typ/max" */
static void put_limit(GString *text, Limit limit)
{
    g_string_append_printf(text, " %s/%s/%s", decimal_text(limit.min).text,
                           decimal_text(limit.typ).text, decimal_text(limit.max).text);
}

static void put_by_temperature(GString *text, const char *label, const GArray *limits)
{
    g_string_append(text, label);
    for (guint i = 0; i < limits->len; i++) {
        put(text, g_array_index(limits, LimitAtTemperature, i).celsius);
        put_limit(text, g_array_index(limits, LimitAtTemperature, i).limit);
    }
}

static void put_led(GString *text, const ProductLed *led)
{
    put(text, led->test_ma);
    put_limit(text, led->vf_v);
    put(text, led->compliance_v);
    g_string_append(text, ", max");
    put(text, led->max_ma);
    put(text, led->max_mw);
    put(text, led->max_reverse_v);
    g_string_append(text, ", reverse");
    put(text, led->reverse_test_v);
    put_limit(text, led->reverse_ua);
}

static void put_controller(GString *text, const Product *product)
{
    const ProductController *chip = &product->controller;
    const ProductTiming *ns = &chip->timing_ns;
    g_string_append_printf(text, "%s, %u bits, font %u, bias %u, ns %u %u %u %u %u %u %u %u %u",
                           product_chip_name(chip->chip), chip->bus_bits, chip->font_width,
                           chip->bias, ns->cycle, ns->pulse, ns->setup, ns->hold, ns->data_setup,
                           ns->data_hold, ns->access, ns->read_cycle, ns->read_pulse);
}

static void put_glass(GString *text, const Product *product)
{
    const ProductGlass *glass = &product->glass;
    g_string_append_printf(text, "%ux%u %ux%u %s %s,", glass->width, glass->height, glass->columns,
                           glass->rows, glass->negative ? "negative" : "positive",
                           glass->transmissive ? "transmissive" : "transflective");
    const SizeMm sizes[] = {glass->dot_size, glass->dot_pitch, glass->active_area,
                            glass->viewing_area};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++)
        g_string_append_printf(text, " %sx%s", decimal_text(sizes[i].width).text,
                               decimal_text(sizes[i].height).text);
    put_limit(text, glass->outline_length_mm);
    put_limit(text, glass->outline_width_mm);
    put_limit(text, glass->outline_height_mm);
}

static void put_supply(GString *text, const Product *product)
{
    g_string_append(text, "vdd");
    put_limit(text, product->supply.vdd_v);
    put(text, product->supply.vdd_absolute_max_v);
    g_string_append(text, ", idd");
    put_limit(text, product->supply.idd_ma);
    put(text, product->supply.short_ma);
}

static void put_optics(GString *text, const Product *product)
{
    const ProductOptics *optics = &product->optics;
    put_by_temperature(text, "vop", optics->vop_v);
    put_by_temperature(text, ", rise", optics->rise_ms);
    put_by_temperature(text, ", fall", optics->fall_ms);
    g_string_append(text, ", contrast");
    put_limit(text, optics->contrast);
    g_string_append_printf(text, ", settle %u, sweep", optics->settle_ms);
    put(text, optics->sweep_from_v);
    put(text, optics->sweep_to_v);
    put(text, optics->sweep_step_v);
    put(text, optics->vop_max_v);
}

static void put_backlight(GString *text, const Product *product)
{
    const ProductBacklight *backlight = &product->backlight;
    g_string_append(text, backlight->kind == BACKLIGHT_LED ? "led" : "ccfl");
    if (backlight->kind == BACKLIGHT_LED) {
        put_led(text, &backlight->led);
    } else {
        put_limit(text, backlight->ccfl.tube_ma);
        put_limit(text, backlight->ccfl.tube_v);
        put_limit(text, backlight->ccfl.power_w);
        put(text, backlight->ccfl.start_v);
        put(text, backlight->ccfl.frequency_khz);
    }
    g_string_append(text, ", light");
    const Limit limits[] = {backlight->luminance_cd_m2, backlight->uniformity_percent,
                            backlight->chromaticity_x, backlight->chromaticity_y,
                            backlight->peak_nm};
    for (gsize i = 0; i < G_N_ELEMENTS(limits); i++)
        put_limit(text, limits[i]);
    put(text, backlight->glass_factor);
}

static void put_lot(GString *text, const Product *product)
{
    g_string_append_printf(text, "carton %u, %s", product_carton_size(product),
                           product->table->name);
    for (FailureKind failure = 0; failure < FAILURE_KIND_COUNT; failure++)
        g_string_append_printf(text, " %s", product->failure_items[failure]->code);
}

static void (*const PARTS[])(GString *, const Product *) = {
    put_controller, put_glass, put_supply, put_optics, put_backlight, put_lot,
};

static void check_figures(const char *name, const char *const expected[G_N_ELEMENTS(PARTS)])
{
    g_autoptr(Product) product = shipped_product(name);
    CHECK_STR(product->name, name);
    for (gsize i = 0; i < G_N_ELEMENTS(PARTS); i++) {
        g_autoptr(GString) text = g_string_new(NULL);
        PARTS[i](text, product);
        CHECK_STR(text->str, expected[i]);
    }
}

#define CHECK_FIGURES(name, ...) check_figures(name, (const char *const[]){__VA_ARGS__})
#define COB_FAILURES "gifar-cob 11 12 9 16 16 16 16 16 16 16 18 18 17 15 15 15"

static void gfc2002b_is_as_its_datasheet(void)
{
    CHECK_FIGURES(
        GFC2002B, "NT7066U, 8 bits, font 0, bias 5, ns 1200 230 40 10 60 10 120 1200 230",
        "100x16 20x2 positive transflective, 0.6x0.65 0.65x0.7 73.5x11.5 83x18.5 /115/ /36/ //15",
        "vdd 4.7/5/5.3 5, idd // 250",
        "vop 25 4.2/4.5/4.8, rise 25 /49.2/250, fall 25 /103.4/250, contrast 2//, settle 500, "
        "sweep 3.7 5 0.05 5",
        "led 168 3.9/4.2/4.5 4.8, max 280 1232 10, reverse 10 //140, light 150/200/ 70// // // "
        "569/572/575 -",
        "carton 224, " COB_FAILURES);
}

static void gfc2002p_is_as_its_datasheet(void)
{
    CHECK_FIGURES(
        GFC2002P, "ST7066U, 8 bits, font 0, bias 5, ns 1200 230 40 10 60 10 120 1200 230",
        "100x16 20x2 positive transflective, 0.35x0.52 0.4x0.57 49.45x9.85 54x15 /72/ /32/ //11.5",
        "vdd 4.5/5/5.5 5, idd /0.05/1 50",
        "vop 25 4.1/4.4/4.7, rise 25 /80/160, fall 25 /100/200, contrast 3//, settle 400, sweep "
        "3.7 5 0.05 5",
        "led 60 2.8/3.1/3.4 3.7, max 80 198 5, reverse 5 /10/, light 1100/1600/ 70// 0.26//0.32 "
        "0.26//0.32 // -",
        "carton 432, " COB_FAILURES);
}

static void gfe128128a_is_as_its_datasheet(void)
{
    CHECK_FIGURES(
        GFE128128A, "RA6963, 8 bits, font 8, bias 12, ns 220 80 100 10 80 40 150 300 150",
        "128x128 0x0 negative transmissive, 0.5x0.5 0.55x0.55 70.35x70.35 73x73 /92/ /106/ /14.3/",
        "vdd 4.7/5/5.3 5, idd // 250",
        "vop 25 /13/, rise, fall, contrast 2//, settle 1000, sweep 10 16 0.1 16",
        "led 180 2.7/3.2/3.4 3.7, max 200 1000 5, reverse - //, light 1200/1400/ 70// "
        "0.27/0.31/0.34 0.27/0.31/0.34 // -",
        "carton 0, " COB_FAILURES);
}

static void gfg192065a_is_as_its_datasheet(void)
{
    CHECK_FIGURES(GFG192065A, "UC1604C, 1 bits, font 0, bias 9, ns 70 20 5 10 20 10 80 190 80",
                  "192x65 0x0 negative transmissive, 0.193x0.195 0.213x0.215 40.876x13.955 "
                  "43.28x18 56.4/56.7/57 21.5/21.8/22.1 3.2/3.5/3.8",
                  "vdd 2.4/3.3/3.6 4, idd //2 50",
                  "vop 25 9.7/10/10.3, rise 25 /80/160, fall 25 /100/200, contrast 2//, settle "
                  "400, sweep 9 11 0.05 11.5",
                  "led 30 2.7/3/3.3 3.6, max 70 231 5, reverse - //, light 1500/2000/ 70// "
                  "0.27//0.31 0.27//0.31 // -",
                  "carton 900, gifar-cog 10 11 8 15 15 15 15 15 15 15 17 17 16 14 14 14");
}

static void pg24064_is_as_its_datasheet(void)
{
    CHECK_FIGURES(
        PG24064, "T6963C, 8 bits, font 6, bias 9, ns 220 80 100 10 80 40 150 300 150",
        "240x64 0x0 negative transmissive, 0.49x0.49 0.53x0.53 127.16x33.88 134x40.4 "
        "179.7/180/180.3 64.7/65/65.3 //9.1",
        "vdd 4.75/5/5.25 7, idd /11.7/ 250",
        "vop -20 14.3/14.7/15.1 25 13.2/13.6/14 70 12/12.4/12.8, rise -20 /2600/3900 25 /140/200, "
        "fall -20 /6900/10400 25 /300/500, contrast /3/, settle 1000, sweep 12 15 0.1 15.1",
        "ccfl /5/6 /250/ //1.5 375 40, light 400/450/ 70// 0.3/0.32/0.34 0.36/0.38/0.4 // -",
        "carton 0, powertip 3d 3b 3e 3e 3e 3e 3e 3e 3a 8b 8b 8a 8b 3e 3e 3e");
}

static void gfc2002p_has_its_keys_and_indicators(void)
{
    g_autoptr(Product) product = shipped_product(GFC2002P);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < product->keys->len; i++) {
        const ProductKey *key = product->keys->pdata[i];
        g_string_append_printf(text, "%s %s %s\n", key->name, product->key_lines[key->lines[0]],
                               product->key_lines[key->lines[1]]);
    }
    for (guint i = 0; i < product->indicators->len; i++) {
        const ProductIndicator *indicator = product->indicators->pdata[i];
        g_string_append_printf(text, "%s%s", indicator->name, indicator->has_pin ? "" : " no pin");
        put_led(text, &indicator->led);
        g_string_append_c(text, '\n');
    }
    CHECK_STR(text->str, "S1 KAP1 KAP4\nS2 KAP1 KAP2\nS3 KAP2 KAP3\nS4 KAP3 KAP4\n"
                         "D1 20 /2.1/2.6 2.9, max 30 78 5, reverse 5 //100\n"
                         "D2-green 20 /2.1/2.6 2.9, max 30 78 5, reverse - //100\n"
                         "D2-amber 20 /2.1/2.6 2.9, max 30 78 5, reverse - //100\n"
                         "D3 no pin 20 /3.2/4 4.3, max 30 120 5, reverse - //50\n");
}

static char *step_names(const Product *product, SequenceKind sequence)
{
    GString *text = g_string_new(sequence_kind_name(sequence));
    const GArray *steps = product->sequences[sequence];
    for (guint i = 0; i < steps->len; i++)
        g_string_append_printf(text, " %s", step_kind_name(g_array_index(steps, StepKind, i)));
    return g_string_free(text, FALSE);
}

static void every_module_gets_every_test_that_it_can_have(void)
{
    static const char *const CASES[][2] = {
        {GFC2002B, ""}, {GFC2002P, " keys indicators"}, {GFE128128A, ""}, {GFG192065A, ""},
        {PG24064, ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Product) product = shipped_product(CASES[i][0]);
        g_autofree char *module = step_names(product, SEQUENCE_MODULE);
        g_autofree char *expected =
            g_strconcat("module appearance power-up bus ram supply-current backlight patterns "
                        "character-set vop-sweep contrast response backlight-optics",
                        CASES[i][1], NULL);
        CHECK_STR(module, expected);
        g_autofree char *backlight = step_names(product, SEQUENCE_BACKLIGHT);
        CHECK_STR(backlight, "backlight backlight backlight-optics");
        CHECK_INT(product->patterns->len, PATTERN_KIND_COUNT);
    }
}

static void gi_far_reliability_is_as_printed(void)
{
    static const char *const NAMES[] = {GFC2002B, GFC2002P, GFE128128A, GFG192065A};
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autoptr(Product) product = shipped_product(NAMES[i]);
        g_autoptr(GString) text = g_string_new(decimal_text(product->recovery_hours).text);
        for (guint j = 0; j < product->reliability->len; j++) {
            const ReliabilityTest *test = product->reliability->pdata[j];
            g_string_append_printf(text, "; %s %u", test->operating ? "on" : "off", test->cycles);
            put(text, test->celsius);
            put(text, test->celsius_high);
            put(text, test->humidity_percent);
            put(text, test->hours);
        }
        CHECK_STR(text->str, "4; off 0 80 - - 120; off 0 -30 - - 120; off 0 40 - 90 120; "
                             "on 0 70 - - 120; on 0 -20 - - 120; off 10 -20 70 - 0.5");
    }
}

static void ratings_and_open_questions_keep_what_is_not_used(void)
{
    static const char *const CASES[][4] = {
        {GFC2002B, "E cycle 500// ns\n", "Bare backlight", "Absolute maximum of VDD"},
        {GFC2002P, "E pulse 140// ns\n", "Backlight power", "Pin of D3"},
        {GFE128128A, "Luminous tolerance //20 %\n", "Pin 4", "Luminous tolerance"},
        {GFG192065A, "Absolute VLCD -0.3//13.2 V\n", "Units in a tray", "Row 65"},
        {PG24064, "Absolute VDD - Vee 0//20 V\n", "Two Vop windows", "Fall times"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Product) product = shipped_product(CASES[i][0]);
        g_autoptr(GString) ratings = g_string_new(NULL);
        for (guint j = 0; j < product->ratings->len; j++) {
            const ProductRating *rating = product->ratings->pdata[j];
            put_limit(g_string_append(ratings, rating->name), rating->limit);
            g_string_append_printf(ratings, " %s\n", rating->unit);
        }
        CHECK_CONTAINS(ratings->str, CASES[i][1]);
        CHECK_CONTAINS(ratings->str, "Storage temperature -30//80 °C\n");

        g_autoptr(GString) topics = g_string_new(NULL);
        for (guint j = 0; j < product->open_questions->len; j++)
            g_string_append(topics,
                            ((const OpenQuestion *)product->open_questions->pdata[j])->topic);
        CHECK_CONTAINS(topics->str, CASES[i][2]);
        CHECK_CONTAINS(topics->str, CASES[i][3]);
    }
}

static void limits_follow_the_temperature(void)
{
    static const struct {
        Decimal celsius;
        const char *vop_and_rise;
    } CASES[] = {
        {MILLI(25000), " 13.2/13.6/14 /140/200"},
        {DECIMAL_NONE, " 13.2/13.6/14 /140/200"},
        {MILLI(-20000), " 14.3/14.7/15.1 /2600/3900"},
        {MILLI(-40000), " 14.3/14.7/15.1 /2600/3900"},
        {MILLI(2500), " 13.75/14.15/14.55 /1370/2050"},
        {MILLI(23000), " 13.249/13.649/14.049 /249.333/364.444"},
        {MILLI(47500), " 12.6/13/13.4 /140/200"},
        {MILLI(90000), " 12/12.4/12.8 /140/200"},
    };
    g_autoptr(Product) product = shipped_product(PG24064);
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GString) text = g_string_new(NULL);
        put_limit(text, product_limit_at(product->optics.vop_v, CASES[i].celsius));
        put_limit(text, product_limit_at(product->optics.rise_ms, CASES[i].celsius));
        CHECK_STR(text->str, CASES[i].vop_and_rise);
    }
    g_autoptr(Product) undecided = shipped_product(GFE128128A);
    CHECK(!limit_is_bounded(product_limit_at(undecided->optics.rise_ms, MILLI(25000))));
}

static void a_stored_product_reads_back_as_the_same_version(void)
{
    g_autoptr(Product) shipped = shipped_product(GFG192065A);
    g_autoptr(GError) error = NULL;
    g_autoptr(Product) stored =
        product_parse(shipped->source, shipped->table->source, "db", &error);
    REQUIRE_NO_ERROR(error);
    g_autoptr(Product) shared = product_ref(stored);
    CHECK_STR(shared->digest, shipped->digest);
    CHECK(g_regex_match_simple("^[0-9a-f]{64}$", shared->digest, 0, 0));
}

SUITE_MAIN(TEST(gfc2002b_is_as_its_datasheet), TEST(gfc2002p_is_as_its_datasheet),
           TEST(gfe128128a_is_as_its_datasheet), TEST(gfg192065a_is_as_its_datasheet),
           TEST(pg24064_is_as_its_datasheet), TEST(gfc2002p_has_its_keys_and_indicators),
           TEST(every_module_gets_every_test_that_it_can_have),
           TEST(gi_far_reliability_is_as_printed),
           TEST(ratings_and_open_questions_keep_what_is_not_used),
           TEST(limits_follow_the_temperature),
           TEST(a_stored_product_reads_back_as_the_same_version))
