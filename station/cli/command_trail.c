/* The commands that look back: history, audit and verify. */
#include "db/audit.h"
#include "inspection/identifier.h"
#include "reports/serial_history.h"
#include "station/cli/commands.h"
#include "station/lot_work.h"
#include "station/verify.h"

ExitStatus command_history(Cli *cli, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, NULL, error);
    g_autofree char *serial =
        station != NULL ? identifier_parse("serial", cli->operands[0], error) : NULL;
    g_autoptr(SerialHistory) history =
        serial != NULL ? serial_history_load(station->store, serial, error) : NULL;
    if (history == NULL)
        return EXIT_BY_ERROR;
    g_autoptr(Document) sheet = serial_history_sheet(history);
    cli_answer(cli, serial_history_json(history), sheet);
    return EXIT_DONE;
}

static void collect_entry(const AuditEntry *entry, gpointer list)
{
    json_t *object = json_pack("{s:I, s:o, s:o}", "entry", (json_int_t)entry->id, "what",
                               json_value_text(entry->what), "hash", json_value_text(entry->hash));
    json_array_append_new(list, json_value_with_signature(object, &entry->signature));
}

static void tell_entry(const AuditEntry *entry, gpointer cli)
{
    g_autofree char *signed_as = signature_describe(&entry->signature);
    /* On one line, so that no reason can pose as another entry. */
    g_autofree char *line = g_strdup_printf("%s. By %s", entry->what, signed_as);
    cli_tell(cli, "%6" G_GINT64_FORMAT "  %s\n", entry->id, g_strdelimit(line, "\n", ' '));
}

ExitStatus command_audit(Cli *cli, GError **error)
{
    g_autofree char *number = NULL;
    const GOptionEntry options[] = {CLI_VALUE("lot", &number, "LOT", "Only this lot's entries"),
                                    G_OPTION_ENTRY_NULL};
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autoptr(Lot) lot = NULL;
    if (station == NULL ||
        (number != NULL &&
         (lot = lot_work_load(station->store, number, DETAIL_VERDICTS, error)) == NULL))
        return EXIT_BY_ERROR;
    g_autoptr(json_t) list = json_array();
    if (!audit_visit(station->store, lot != NULL ? lot->id : 0,
                     cli->json ? collect_entry : tell_entry, cli->json ? (gpointer)list : cli,
                     error))
        return EXIT_BY_ERROR;
    if (cli->json)
        cli_answer_json(cli, json_pack("{s:O}", "entries", list));
    return EXIT_DONE;
}

static json_t *anchor_json(const AuditAnchor *anchor)
{
    if (anchor->entry == 0)
        return json_null();
    return json_pack("{s:I, s:o, s:o, s:o, s:I}", "entry", (json_int_t)anchor->entry, "at",
                     json_value_text(anchor->at), "what", json_value_text(anchor->what), "lot",
                     json_value_text(anchor->lot), "later_changes", (json_int_t)anchor->n_later);
}

ExitStatus command_verify(Cli *cli, GError **error)
{
    g_autofree char *hash = NULL;
    const GOptionEntry options[] = {
        CLI_VALUE("hash", &hash, "HASH",
                  "A document's hash, or one noted earlier, to be confirmed"),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(Station) station = cli_start(cli, options, error);
    g_autofree char *plain = hash != NULL ? g_strstrip(g_ascii_strdown(hash, -1)) : NULL;
    g_autoptr(Verification) result =
        station != NULL ? verify_store(station->store, plain, error) : NULL;
    if (result == NULL)
        return EXIT_BY_ERROR;

    gboolean ok = result->problems->len == 0;
    g_autoptr(Document) sheet = document_new();
    document_add_verdict(sheet, ok ? TONE_GOOD : TONE_BAD, ok ? "VERIFIED" : "FAILED",
                         ok ? "The audit trail is whole, and everything judges as it was stored."
                            : "The store is not as the station left it. Keep it, and compare it "
                              "with a backup.");
    document_add_list(sheet, NULL, TONE_BAD, result->problems);
    document_add_list(sheet, "Warnings", TONE_CAUTION, result->warnings);
    Block *facts = document_add_facts(sheet);
    if (result->anchor.entry != 0)
        block_add_fact(facts, "That hash", "entry %" G_GINT64_FORMAT " of %s: %s",
                       result->anchor.entry, result->anchor.at, result->anchor.what);
    block_add_fact(facts, "Audit entries", "%" G_GUINT64_FORMAT, result->audit.entries);
    block_add_fact(facts, "Lots", "%u", result->lots);
    block_add_fact(facts, "Records", "%" G_GUINT64_FORMAT, result->records);
    block_add_fact(facts, "Last hash", "%s", result->audit.head);
    // clang-format off
    cli_answer(cli, json_pack("{s:b, s:I, s:i, s:I, s:o, s:o, s:o, s:o}",
                              "ok", ok,
                              "entries", (json_int_t)result->audit.entries,
                              "lots", (int)result->lots,
                              "records", (json_int_t)result->records,
                              "hash", json_value_text(result->audit.head),
                              "confirmed", anchor_json(&result->anchor),
                              "problems", json_value_texts(result->problems),
                              "warnings", json_value_texts(result->warnings)),
               sheet);
    // clang-format on
    cli_warn_if_empty(station, result->audit.entries);
    return ok ? EXIT_DONE : EXIT_FAILED;
}
