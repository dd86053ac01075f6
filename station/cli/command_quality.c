#include "db/quality_rows.h"
#include "reports/quality/page.h"
#include "station/cli/commands.h"

#define SUBJECT_OPTIONS(options)                                                    \
    CLI_VALUE("product", &(options).product, "PRODUCT", "A product's name"),        \
        CLI_VALUE("slot", &(options).slot, "NAME", "Only this slot of the daemon"), \
        CLI_FLAG("simulated", &(options).simulated, "Simulated records, and no real ones")

#define FILTER_OPTIONS(options)                                                                  \
    SUBJECT_OPTIONS(options),                                                                    \
        CLI_VALUE("from", &(options).from, "DATE", "From this UTC day, or ISO 8601 time"),       \
        CLI_VALUE("to", &(options).to, "DATE", "Through this day, or before this time"),         \
        CLI_VALUE("operator", &(options).operator_name, "NAME", "Only what this person tested"), \
        CLI_VALUE("sequence", &(options).sequence, "NAME", "backlight, for bare backlights")

#define NEWEST_OPTION(options)                  \
    CLI_VALUE("newest", &(options).newest, "N", \
              "The most units to take; " G_STRINGIFY(QUALITY_USUAL_NEWEST) " by default")

static gboolean has_records(Store *store, gboolean simulated)
{
    g_auto(GStrv) products = quality_rows_products(store, simulated, NULL);
    return products != NULL && products[0] != NULL;
}

/* `entries` point into `options`. */
static ExitStatus show(Cli *cli, QualityFiller *fill, const GOptionEntry *entries,
                       const QualityOptions *options, GError **error)
{
    g_autoptr(Station) station = cli_start(cli, entries, error);
    if (station == NULL)
        return EXIT_BY_ERROR;
    g_auto(QualityRequest) request = {.store = station->store, .data_dir = station->data_dir};
    g_auto(QualityPage) page = {0};
    if (!quality_request_read(&request, options, error) ||
        !quality_page_make(&page, fill, &request, error))
        return EXIT_BY_ERROR;
    cli_answer(cli, g_steal_pointer(&page.json), page.document);
    if (!options->simulated && !has_records(station->store, FALSE) &&
        has_records(station->store, TRUE))
        cli_tell(cli, "\nAll the records here are simulated. Add --simulated to see them.\n");
    return EXIT_DONE;
}

ExitStatus command_quality_yield(Cli *cli, GError **error)
{
    g_auto(QualityOptions) options = {0};
    const GOptionEntry entries[] = {
        FILTER_OPTIONS(options),
        CLI_VALUE("subgroup", &options.subgroup, "N", "The units in each point of the p chart"),
        G_OPTION_ENTRY_NULL,
    };
    return show(cli, quality_yield, entries, &options, error);
}

ExitStatus command_quality_lots(Cli *cli, GError **error)
{
    g_auto(QualityOptions) options = {0};
    const GOptionEntry entries[] = {FILTER_OPTIONS(options), G_OPTION_ENTRY_NULL};
    return show(cli, quality_lots, entries, &options, error);
}

ExitStatus command_quality_defects(Cli *cli, GError **error)
{
    g_auto(QualityOptions) options = {0};
    const GOptionEntry entries[] = {FILTER_OPTIONS(options), G_OPTION_ENTRY_NULL};
    return show(cli, quality_defects, entries, &options, error);
}

ExitStatus command_quality_capability(Cli *cli, GError **error)
{
    g_auto(QualityOptions) options = {0};
    const GOptionEntry entries[] = {FILTER_OPTIONS(options), NEWEST_OPTION(options),
                                    G_OPTION_ENTRY_NULL};
    return show(cli, quality_capability, entries, &options, error);
}

ExitStatus command_quality_charts(Cli *cli, GError **error)
{
    g_auto(QualityOptions) options = {0};
    const GOptionEntry entries[] = {
        FILTER_OPTIONS(options),
        NEWEST_OPTION(options),
        CLI_VALUE("measurement", &options.measurement, "NAME", "Such as vop_optimum"),
        CLI_VALUE("subgroup", &options.subgroup, "N",
                  "Units in a subgroup; " G_STRINGIFY(QUALITY_USUAL_SUBGROUP) " by default"),
        G_OPTION_ENTRY_NULL,
    };
    return show(cli, quality_charts, entries, &options, error);
}

ExitStatus command_quality_drift(Cli *cli, GError **error)
{
    g_auto(QualityOptions) options = {0};
    const GOptionEntry entries[] = {SUBJECT_OPTIONS(options), G_OPTION_ENTRY_NULL};
    return show(cli, quality_drift, entries, &options, error);
}
