/* The commands backup and restore. */
#include "station/backup/backup.h"
#include "station/backup/restore.h"
#include "station/cli/commands.h"
#include "station/cli/interrupt.h"

static void add_trail(Block *facts, const AuditSummary *audit)
{
    block_add_fact(facts, "Audit entries", "%" G_GUINT64_FORMAT, audit->entries);
    block_add_fact(facts, "Last hash", "%s", audit->head);
}

static void answer_backup(Cli *cli, const Backup *backup)
{
    g_autoptr(Document) sheet = document_new();
    document_add_verdict(sheet, TONE_GOOD, "BACKED UP", "The copy was read back and checked.");
    Block *facts = document_add_facts(sheet);
    block_add_fact(facts, "File", "%s", cli->operands[0]);
    add_trail(facts, &backup->audit);
    document_add_list(sheet, "With the files", TONE_PLAIN, backup->files);
    document_add_list(sheet, "Warnings", TONE_CAUTION, backup->warnings);
    // clang-format off
    cli_answer(cli, json_pack("{s:o, s:I, s:I, s:o, s:o, s:o}",
                              "file", json_value_text(cli->operands[0]),
                              "bytes", (json_int_t)backup->bytes,
                              "entries", (json_int_t)backup->audit.entries,
                              "hash", json_value_text(backup->audit.head),
                              "files", json_value_texts(backup->files),
                              "warnings", json_value_texts(backup->warnings)),
               sheet);
    // clang-format on
}

ExitStatus command_backup(Cli *cli, GError **error)
{
    g_autoptr(Interrupt) interrupt = interrupt_catch();
    g_autoptr(Station) station = cli_parse(cli, NULL, NULL, error) ? cli_new_station(cli) : NULL;
    if (station == NULL || !station_make_folder(station, error))
        return EXIT_BY_ERROR;
    /* A mistake in the settings must not cost a night's backup. */
    g_autoptr(GError) mistake = NULL;
    station_read_settings(station, &mistake);
    g_autoptr(Backup) backup =
        backup_make(station, cli->operands[0], interrupt_cancellable(interrupt), error);
    if (backup == NULL)
        return EXIT_BY_ERROR;
    if (mistake != NULL)
        g_ptr_array_add(backup->warnings, g_strdup(mistake->message));
    answer_backup(cli, backup);
    cli_warn_if_empty(station, backup->audit.entries);
    return EXIT_DONE;
}

static void answer_restore(Cli *cli, const Restored *restored)
{
    g_autoptr(Document) sheet = document_new();
    document_add_verdict(sheet, TONE_GOOD, "RESTORED",
                         "What was stored after this backup is not in the database.");
    Block *facts = document_add_facts(sheet);
    add_trail(facts, &restored->audit);
    if (restored->kept != NULL)
        block_add_fact(facts, "What it replaced", "%s", restored->kept);
    document_add_list(sheet, "Files put back", TONE_PLAIN, restored->files);
    document_add_list(sheet, "Differing from the backup's, and left (see --replace-files)",
                      TONE_CAUTION, restored->differing);
    // clang-format off
    cli_answer(cli, json_pack("{s:o, s:I, s:o, s:o, s:o, s:o}",
                              "file", json_value_text(cli->operands[0]),
                              "entries", (json_int_t)restored->audit.entries,
                              "hash", json_value_text(restored->audit.head),
                              "kept", json_value_text(restored->kept),
                              "files", json_value_texts(restored->files),
                              "differing", json_value_texts(restored->differing)),
               sheet);
    // clang-format on
}

ExitStatus command_restore(Cli *cli, GError **error)
{
    gboolean replace_files = FALSE;
    const GOptionEntry options[] = {
        CLI_FLAG("replace-files", &replace_files,
                 "Also replace settings and products that differ from the backup's"),
        G_OPTION_ENTRY_NULL,
    };
    if (!cli_parse(cli, options, NULL, error))
        return EXIT_BY_ERROR;
    g_autoptr(Station) station = cli_new_station(cli);
    g_autoptr(Restored) restored = restore_backup(station, cli->operands[0], replace_files, error);
    if (restored == NULL)
        return EXIT_BY_ERROR;
    answer_restore(cli, restored);
    if (restored->kept == NULL && station_read_settings(station, NULL) &&
        station->mes->destinations->len > 0)
        cli_warn("its " STATION_SETTINGS " sends to an MES, as the same station. If this is a "
                 "rehearsal or a second station, take `mes` out of it");
    if (restored->audit.entries == 0 && restored->kept != NULL)
        cli_warn("that backup was empty. To undo this, restore %s/" STATION_DATABASE,
                 restored->kept);
    return EXIT_DONE;
}
