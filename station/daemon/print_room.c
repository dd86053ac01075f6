#include "station/daemon/print_room.h"

#include "inspection/input_error.h"
#include "station/cli/cli.h"
#include "station/locking.h"

#include <gio/gio.h>
#include <sys/resource.h>

/* It is this very program, even after an upgrade has replaced its file. */
#define PROGRAM "/proc/self/exe"
#define COMPLAINT "lcdqc: "
/* The slots come first. */
#define NICENESS 5
#define MOST_CPU_SECONDS 120

static GStrv spell_command(const Station *station, const DocumentRequest *request)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add(words, PROGRAM);
    if (request->paper != PAPER_LOT_REPORT)
        g_strv_builder_add(words, "print");
    g_strv_builder_add_many(words, paper_name(request->paper), "--data", station->data_dir,
                            "--format", request->is_pdf ? "pdf" : "html", "--language",
                            edition_name(request->language), "--output=-", NULL);
    g_autofree char *cartons = g_strdup_printf("--cartons=%u", request->cartons);
    if (request->paper == PAPER_LABELS && request->cartons > 0)
        g_strv_builder_add(words, cartons);
    g_strv_builder_add_many(words, "--", request->subject, NULL);
    return g_strv_builder_end(words);
}

static void restrain(gpointer unused G_GNUC_UNUSED)
{
    setpriority(PRIO_PROCESS, 0, NICENESS);
    setrlimit(RLIMIT_CPU, &(struct rlimit){MOST_CPU_SECONDS, MOST_CPU_SECONDS});
}

static void explain_failure(GSubprocess *child, GBytes *said, GError **error)
{
    g_autofree char *text =
        g_bytes_get_size(said) > 0
            ? g_utf8_make_valid(g_bytes_get_data(said, NULL), (gssize)g_bytes_get_size(said))
            : g_strdup("it ended without a word");
    const char *complaint = strstr(g_strchomp(text), COMPLAINT);
    const char *cause = complaint != NULL ? complaint + strlen(COMPLAINT) : text;
    if (g_subprocess_get_if_exited(child) && g_subprocess_get_exit_status(child) == EXIT_REFUSED)
        input_refuse(error, "%s", cause);
    else
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, "the document could not be made: %s",
                    cause);
}

GBytes *print_room_make(const Station *station, const DocumentRequest *request, GError **error)
{
    static GMutex turn;
    HOLD_LOCK(&turn);
    g_auto(GStrv) command = spell_command(station, request);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_child_setup(launcher, restrain, NULL, NULL);
    g_autoptr(GSubprocess) child =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)command, error);
    g_autoptr(GBytes) document = NULL;
    g_autoptr(GBytes) said = NULL;
    if (child == NULL || !g_subprocess_communicate(child, NULL, NULL, &document, &said, error))
        return NULL;
    if (g_subprocess_get_successful(child))
        return g_steal_pointer(&document);
    explain_failure(child, said, error);
    return NULL;
}
