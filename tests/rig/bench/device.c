#include "tests/rig/bench/device.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <pty.h>

#define LATE_NS (60000 * NS_PER_MS)
#define GARBAGE "1.2.3\xff\x01 V?"

typedef struct {
    int fd;
    GString *input;
    GString *overdue;
    guint64 due_ns;
} Link;

static void add_link(Device *device, int fd)
{
    g_assert_no_errno(fcntl(fd, F_SETFL, O_NONBLOCK));
    Link *link = g_new(Link, 1);
    *link = (Link){.fd = fd, .input = g_string_new(NULL), .overdue = g_string_new(NULL)};
    g_ptr_array_add(device->links, link);
}

static void free_link(gpointer data)
{
    Link *link = data;
    close(link->fd);
    g_string_free(link->input, TRUE);
    g_string_free(link->overdue, TRUE);
    g_free(link);
}

static void listen_on_loopback(Device *device)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    device->listener = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    g_assert_no_errno(bind(device->listener, (struct sockaddr *)&address, size));
    g_assert_no_errno(listen(device->listener, SOMAXCONN));
    g_assert_no_errno(getsockname(device->listener, (struct sockaddr *)&address, &size));
    device->address = g_strdup_printf("tcp:127.0.0.1:%u", ntohs(address.sin_port));
}

/* The far end stays open here too, so that the line outlasts each program that uses it. */
static void open_pty(Device *device)
{
    int near_end;
    int far_end;
    g_assert_no_errno(openpty(&near_end, &far_end, NULL, NULL, NULL));
    device->address = g_strconcat("serial:", ttyname(far_end), NULL);
    add_link(device, near_end);
}

static const Model *find_model(const char *name)
{
    static const Model *const MODELS[] = {&dp832_model, &e36312a_model, &spd3303x_model,
                                          &k2400_model, &k2450_model,   &k34461a_model,
                                          &ca410_model};
    for (gsize i = 0; i < G_N_ELEMENTS(MODELS); i++) {
        if (g_str_equal(MODELS[i]->name, name))
            return MODELS[i];
    }
    g_error("the bench has no model %s", name);
}

Device *device_new(Bench *bench, const char *name, const json_t *plan)
{
    Device *device = g_new(Device, 1);
    *device = (Device){
        .bench = bench,
        .name = name,
        .model = find_model(plan_text(plan, "model")),
        .listener = -1,
        .links = g_ptr_array_new_with_free_func(free_link),
        .heard = json_array(),
        .probes = plan_text(plan, "probes"),
        .reply = g_string_new(NULL),
    };
    for (guint i = 0; i < DEVICE_MAX_OUTPUTS; i++) {
        const json_t *names = json_array_get(json_object_get(plan, "outputs"), i);
        device->outputs[i].rails = g_ptr_array_new();
        for (size_t n = 0; n < json_array_size(names); n++)
            g_ptr_array_add(device->outputs[i].rails,
                            rail_find(bench, json_string_value(json_array_get(names, n))));
    }
    verbs_prepare(device);
    (plan_flag(plan, "serial") ? open_pty : listen_on_loopback)(device);
    return device;
}

Device *device_find(const Bench *bench, const char *name)
{
    for (guint i = 0; i < bench->devices->len; i++) {
        Device *device = bench->devices->pdata[i];
        if (g_str_equal(device->name, name))
            return device;
    }
    g_error("the bench has no instrument %s", name);
}

void device_add_poll_fds(const Device *device, GArray *fds)
{
    struct pollfd each = {.fd = device->listener, .events = POLLIN};
    g_array_append_val(fds, each);
    for (guint i = 0; i < device->links->len; i++) {
        each.fd = ((const Link *)device->links->pdata[i])->fd;
        g_array_append_val(fds, each);
    }
}

void device_unplug(Device *device)
{
    g_ptr_array_set_size(device->links, 0);
    if (device->listener >= 0)
        close(device->listener);
    device->listener = -1;
}

static Trouble trouble_with(Device *device, const char *line)
{
    if (device->mute)
        return TROUBLE_MUTE;
    if (device->trouble == TROUBLE_NONE || !g_regex_match(device->trouble_on, line, 0, NULL))
        return TROUBLE_NONE;
    if (device->trouble_after == 0)
        return device->trouble;
    device->trouble_after--;
    return TROUBLE_NONE;
}

static void send_overdue(Link *link)
{
    /* A program that has gone is owed nothing. */
    if (link->overdue->len > 0 && write(link->fd, link->overdue->str, link->overdue->len) < 0)
        g_debug("a reply was lost: %s", g_strerror(errno));
    g_string_truncate(link->overdue, 0);
}

static void answer(Device *device, Link *link, const char *line, Trouble trouble)
{
    bench_catch_up(device->bench);
    json_array_append_new(device->heard, json_string(line));
    device->mute = trouble == TROUBLE_MUTE;
    if (trouble == TROUBLE_MUTE || trouble == TROUBLE_IGNORE)
        return;
    send_overdue(link);
    device->overloaded = trouble == TROUBLE_OVERLOAD;
    verbs_obey(device, line);
    if (device->reply->len == 0)
        return;
    g_string_append(link->overdue, trouble == TROUBLE_GARBAGE ? GARBAGE : device->reply->str);
    g_string_append(link->overdue, device->model->line_end);
    link->due_ns = trouble == TROUBLE_LATE ? device->bench->board->now_ns + LATE_NS : 0;
}

/* Tells whether the link is still up. */
static gboolean receive(Link *link)
{
    char bytes[256];
    ssize_t n;
    while ((n = read(link->fd, bytes, sizeof bytes)) > 0)
        g_string_append_len(link->input, bytes, n);
    return n < 0 && errno == EAGAIN;
}

/* Tells whether the device is still there. */
static gboolean answer_lines(Device *device, Link *link)
{
    const char *end;
    while ((end = strpbrk(link->input->str, "\r\n")) != NULL) {
        g_autofree char *line = g_strndup(link->input->str, (gsize)(end - link->input->str));
        Trouble trouble = trouble_with(device, g_strstrip(line));
        if (trouble == TROUBLE_HANG_UP)
            return FALSE;
        if (trouble == TROUBLE_HOLD) {
            device->trouble = TROUBLE_NONE;
            device->bench->held = TRUE;
            break;
        }
        g_string_erase(link->input, 0, end + 1 - link->input->str);
        if (*line != '\0')
            answer(device, link, line, trouble);
    }
    if (device->bench->board->now_ns >= link->due_ns)
        send_overdue(link);
    return TRUE;
}

void device_serve(Device *device)
{
    for (int fd; device->listener >= 0 && (fd = accept(device->listener, NULL, NULL)) >= 0;) {
        setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
        add_link(device, fd);
    }
    for (guint i = 0; i < device->links->len && !device->bench->held;) {
        Link *link = device->links->pdata[i];
        gboolean up = receive(link);
        if (!answer_lines(device, link))
            device_unplug(device);
        else if (!up)
            g_ptr_array_remove_index(device->links, i);
        else
            i++;
    }
}
