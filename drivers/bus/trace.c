/* sigrok turns a VCD into one sample a tick, so its work grows with the time covered. Hence ticks
 * as coarse as SPI at 14 MHz allows, and idle gaps cut down to just over the chip's longest wait.
 * Every other interval is rounded up, so that no time that was kept looks broken. */
#include "drivers/bus/trace.h"

#include "drivers/bus/pin_names.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#define TICK_NS 10U
/* A 7066U needs 40 ms after power-on. The others need 6 ms at most, after a reset. */
#define LONGEST_GAP_7066_MS 50U
#define LONGEST_GAP_MS 10U
#define BUFFER_BYTES 65536U

/* A line is a bit: the control lines, and above them the data lines. */
#define N_LINES (PIN_NAMES_CONTROL + PIN_NAMES_DATA)
#define CONTROL_LINES ((1U << PIN_NAMES_CONTROL) - 1)
#define DATA_LINES (0xFFU << PIN_NAMES_CONTROL)

typedef struct {
    guint high;
    guint floating;
} Levels;

struct Trace {
    Pins pins;
    Pins *inner;
    Clock *clock;

    char *path;
    int fd;      /* -1 once it is closed */
    int failure; /* the errno of the first write that failed */
    GString *buffer;
    const PinNames *names;
    guint present;
    guint longest_gap_ms;

    gboolean enabled;
    guint control;
    guint64 now_ns;
    guint64 tick;
    Levels levels; /* at `tick`, and not written yet */
    Levels written;
};

static char code_of(guint line)
{
    return (char)('a' + line);
}

static const char *name_of(const Trace *trace, guint line)
{
    return line < PIN_NAMES_CONTROL ? trace->names->control[line]
                                    : trace->names->data[line - PIN_NAMES_CONTROL];
}

/* The buffer holds whole lines, so the trace of a killed process can still be read. */
static void flush(Trace *trace)
{
    GString *buffer = trace->buffer;
    for (gsize done = 0; done < buffer->len && trace->fd >= 0 && trace->failure == 0;) {
        gssize n = write(trace->fd, buffer->str + done, buffer->len - done);
        if (n > 0)
            done += (gsize)n;
        else if (n == 0 || errno != EINTR)
            trace->failure = n == 0 ? EIO : errno;
    }
    g_string_truncate(buffer, 0);
}

static void append_tick(Trace *trace)
{
    char text[24];
    g_snprintf(text, sizeof text, "#%" G_GUINT64_FORMAT, trace->tick);
    g_string_append(trace->buffer, text);
}

static void write_levels(Trace *trace)
{
    const Levels *levels = &trace->levels;
    guint moved =
        (levels->high ^ trace->written.high) | (levels->floating ^ trace->written.floating);
    moved &= trace->present;
    if (moved == 0)
        return;
    append_tick(trace);
    for (guint line = 0; line < N_LINES; line++) {
        if (!(moved >> line & 1))
            continue;
        const char *values = levels->floating >> line & 1 ? "zz" : "01";
        const char change[] = {' ', values[levels->high >> line & 1], code_of(line)};
        g_string_append_len(trace->buffer, change, sizeof change);
    }
    g_string_append_c(trace->buffer, '\n');
    trace->written = *levels;
}

/* Each call gets a tick of its own, which keeps the order of those that took no time. */
static void advance(Trace *trace)
{
    guint64 now_ns = clock_now_ns(trace->clock);
    guint64 longest_ns = trace->longest_gap_ms * NS_PER_MS;
    guint64 gap_ns = CLAMP(now_ns - trace->now_ns, 1, longest_ns);
    write_levels(trace);
    trace->tick += (gap_ns + TICK_NS - 1) / TICK_NS;
    trace->now_ns = now_ns;
    if (trace->buffer->len >= BUFFER_BYTES || gap_ns == longest_ns)
        flush(trace);
}

static void put(Trace *trace, guint lines, guint high, gboolean floating)
{
    Levels *levels = &trace->levels;
    levels->high = (levels->high & ~lines) | high;
    levels->floating = floating ? levels->floating | lines : levels->floating & ~lines;
}

static void record(Trace *trace, guint lines, guint high, gboolean floating)
{
    if (!trace->enabled)
        return;
    advance(trace);
    put(trace, lines, high, floating);
}

static gboolean trace_enable(Pins *pins, gboolean on, GError **error)
{
    Trace *trace = (Trace *)pins;
    if (!trace->inner->ops->enable(trace->inner, on, error))
        return FALSE;
    trace->enabled |= on;
    if (on)
        record(trace, CONTROL_LINES, trace->control, FALSE);
    else
        record(trace, CONTROL_LINES | DATA_LINES, 0, TRUE);
    trace->enabled = on;
    return TRUE;
}

static gboolean trace_set_control(Pins *pins, guint levels, GError **error)
{
    Trace *trace = (Trace *)pins;
    if (!trace->inner->ops->set_control(trace->inner, levels, error))
        return FALSE;
    trace->control = levels;
    record(trace, CONTROL_LINES, levels, FALSE);
    return TRUE;
}

static gboolean trace_drive_data(Pins *pins, guint8 levels, GError **error)
{
    Trace *trace = (Trace *)pins;
    if (!trace->inner->ops->drive_data(trace->inner, levels, error))
        return FALSE;
    record(trace, DATA_LINES, (guint)levels << PIN_NAMES_CONTROL, FALSE);
    return TRUE;
}

static gboolean trace_release_data(Pins *pins, GError **error)
{
    Trace *trace = (Trace *)pins;
    if (!trace->inner->ops->release_data(trace->inner, error))
        return FALSE;
    record(trace, DATA_LINES, 0, TRUE);
    return TRUE;
}

/* The module's answer is drawn from the edge that asked for it. */
static gboolean trace_sample_data(Pins *pins, guint8 *levels, GError **error)
{
    Trace *trace = (Trace *)pins;
    if (!trace->inner->ops->sample_data(trace->inner, levels, error))
        return FALSE;
    if (trace->enabled)
        put(trace, DATA_LINES, (guint)*levels << PIN_NAMES_CONTROL, FALSE);
    return TRUE;
}

static void write_header(Trace *trace, const char *origin)
{
    g_string_append_printf(trace->buffer,
                           "$version lcdqc $end\n"
                           "$comment\n  %s\n  Idle gaps of more than %u ms are shortened to that.\n"
                           "$end\n$timescale %u ns $end\n$scope module lcd $end\n",
                           origin, trace->longest_gap_ms, TICK_NS);
    for (guint line = 0; line < N_LINES; line++) {
        if (name_of(trace, line) == NULL)
            continue;
        trace->present |= 1U << line;
        g_string_append_printf(trace->buffer, "$var wire 1 %c %s $end\n", code_of(line),
                               name_of(trace, line));
    }
    g_string_append(trace->buffer, "$upscope $end\n$enddefinitions $end\n");
    flush(trace);
}

Pins *trace_attach(Trace *trace, Pins *pins, Clock *clock, const char *origin)
{
    static const PinsOps ops = {trace_enable, trace_set_control, trace_drive_data,
                                trace_release_data, trace_sample_data};
    g_return_val_if_fail(trace->inner == NULL, pins);
    trace->pins.ops = &ops;
    trace->inner = pins;
    trace->clock = clock;
    trace->now_ns = clock_now_ns(clock);
    write_header(trace, origin);
    return &trace->pins;
}

Trace *trace_new(const char *path, const ModuleConfig *config, GError **error)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)) {
        fixture_error_refuse(error, "%s is a pipe, whose reader could hold up a power-down", path);
        return NULL;
    }
    int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NONBLOCK, 0666);
    if (fd < 0) {
        fixture_error_refuse(error, "cannot write the trace %s: %s", path, g_strerror(errno));
        return NULL;
    }
    /* A limit on file size must fail the write, and not kill a process that has a module live. */
    signal(SIGXFSZ, SIG_IGN);

    gboolean is_7066 = config->chip == CHIP_ST7066U || config->chip == CHIP_NT7066U;
    const Trace trace = {
        .path = g_strdup(path),
        .fd = fd,
        .buffer = g_string_new(NULL),
        .names = pin_names_for(config),
        .longest_gap_ms = is_7066 ? LONGEST_GAP_7066_MS : LONGEST_GAP_MS,
        .levels.floating = CONTROL_LINES | DATA_LINES,
    };
    return g_memdup2(&trace, sizeof trace);
}

gboolean trace_finish(Trace *trace, GError **error)
{
    if (trace->fd >= 0) {
        if (trace->inner == NULL)
            write_header(trace, "No bus was used.");
        write_levels(trace);
        /* A viewer shows the last levels only if they last for a while. */
        trace->tick += NS_PER_US / TICK_NS;
        append_tick(trace);
        g_string_append_c(trace->buffer, '\n');
        flush(trace);
        if (close(trace->fd) != 0 && trace->failure == 0)
            trace->failure = errno;
        trace->fd = -1;
    }
    if (trace->failure == 0)
        return TRUE;
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "the trace %s is incomplete: %s",
                trace->path, g_strerror(trace->failure));
    return FALSE;
}

void trace_free(Trace *trace)
{
    if (trace == NULL)
        return;
    trace_finish(trace, NULL);
    g_string_free(trace->buffer, TRUE);
    g_free(trace->path);
    g_free(trace);
}
