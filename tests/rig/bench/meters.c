/* Keithley 2400 and 2450 source meters, and the Keysight 34461A multimeter. */
#include "tests/rig/bench/device.h"

#include <math.h>

#define MAINS_CYCLE_MS 20.0
#define NOT_MEASURED 9.91e37
#define OVER_RANGE 1.2

#define FUNCTION GROUP("function", "VOLT|CURR")

static gboolean names_amps(const Device *device)
{
    return verbs_says(device, "function", "CURR");
}

static void set_nplc(Device *device)
{
    device->nplc = verbs_number(device, "value");
}

static void integrate(Device *device)
{
    bench_spend_ms(device->bench, device->nplc * MAINS_CYCLE_MS);
}

static void smu_reset(Device *device)
{
    device->forces_amps = device->senses_volts = device->short_readings = FALSE;
    device->senses_amps = TRUE;
    device->limits = (SourceLevel){21, 105e-6};
    device->nplc = 1;
}

static Feed smu_feed(const Device *device)
{
    Feed feed = device->outputs[0].feed;
    if (device->forces_amps)
        feed.level =
            (SourceLevel){copysign(device->limits.volts, feed.level.amps), fabs(feed.level.amps)};
    else
        feed.level.amps = device->limits.amps;
    return feed;
}

static void smu_force(Device *device)
{
    device->forces_amps = names_amps(device);
}

static void smu_limit_volts(Device *device)
{
    device->limits.volts = fabs(verbs_number(device, "value"));
}

static void smu_limit_amps(Device *device)
{
    device->limits.amps = fabs(verbs_number(device, "value"));
}

static void smu_open_when_off(Device *device)
{
    device->output->feed.open_when_off = TRUE;
}

static void smu_tell_output(Device *device)
{
    verbs_reply(device, device->output->feed.on ? "1" : "0");
}

static void smu_tell_trip(Device *device)
{
    gboolean at_limit = fabs(verbs_measure(device->output).volts) >= device->limits.volts;
    verbs_reply(device, device->forces_amps && at_limit ? "1" : "0");
}

/* A 2400 measures concurrently: a function is added to the current, which it starts with. */
static void k2400_sense(Device *device)
{
    device->senses_volts |= !names_amps(device);
}

static void k2400_shorten(Device *device)
{
    device->short_readings = TRUE;
}

static void k2400_read(Device *device)
{
    const Output *output = device->output;
    if (!output->feed.on) {
        verbs_queue_error(device, "+803,\"Not permitted with OUTPUT off\"");
        return;
    }
    integrate(device);
    SourceLevel level = verbs_measure(output);
    if (!device->senses_volts)
        level.volts = device->forces_amps ? NOT_MEASURED : output->feed.level.volts;
    verbs_reply_reading(device, level.volts);
    verbs_reply_reading(device, level.amps);
    if (!device->short_readings)
        verbs_reply(device, ",+9.910000E+37,+6.000000E+01,+2.150800E+04");
}

static void sense_only(Device *device)
{
    device->senses_amps = names_amps(device);
}

static void k2450_read(Device *device)
{
    integrate(device);
    SourceLevel level = verbs_measure(device->output);
    verbs_reply_reading(device, device->senses_amps ? level.amps : level.volts);
}

static void k2450_tell_language(Device *device)
{
    verbs_reply(device, "SCPI");
}

#define SENSE "SENS:FUNC ['\"]" FUNCTION "['\"]"
#define SMU_VERBS                                                                              \
    {"SOUR:FUNC " FUNCTION, smu_force}, {"SOUR:CURR " AMPS, NULL}, {"SOUR:VOLT " VOLTS, NULL}, \
        {"SENS:(?:VOLT|CURR):NPLC " VALUE, set_nplc}, {"OUTP " ON, NULL},                      \
    {                                                                                          \
        "OUTP\\?", smu_tell_output                                                             \
    }

static const Verb K2400_VERBS[] = {
    SMU_VERBS,
    {SENSE "(?:, ?'CURR')?", k2400_sense},
    {"SENS:FUNC:CONC ON", NULL},
    {"SENS:VOLT:PROT " VALUE, smu_limit_volts},
    {"SENS:CURR:PROT " VALUE, smu_limit_amps},
    {"SENS:VOLT:PROT:TRIP\\?", smu_tell_trip},
    {"SYST:RSEN " SWITCH, NULL},
    {"OUTP:SMOD HIMP", smu_open_when_off},
    {"FORM:ELEM VOLT, ?CURR", k2400_shorten},
    {"READ\\?", k2400_read},
    {0},
};

static const Verb K2450_VERBS[] = {
    SMU_VERBS,
    {SENSE, sense_only},
    {"SOUR:CURR:VLIM " VALUE, smu_limit_volts},
    {"SOUR:VOLT:ILIM " VALUE, smu_limit_amps},
    {"SOUR:CURR:VLIM:TRIP\\?", smu_tell_trip},
    {"SENS:VOLT:RSEN " SWITCH, NULL},
    {"OUTP:(?:VOLT|CURR):SMOD HIMP", smu_open_when_off},
    {"READ\\?", k2450_read},
    {"\\*LANG\\?", k2450_tell_language},
    {0},
};

const Model k2400_model = {
    .name = "2400",
    .identity = "KEITHLEY INSTRUMENTS INC.,MODEL 2400,0000001,C32",
    .line_end = "\n",
    .no_error = "0,\"No error\"",
    .refusal = "-113,\"Undefined header\"",
    .number_format = "%.6E",
    .ratings = {{210, 1.05}},
    .verbs = K2400_VERBS,
    .reset = smu_reset,
    .feed = smu_feed,
};

const Model k2450_model = {
    .name = "2450",
    .identity = "KEITHLEY INSTRUMENTS,MODEL 2450,00000001,1.7.12b",
    .line_end = "\n",
    .no_error = "0,\"No error;0;0 0\"",
    .refusal = "-113,\"Undefined header\"",
    .number_format = "%.6E",
    .ratings = {{210, 1.05}},
    .verbs = K2450_VERBS,
    .reset = smu_reset,
    .feed = smu_feed,
};

static void dmm_reset(Device *device)
{
    device->senses_amps = FALSE;
    device->range = NAN;
    device->nplc = 10;
}

static void dmm_configure(Device *device)
{
    dmm_reset(device);
    sense_only(device);
    device->range = verbs_number(device, "value");
}

/* Its volts terminals are across Vop and its amps terminals in VDD's lead, where `probes` says so.
 */
static void dmm_read(Device *device)
{
    const Fixture *fixture = device->bench->fixture;
    double value = 0;
    integrate(device);
    if (strstr(device->probes, device->senses_amps ? "idd" : "vop") != NULL)
        g_assert_true(
            meter_read(device->senses_amps ? fixture->ammeter : fixture->voltmeter, &value, NULL));
    verbs_reply_reading(device, fabs(value) > device->range * OVER_RANGE ? SCPI_OVERLOAD : value);
}

static const Verb K34461A_VERBS[] = {
    {"CONF:" FUNCTION ":DC(?: " VALUE "| AUTO)?", dmm_configure},
    {"(?:VOLT|CURR):DC:NPLC " VALUE, set_nplc},
    {"VOLT:IMP:AUTO " SWITCH, NULL},
    {"INIT", NULL},
    {"(?:READ|FETC)\\?", dmm_read},
    {0},
};

const Model k34461a_model = {
    .name = "34461A",
    .identity = "Keysight Technologies,34461A,MY00000002,A.03.01-02.40-03.01-00.52-01-01",
    .line_end = "\n",
    .no_error = "+0,\"No error\"",
    .refusal = "-113,\"Undefined header\"",
    .number_format = "%.8E",
    .verbs = K34461A_VERBS,
    .reset = dmm_reset,
};
