#include "reports/mes/message_postgresql.h"
#include "station/cli/commands.h"

ExitStatus command_mes_postgresql_schema(Cli *cli, GError **error)
{
    if (!cli_parse(cli, NULL, "Pipe it into psql, as the database's owner.", error))
        return EXIT_BY_ERROR;
    /* A resource always ends with a NUL. */
    g_autoptr(GBytes) schema = message_postgresql_schema();
    const char *sql = g_bytes_get_data(schema, NULL);
    if (cli->json)
        cli_answer_json(cli, json_pack("{s:s}", "sql", sql));
    else
        fputs(sql, stdout);
    return EXIT_DONE;
}
