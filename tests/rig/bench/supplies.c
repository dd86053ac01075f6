/* Bench supplies: Rigol DP832, Keysight E36312A and Siglent SPD3303X. Their protection circuits
 * accept their settings, and never trip. */
#include "tests/rig/bench/device.h"

#define CH "CH" GROUP("ch", "[123]")
#define CH12 "CH" GROUP("ch", "[12]")
#define AT "\\(@" GROUP("ch", "[123]") "\\)"
#define SELECT "INST:NSEL " GROUP("select", "[123]")

static void measure_volts(Device *device)
{
    verbs_reply_reading(device, verbs_measure(device->output).volts);
}

static void measure_amps(Device *device)
{
    verbs_reply_reading(device, verbs_measure(device->output).amps);
}

static gboolean limits_current(const Output *output)
{
    return output->feed.on && verbs_measure(output).amps >= output->feed.level.amps;
}

static void dp832_measure_all(Device *device)
{
    SourceLevel level = verbs_measure(device->output);
    verbs_reply_reading(device, level.volts);
    verbs_reply_reading(device, level.amps);
    verbs_reply_reading(device, level.volts * level.amps);
}

static void dp832_tell_settings(Device *device)
{
    long index = device->output - device->outputs;
    SourceLevel rating = device->model->ratings[index];
    SourceLevel level = device->output->feed.level;
    g_string_printf(device->reply, "CH%ld:%gV/%gA,%.3f,%.4f", index + 1, rating.volts, rating.amps,
                    level.volts, level.amps);
}

static void dp832_tell_output(Device *device)
{
    verbs_reply(device, device->output->feed.on ? "ON" : "OFF");
}

static void dp832_tell_mode(Device *device)
{
    verbs_reply(device, limits_current(device->output) ? "CC" : "CV");
}

static void dp832_tell_trip(Device *device)
{
    verbs_reply(device, "NO");
}

static void dp832_clear_trip(Device *device)
{
    device->output->feed.on = TRUE;
}

static const Verb DP832_VERBS[] = {
    {"APPL " CH ", ?" VOLTS ", ?" AMPS, NULL},
    {"APPL\\? " CH, dp832_tell_settings},
    {"OUTP " CH ", ?" GROUP("on", "ON|OFF"), NULL},
    {"OUTP\\? " CH, dp832_tell_output},
    {"OUTP:MODE\\? " CH, dp832_tell_mode},
    {"MEAS:ALL\\? " CH, dp832_measure_all},
    {SELECT, NULL},
    {"MEAS:VOLT\\?", measure_volts},
    {"MEAS:CURR\\?", measure_amps},
    {"OUTP:O[VC]P:VAL " CH ", ?" NUMBER, NULL},
    {"OUTP:O[VC]P " CH ", ?(?:ON|OFF)", NULL},
    {"OUTP:O[VC]P:QUES\\? " CH, dp832_tell_trip},
    {"OUTP:O[VC]P:CLEAR " CH, NULL},
    {"VOLT:PROT:CLE", dp832_clear_trip},
    {0},
};

const Model dp832_model = {
    .name = "DP832",
    .identity = "RIGOL TECHNOLOGIES,DP832,DP8C000000001,00.01.16",
    .line_end = "\n",
    .no_error = "0,\"No error\"",
    .refusal = "-113,\"Undefined header; keyword cannot be found\"",
    .number_format = "%.4f",
    .ratings = {{30, 3}, {30, 3}, {5, 3}},
    .verbs = DP832_VERBS,
};

static void e36300_tell_output(Device *device)
{
    verbs_reply(device, device->output->feed.on ? "1" : "0");
}

static void e36300_tell_trip(Device *device)
{
    verbs_reply(device, "0");
}

static void e36300_tell_condition(Device *device)
{
    const Output *output = device->output;
    verbs_reply(device, !output->feed.on ? "0" : limits_current(output) ? "1" : "2");
}

static const Verb E36300_VERBS[] = {
    {"VOLT " VOLTS ", ?" AT, NULL},
    {"CURR " AMPS ", ?" AT, NULL},
    {"OUTP " ON ", ?" AT, NULL},
    {"OUTP\\? " AT, e36300_tell_output},
    {"MEAS:VOLT\\? " AT, measure_volts},
    {"MEAS:CURR\\? " AT, measure_amps},
    {SELECT, NULL},
    {"VOLT:PROT " NUMBER, NULL},
    {"CURR:PROT:STAT " SWITCH, NULL},
    {"(?:VOLT|CURR):PROT:TRIP\\?", e36300_tell_trip},
    {"STAT:QUES:INST:ISUM" GROUP("ch", "[123]") ":COND\\?", e36300_tell_condition},
    {0},
};

const Model e36312a_model = {
    .name = "E36312A",
    .identity = "Keysight Technologies,E36312A,MY00000001,2.1.0-1.0.4-1.12",
    .line_end = "\n",
    .no_error = "+0,\"No error\"",
    .refusal = "-113,\"Undefined header\"",
    .number_format = "%.8E",
    .ratings = {{6, 5}, {25, 1}, {25, 1}},
    .verbs = E36300_VERBS,
};

static void spd3303x_tell_status(Device *device)
{
    guint status = 0x04; /* independent outputs */
    for (guint i = 0; i < 2; i++) {
        const Output *output = &device->outputs[i];
        status |= (guint)limits_current(output) << i | (guint)output->feed.on << (4 + i);
    }
    g_string_printf(device->reply, "0x%04X", status);
}

static const Verb SPD3303X_VERBS[] = {
    {CH12 ":VOLT " VOLTS, NULL},
    {CH12 ":CURR " AMPS, NULL},
    {"OUTP " CH "," GROUP("on", "ON|OFF"), NULL},
    {"OUTP:TRACK 0", NULL},
    {"MEAS:VOLT\\? " CH12, measure_volts},
    {"MEAS:CURR\\? " CH12, measure_amps},
    {"SYST:STAT\\?", spd3303x_tell_status},
    {0},
};

const Model spd3303x_model = {
    .name = "SPD3303X",
    .identity = "Siglent Technologies,SPD3303X,SPD3X000000001,1.01.01.02.07R2,V3.0",
    .line_end = "\n",
    .no_error = "0 No Error",
    .refusal = "-113 Undefined header",
    .number_format = "%.3f",
    .pause_ms = 10,
    .ratings = {{32, 3.2}, {32, 3.2}},
    .verbs = SPD3303X_VERBS,
};
