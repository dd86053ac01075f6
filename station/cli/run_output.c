#include "station/cli/run_output.h"

#include "inspection/lot/lot_standing.h"

void run_output_step(const RecordStep *step, gpointer cli)
{
    cli_tell(cli, "%-18s%s%s%s\n", step->name, step_verdict_name(step->verdict),
             step->note != NULL ? ": " : "", step->note != NULL ? step->note : "");
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *reading = step->measurements->pdata[i];
        g_autofree char *limit = limit_describe(reading->limit, reading->unit);
        int unit_padding = 6 - (int)g_utf8_strlen(reading->unit, -1);
        cli_tell(cli, "    %-24s%9s %s%*s %s\n", reading->name,
                 decimal_text_padded(reading->value, reading->places).text, reading->unit,
                 unit_padding, "", limit);
    }
}

void run_output_instruments(const Cli *cli, const Record *record)
{
    for (guint i = 0; i < record->instruments->len; i++) {
        const RecordInstrument *instrument = record->instruments->pdata[i];
        g_autofree char *calibration = record_instrument_describe_calibration(instrument);
        if (instrument->overdue || !cli->json)
            cli_tell(cli, "%-18s%s (%s)\n", instrument->role, instrument->identity, calibration);
    }
}

void run_output_verdict(const Cli *cli, const Record *record, const Lot *lot)
{
    g_autofree char *verdict = g_ascii_strup(verdict_name(record->verdict), -1);
    const char *worst = defect_class_name(record_worst_class(record));
    cli_tell(cli, "\n%s%s%s: %s %s, record %" G_GINT64_FORMAT "%s\n", verdict,
             worst != NULL ? ", " : "", worst != NULL ? worst : "", record->product->name,
             record->serial, record->id, record->simulated ? " (SIMULATED)" : "");
    g_autoptr(GPtrArray) reasons = record_reasons(record);
    for (guint i = 0; i < reasons->len; i++)
        cli_tell(cli, "  %s\n", (const char *)reasons->pdata[i]);
    if (lot == NULL)
        return;

    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    g_autofree char *why = lot_standing_explain(standing);
    cli_tell(cli, "Lot %s: %u of %u units drawn. %s\n", lot->number, standing->units->len,
             standing->sample_size, why);
}

void run_output_killed(const GPtrArray *records)
{
    for (guint i = 0; i < records->len; i++) {
        const Record *record = records->pdata[i];
        cli_warn("the run of %s that began at %s never finished, and is now stored as %s, record "
                 "%" G_GINT64_FORMAT,
                 record->serial, record->started_at, verdict_name(record->verdict), record->id);
    }
}

gboolean run_output_slot_troubles(Slot *slot)
{
    g_autoptr(GError) untraced = NULL;
    g_autoptr(GError) not_off = NULL;
    if (!slot_finish_trace(slot, &untraced))
        cli_warn("%s", untraced->message);
    if (!slot_check_off(slot, &not_off))
        cli_warn("%s", not_off->message);
    return untraced == NULL && not_off == NULL;
}
