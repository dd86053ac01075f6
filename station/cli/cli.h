/* What every command shares: its arguments, the data folder, and the way that it answers. */
#pragma once

#include "inspection/product/product.h"
#include "reports/document.h"
#include "reports/json_value.h"
#include "station/station.h"

typedef enum {
    EXIT_DONE,      /* or pass, or accept */
    EXIT_FAILED,    /* or reject */
    EXIT_REFUSED,   /* the input; nothing was changed */
    EXIT_UNDECIDED, /* or a fault of the station */
} ExitStatus;

/* For a command to return once it has set its error. */
#define EXIT_BY_ERROR EXIT_UNDECIDED

typedef struct Cli Cli;

typedef struct {
    const char *name;     /* one word or two */
    const char *operands; /* such as "LOT FILE" */
    const char *summary;
    ExitStatus (*run)(Cli *cli, GError **error);
} Command;

struct Cli {
    const Command *command;
    GStrv arguments; /* the program's name and what follows the command's */
    char **operands; /* after cli_parse(): as many as the command names */
    gboolean json;
    gboolean answered; /* whether the one JSON object has been printed */
    char *data_dir;    /* as given; NULL for the default */
};

void cli_clear(Cli *cli);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cli, cli_clear)

/* An option with a value. It is taken as bytes, so that Chinese gets through in any locale. */
#define CLI_VALUE(name, variable, placeholder, help)                   \
    {                                                                  \
        name, 0, 0, G_OPTION_ARG_FILENAME, variable, help, placeholder \
    }
#define CLI_VALUES(name, variable, placeholder, help)                        \
    {                                                                        \
        name, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, variable, help, placeholder \
    }
#define CLI_FLAG(name, variable, help)                      \
    {                                                       \
        name, 0, 0, G_OPTION_ARG_NONE, variable, help, NULL \
    }

/* Parses the command's `options` (optional) and the common ones, and counts the operands.
 * `more_help` (optional) ends the text of --help. */
gboolean cli_parse(Cli *cli, const GOptionEntry *options, const char *more_help, GError **error);

/* Refuses an option that was not given. */
gboolean cli_need(const Cli *cli, const char *option, const char *value, GError **error);
gboolean cli_parse_count(const char *option, const char *text, guint *count, GError **error);

Station *cli_open_station(const Cli *cli, GError **error);
/* With nothing read or opened yet. */
Station *cli_new_station(const Cli *cli);
/* cli_parse(), then cli_open_station(). */
Station *cli_start(Cli *cli, const GOptionEntry *options, GError **error);
GStrv cli_product_names(const Cli *cli);
Product *cli_load_product(const Cli *cli, const char *name_or_path, GError **error);

/* The answer, on standard output. cli_answer_json() takes `object` over. */
void cli_answer_json(Cli *cli, json_t *object);
void cli_answer_document(const Document *document);
/* Whichever of the two was asked for. */
void cli_answer(Cli *cli, json_t *object, const Document *document);

/* For a command that would look fine on a mistyped folder, which it has only just made. */
void cli_warn_if_empty(const Station *station, guint64 n_audit_entries);

/* Text for a person: on standard output, or on standard error under --json. */
void cli_tell(const Cli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A line on standard error. */
void cli_warn(const char *format, ...) G_GNUC_PRINTF(1, 2);
