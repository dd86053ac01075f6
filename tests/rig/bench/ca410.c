/* The Konica Minolta CA-410 colour analyser. It starts in foot-lamberts and in another colour
 * space, as its last user may have left it. */
#include "tests/rig/bench/device.h"

#include <math.h>

#define READING_MS 33.0
#define ZEROING_MS 3000.0
#define CD_M2_PER_FOOT_LAMBERT 3.426259

/* Its reading for a backlight whose datasheet gives no colour. */
#define PLAIN_X 0.31
#define PLAIN_Y 0.33

static void ca410_reset(Device *device)
{
    device->foot_lamberts = TRUE;
}

static void agree(Device *device)
{
    verbs_reply(device, "OK00");
}

static void choose_mode(Device *device)
{
    device->shows_xy = verbs_says(device, "value", "0");
    agree(device);
}

static void choose_unit(Device *device)
{
    device->foot_lamberts = verbs_says(device, "value", "0");
    agree(device);
}

static void tell_unit(Device *device)
{
    verbs_reply(device, device->foot_lamberts ? "OK00,0" : "OK00,1");
}

static void tell_identity(Device *device)
{
    verbs_reply(device, "OK00,CA-410,00800,CA-VP427A,Ver.1.80.0002,00000001,");
}

static void tell_zeroed(Device *device)
{
    verbs_reply(device, device->zeroed ? "OK00,2" : "OK00,0");
}

static Light look(const Device *device)
{
    Light light;
    g_assert_true(photometer_read(device->bench->fixture->photometer, &light, NULL));
    return light;
}

static void zero(Device *device)
{
    bench_spend_ms(device->bench, ZEROING_MS);
    device->zeroed = look(device).luminance_cd_m2 == 0;
    verbs_reply(device, device->zeroed ? "OK00" : "ER21");
}

static void measure(Device *device)
{
    if (!device->zeroed || device->overloaded) {
        verbs_reply(device, device->zeroed ? "ER22" : "ER10");
        return;
    }
    bench_spend_ms(device->bench, READING_MS);
    Light light = look(device);
    if (isnan(light.x))
        light = (Light){light.luminance_cd_m2, PLAIN_X, PLAIN_Y, NAN};
    verbs_reply(device, device->shows_xy ? "OK00,P1,0" : "OK00,P1,1");
    verbs_reply_number(device, device->shows_xy ? light.x : 6500);
    verbs_reply_number(device, device->shows_xy ? light.y : 0.003);
    verbs_reply_number(device, light.luminance_cd_m2 /
                                   (device->foot_lamberts ? CD_M2_PER_FOOT_LAMBERT : 1));
    verbs_reply(device, ",-0.01,-99999999");
}

static const Verb VERBS[] = {
    {"COM,[01]", agree},
    {"MDS," GROUP("value", "\\d"), choose_mode},
    {"LUS," GROUP("value", "[01]"), choose_unit},
    {"STR,6", tell_unit},
    {"STR,23", tell_zeroed},
    {"IDO,0,1", tell_identity},
    {"ZRC", zero},
    {"MES,1", measure},
    {0},
};

const Model ca410_model = {
    .name = "CA-410",
    .line_end = "\r",
    .refusal = "ER10",
    .number_format = "%.7f",
    .verbs = VERBS,
    .reset = ca410_reset,
};
