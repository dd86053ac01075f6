/* The `mes` commands that reach a destination. */
#include "reports/mes/mes_status.h"
#include "reports/mes/parked.h"
#include "station/cli/commands.h"
#include "station/cli/interrupt.h"
#include "station/cli/mes_options.h"
#include "station/mes_work.h"

/* Whoever pushes by hand wants more to be tried than the daemon does. */
#define MOST_FAILURES 200

typedef struct {
    const Station *station;
    const Destination *destination;
    GCancellable *cancellable;
    GThread *thread;
    Round round;
    GError *error;
} Errand;

static void errand_clear(gpointer data)
{
    Errand *errand = data;
    round_clear(&errand->round);
    g_clear_error(&errand->error);
}

/* All at once, so that one that stalls holds up no other. Returns an Errand for each. */
static GArray *run_errands(const MesOptions *options, GThreadFunc run, GCancellable *cancellable)
{
    GArray *errands = g_array_new(FALSE, TRUE, sizeof(Errand));
    g_array_set_clear_func(errands, errand_clear);
    g_array_set_size(errands, options->destinations->len);
    for (guint i = 0; i < errands->len; i++) {
        Errand *errand = &g_array_index(errands, Errand, i);
        errand->station = options->station;
        errand->destination = options->destinations->pdata[i];
        errand->cancellable = cancellable;
        errand->thread = g_thread_new("mes", run, errand);
    }
    for (guint i = 0; i < errands->len; i++)
        g_thread_join(g_array_index(errands, Errand, i).thread);
    return errands;
}

static gpointer make_round(gpointer data)
{
    Errand *errand = data;
    g_autoptr(Courier) courier =
        mes_work_new_courier(errand->station, errand->destination, &errand->error);
    if (courier != NULL)
        courier_make_round(courier, MOST_FAILURES, &errand->round, errand->cancellable);
    else
        round_fail(&errand->round, errand->error);
    return NULL;
}

static ExitStatus push(Cli *cli, const MesOptions *options, GCancellable *cancellable,
                       GError **error)
{
    g_autoptr(GArray) errands = run_errands(options, make_round, cancellable);
    guint64 sent = 0;
    gboolean smooth = TRUE;
    gboolean takes_simulated = FALSE;
    for (guint i = 0; i < errands->len; i++) {
        const Errand *errand = &g_array_index(errands, Errand, i);
        if (errand->round.trouble != NULL)
            cli_warn("%s: %s", errand->destination->name, errand->round.trouble);
        takes_simulated |= errand->destination->simulated;
        sent += errand->round.sent;
        smooth &= errand->round.trouble == NULL;
    }
    g_autoptr(MesStatus) status =
        mes_status_load(options->station->store, options->destinations, (MesScope){0}, error);
    if (status == NULL)
        return EXIT_BY_ERROR;
    json_t *object = mes_status_json(status);
    json_object_set_new(object, "sent", json_integer((json_int_t)sent));
    g_autoptr(Document) sheet = mes_status_sheet(status);
    document_add_paragraph(sheet, "Sent now: %" G_GUINT64_FORMAT, sent);
    if (smooth && sent == 0 && !takes_simulated)
        document_add_paragraph(sheet, "What is simulated goes only with --include-simulated.");
    cli_answer(cli, object, sheet);
    return smooth && status->total.pending == 0 ? EXIT_DONE : EXIT_UNDECIDED;
}

ExitStatus command_mes_push(Cli *cli, GError **error)
{
    g_autoptr(Interrupt) interrupt = interrupt_catch();
    g_auto(MesOptions) options = {0};
    if (!mes_options_start(cli, NULL, &options, error) ||
        !mes_options_need_destination(&options, error))
        return EXIT_BY_ERROR;
    return push(cli, &options, interrupt_cancellable(interrupt), error);
}

ExitStatus command_mes_retry(Cli *cli, GError **error)
{
    g_autoptr(Interrupt) interrupt = interrupt_catch();
    g_auto(MesOptions) options = {0};
    ParkedChoice choice = {0};
    guint count;
    if (!mes_options_start(cli, NULL, &options, error) ||
        (!g_str_equal(cli->operands[0], "all") &&
         !parked_parse_number(cli->operands[0], &choice.message_id, error)))
        return EXIT_BY_ERROR;
    choice.key = options.key;
    if (!parked_release(options.station->store, options.destinations, choice, &count, error) ||
        !mes_options_need_destination(&options, error))
        return EXIT_BY_ERROR;
    return push(cli, &options, interrupt_cancellable(interrupt), error);
}

static gpointer check(gpointer data)
{
    Errand *errand = data;
    mes_work_check(errand->station, errand->destination, errand->cancellable, &errand->error);
    return NULL;
}

ExitStatus command_mes_test(Cli *cli, GError **error)
{
    g_autoptr(Interrupt) interrupt = interrupt_catch();
    g_auto(MesOptions) options = {0};
    if (!mes_options_start(cli, NULL, &options, error) ||
        !mes_options_need_destination(&options, error))
        return EXIT_BY_ERROR;
    g_autoptr(GArray) errands = run_errands(&options, check, interrupt_cancellable(interrupt));
    g_autoptr(Document) sheet = document_new();
    json_t *list = json_array();
    gboolean all_ok = TRUE;
    for (guint i = 0; i < errands->len; i++) {
        const Errand *errand = &g_array_index(errands, Errand, i);
        const char *name = errand->destination->name;
        const char *trouble = errand->error != NULL ? errand->error->message : NULL;
        all_ok &= trouble == NULL;
        json_array_append_new(list,
                              json_pack("{s:o, s:b, s:o}", "name", json_value_text(name), "ok",
                                        trouble == NULL, "error", json_value_text(trouble)));
        if (trouble == NULL)
            document_add_paragraph(sheet, "%s: ok", name);
        else
            document_add_paragraph(sheet, "%s: FAILED: %s", name, trouble);
    }
    cli_answer(cli, json_pack("{s:b, s:o}", "ok", all_ok, "destinations", list), sheet);
    return all_ok ? EXIT_DONE : EXIT_FAILED;
}
