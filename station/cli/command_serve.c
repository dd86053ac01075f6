#include "db/person_rows.h"
#include "inspection/input_error.h"
#include "station/cli/commands.h"
#include "station/cli/interrupt.h"
#include "station/daemon/service.h"
#include "station/http/server.h"

#include <signal.h>
#include <unistd.h>

#define USUAL_ADDRESS "127.0.0.1:8080"

typedef struct {
    char *listen;
    GStrv fixtures;
    char *certificate;
    char *key;
    gboolean open;
} ServeOptions;

static void serve_options_clear(ServeOptions *options)
{
    g_free(options->listen);
    g_strfreev(options->fixtures);
    g_free(options->certificate);
    g_free(options->key);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ServeOptions, serve_options_clear)

static gboolean choose_slots(Station *station, char **fixtures, GError **error)
{
    ServeSettings *settings = &station->serve;
    if (fixtures == NULL && settings->slots->len > 0)
        return TRUE;
    if (fixtures != NULL && g_strv_length(fixtures) >= SERVE_MAX_SLOTS)
        return input_refuse(error, "a station has at most %d slots", SERVE_MAX_SLOTS);
    g_ptr_array_set_size(settings->slots, 0);
    if (fixtures == NULL)
        serve_settings_add_slot(settings, "1", station->fixture != NULL ? station->fixture : "sim");
    for (char **fixture = fixtures; fixture != NULL && *fixture != NULL; fixture++) {
        g_autofree char *name = g_strdup_printf("%u", settings->slots->len + 1);
        g_autofree char *path = g_canonicalize_filename(*fixture, NULL);
        if (!g_str_equal(*fixture, SERVE_BENCH))
            serve_settings_add_slot(settings, name, g_str_equal(*fixture, "sim") ? *fixture : path);
    }
    serve_settings_add_slot(settings, SERVE_BENCH, SERVE_BENCH);
    return TRUE;
}

/* What is not given comes from station.yaml. */
static gboolean complete_options(const Station *station, ServeOptions *options, GError **error)
{
    const ServeSettings *settings = &station->serve;
    if (options->listen == NULL)
        options->listen = g_strdup(settings->listen != NULL ? settings->listen : USUAL_ADDRESS);
    if ((options->certificate == NULL) != (options->key == NULL))
        return input_refuse(error, "--tls-certificate and --tls-key go together");
    if (options->certificate == NULL && settings->tls_certificate != NULL) {
        options->certificate = station_resolve_path(station, settings->tls_certificate);
        options->key = station_resolve_path(station, settings->tls_key);
    }
    return TRUE;
}

static void announce(Cli *cli, const Station *station, const Server *server)
{
    g_autoptr(GPtrArray) people = person_rows_load(station->store, NULL);
    gboolean needs_setup = people != NULL && people->len == 0;
    if (server_is_exposed(server))
        cli_warn("without TLS, PINs and passwords cross the network as plain text");
    if (cli->json)
        cli_answer_json(
            cli, json_pack("{s:s, s:b}", "url", server_url(server), "needs_setup", needs_setup));
    else
        cli_tell(cli, "The screen is at %s%s\n", server_url(server),
                 needs_setup ? " and starts by setting up the first engineer." : "");
    fflush(stdout);
}

/* The browser must neither inherit the blocked signals, nor end at this terminal's Ctrl-C. */
static void set_free(G_GNUC_UNUSED gpointer data)
{
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setsid();
}

static void open_browser(const char *url)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
    g_subprocess_launcher_set_child_setup(launcher, set_free, NULL, NULL);
    g_autoptr(GSubprocess) opener =
        g_subprocess_launcher_spawn(launcher, NULL, "xdg-open", url, NULL);
    if (opener == NULL)
        cli_warn("there is no xdg-open to start a browser, so open %s yourself", url);
}

static void sweep(gpointer server)
{
    server_sweep(server);
}

ExitStatus command_serve(Cli *cli, GError **error)
{
    g_autoptr(Interrupt) interrupt = interrupt_catch();
    service_prepare_process();
    g_auto(ServeOptions) options = {0};
    const GOptionEntry entries[] = {
        CLI_VALUE("listen", &options.listen, "ADDRESS:PORT", "By default " USUAL_ADDRESS),
        CLI_VALUES("fixture", &options.fixtures, "sim|FILE|bench",
                   "Once for each slot, instead of those in station.yaml"),
        CLI_VALUE("tls-certificate", &options.certificate, "FILE", "PEM, to serve HTTPS"),
        CLI_VALUE("tls-key", &options.key, "FILE", "Its key"),
        CLI_FLAG("open", &options.open, "Open the screen in this desktop's browser"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, entries, error);
    if (station == NULL || !choose_slots(station, options.fixtures, error) ||
        !complete_options(station, &options, error))
        return EXIT_BY_ERROR;
    g_autoptr(Daemon) daemon = daemon_new(station, error);
    ServerOptions where = {options.listen, options.certificate, options.key};
    g_autoptr(Server) server = daemon != NULL ? server_start(daemon, &where, error) : NULL;
    if (server == NULL)
        return EXIT_BY_ERROR;

    daemon_launch(daemon);
    announce(cli, station, server);
    if (options.open)
        open_browser(server_url(server));
    service_run(daemon, interrupt_cancellable(interrupt), sweep, server);
    return EXIT_DONE;
}
