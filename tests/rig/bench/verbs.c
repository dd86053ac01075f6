/* From a line of text to a model's verb, and what all SCPI instruments have in common. */
#include "tests/rig/bench/device.h"

#include <math.h>

#define MAX_ERRORS 20U
/* What a command costs on a real link. */
#define COMMAND_MS 1.0

static void identify(Device *device)
{
    verbs_reply(device, device->model->identity);
}

static void pop_error(Device *device)
{
    const char *error = g_queue_pop_head(&device->errors);
    verbs_reply(device, error != NULL ? error : device->model->no_error);
}

static void clear_errors(Device *device)
{
    g_queue_clear(&device->errors);
}

static void confirm(Device *device)
{
    verbs_reply(device, "1");
}

static const Verb SCPI_VERBS[] = {{"\\*IDN\\?", identify}, {"SYST:ERR\\?", pop_error}, {0}};
/* Siglent's guide lists none of these. */
static const Verb IEEE_488_VERBS[] = {
    {"\\*CLS", clear_errors}, {"\\*RST", verbs_reset}, {"\\*OPC\\?", confirm}, {0}};

typedef struct {
    GRegex *regex;
    const Verb *verb;
} Expression;

static void compile(Device *device, const Verb *verbs)
{
    for (const Verb *verb = verbs; verb->pattern != NULL; verb++) {
        g_autofree char *whole = g_strconcat("^:?(?:", verb->pattern, ")$", NULL);
        Expression *expression = g_new(Expression, 1);
        *expression = (Expression){g_regex_new(whole, G_REGEX_CASELESS, 0, NULL), verb};
        g_assert_nonnull(expression->regex);
        g_ptr_array_add(device->expressions, expression);
    }
}

void verbs_prepare(Device *device)
{
    const Model *model = device->model;
    device->expressions = g_ptr_array_new();
    compile(device, model->verbs);
    if (model->no_error != NULL)
        compile(device, SCPI_VERBS);
    if (model->no_error != NULL && model != &spd3303x_model)
        compile(device, IEEE_488_VERBS);
    if (model->reset != NULL)
        model->reset(device);
}

void verbs_reset(Device *device)
{
    if (device->model->reset != NULL)
        device->model->reset(device);
    for (guint i = 0; i < DEVICE_MAX_OUTPUTS; i++) {
        device->output = &device->outputs[i];
        device->output->feed = (Feed){0};
        verbs_feed(device);
    }
}

/* NAN where the command has no such group. */
double verbs_number(const Device *device, const char *group)
{
    g_autofree char *text = g_match_info_fetch_named(device->match, group);
    return text != NULL && *text != '\0' ? g_ascii_strtod(text, NULL) : NAN;
}

gboolean verbs_says(const Device *device, const char *group, const char *word)
{
    g_autofree char *text = g_match_info_fetch_named(device->match, group);
    return text != NULL && g_ascii_strcasecmp(text, word) == 0;
}

void verbs_reply(Device *device, const char *text)
{
    g_string_append(device->reply, text);
}

void verbs_reply_number(Device *device, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    const char *format = fabs(value) < SCPI_OVERLOAD ? device->model->number_format : "%.1E";
    if (device->reply->len > 0)
        verbs_reply(device, ",");
    if (format[strlen(format) - 1] == 'E' && value >= 0)
        verbs_reply(device, "+");
    verbs_reply(device, g_ascii_formatd(text, sizeof text, format, value));
}

void verbs_reply_reading(Device *device, double value)
{
    verbs_reply_number(device, device->overloaded ? SCPI_OVERLOAD : value);
}

void verbs_queue_error(Device *device, const char *error)
{
    if (device->errors.length < MAX_ERRORS)
        g_queue_push_tail(&device->errors, (gpointer)error);
    else
        device->errors.tail->data = (gpointer) "-350,\"Queue overflow\"";
}

void verbs_feed(Device *device)
{
    const Output *output = device->output;
    for (guint i = 0; i < output->rails->len; i++)
        rail_feed(output->rails->pdata[i],
                  device->model->feed != NULL ? device->model->feed(device) : output->feed);
}

SourceLevel verbs_measure(const Output *output)
{
    const GPtrArray *rails = output->rails;
    for (guint i = 0; i < rails->len; i++) {
        if (rail_is_live(rails->pdata[i]) || i + 1 == rails->len)
            return rail_measure(rails->pdata[i]);
    }
    return (SourceLevel){output->feed.on ? output->feed.level.volts : 0, 0};
}

/* Only a source meter goes below zero. */
static gboolean is_within(const Device *device, double value, double rating)
{
    return !(fabs(value) > rating) && !(value < 0 && device->model->feed == NULL);
}

static gboolean take_settings(Device *device)
{
    double selection = verbs_number(device, "select");
    double channel = verbs_number(device, "ch");
    if (!isnan(selection))
        device->selected = (guint)selection - 1;
    guint index = isnan(channel) ? device->selected : (guint)channel - 1;
    device->output = &device->outputs[index];

    SourceLevel rating = device->model->ratings[index];
    SourceLevel level = {verbs_number(device, "volts"), verbs_number(device, "amps")};
    if (!is_within(device, level.volts, rating.volts) ||
        !is_within(device, level.amps, rating.amps))
        return FALSE;
    Feed *feed = &device->output->feed;
    if (!isnan(level.volts))
        feed->level.volts = level.volts;
    if (!isnan(level.amps))
        feed->level.amps = level.amps;
    if (!isnan(verbs_number(device, "on")))
        feed->on = verbs_says(device, "on", "ON") || verbs_says(device, "on", "1");
    return TRUE;
}

static void obey_command(Device *device, const char *command)
{
    for (guint i = 0; i < device->expressions->len; i++) {
        const Expression *expression = device->expressions->pdata[i];
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(expression->regex, command, 0, &match))
            continue;
        device->match = match;
        if (!take_settings(device))
            verbs_queue_error(device, "-222,\"Data out of range\"");
        else if (expression->verb->act != NULL)
            expression->verb->act(device);
        verbs_feed(device);
        return;
    }
    (device->model->no_error == NULL ? verbs_reply : verbs_queue_error)(device,
                                                                        device->model->refusal);
    /* The program might pass over the refusal, or never read the queue. */
    sim_log_breach_with(device->bench->log, device->bench->board->now_ns, "unknown command",
                        "%s heard %s", device->name, command);
}

void verbs_obey(Device *device, const char *line)
{
    guint64 now_ns = device->bench->board->now_ns;
    gboolean hurried =
        (double)(now_ns - device->heard_ns) < device->model->pause_ms * (double)NS_PER_MS;
    g_string_truncate(device->reply, 0);
    if (hurried) {
        bench_breach(device->bench, "a command came too soon after the last, and was lost");
        return;
    }
    g_auto(GStrv) commands = g_strsplit(line, ";", -1);
    for (char **command = commands; *command != NULL; command++)
        obey_command(device, g_strstrip(*command));
    /* Only while the program waits for a reply can the time pass without a race. */
    if (device->reply->len > 0)
        bench_spend_ms(device->bench, COMMAND_MS);
    else
        device->heard_ns = now_ns;
}
