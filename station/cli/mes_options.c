#include "station/cli/mes_options.h"

#include "inspection/input_error.h"

void mes_options_clear(MesOptions *options)
{
    g_free(options->name);
    g_free(options->url);
    g_free(options->format);
    g_clear_pointer(&options->destinations, g_ptr_array_unref);
    g_clear_pointer(&options->by_url, destination_free);
    g_clear_pointer(&options->station, station_close);
}

/* Forgetting --format must not turn a destination from XML to JSON. */
static gboolean recall_format(MesOptions *options, GError **error)
{
    g_autoptr(GPtrArray) rows = destination_rows_load(options->station->store, error);
    if (rows == NULL)
        return FALSE;
    const DestinationRow *row = destination_rows_find(rows, options->by_url->key);
    if (row == NULL || options->format != NULL)
        return TRUE;
    destination_free(options->by_url);
    options->by_url = destination_new_for_url(options->url, row->format, error);
    return options->by_url != NULL;
}

static Destination *find_chosen(MesOptions *options, GError **error)
{
    if (options->by_url != NULL)
        return recall_format(options, error) ? options->by_url : NULL;
    Destination *destination = mes_settings_find(options->station->mes, options->name);
    if (destination == NULL)
        input_refuse(error, STATION_SETTINGS " has no destination %s", options->name);
    return destination;
}

static gboolean choose(MesOptions *options, GError **error)
{
    options->destinations = g_ptr_array_new();
    if (options->name == NULL && options->url == NULL) {
        g_ptr_array_extend(options->destinations, options->station->mes->destinations, NULL, NULL);
    } else {
        Destination *chosen = find_chosen(options, error);
        if (chosen == NULL)
            return FALSE;
        options->key = chosen->key;
        g_ptr_array_add(options->destinations, chosen);
    }
    for (guint i = 0; i < options->destinations->len; i++)
        ((Destination *)options->destinations->pdata[i])->simulated |= options->simulated;
    return options->format == NULL || options->url != NULL || options->destinations->len == 0 ||
           input_refuse(error, "--format goes with --url; " STATION_SETTINGS " sets the others'");
}

gboolean mes_options_start(Cli *cli, const GOptionEntry *entries, MesOptions *options,
                           GError **error)
{
    const GOptionEntry alone[] = {MES_OPTIONS(*options), G_OPTION_ENTRY_NULL};
    if (!cli_parse(cli, entries != NULL ? entries : alone, NULL, error))
        return FALSE;
    if (options->name != NULL && options->url != NULL)
        return input_refuse(error, "give --destination or --url, not both");
    if (options->url != NULL &&
        (options->by_url = destination_new_for_url(options->url, options->format, error)) == NULL)
        return FALSE;
    options->station = cli_open_station(cli, error);
    return options->station != NULL && choose(options, error);
}

gboolean mes_options_need_destination(const MesOptions *options, GError **error)
{
    return options->destinations->len > 0 ||
           input_refuse(error, "there is nowhere to send to: give --url, or name a destination "
                               "under mes in " STATION_SETTINGS);
}
