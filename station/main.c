#include "station/cli/dispatch.h"

#include <locale.h>
#include <signal.h>

int main(int argc, char **argv)
{
    /* A reader that goes away must not kill a run between power-up and power-down. */
    signal(SIGPIPE, SIG_IGN);
    /* Nor must a limit on file sizes, which is a full disk by another name. */
    signal(SIGXFSZ, SIG_IGN);
    /* Not the user's locale: text is always UTF-8, and numbers always have a decimal point. */
    setlocale(LC_CTYPE, "C.UTF-8");
    return (int)dispatch(argc, argv);
}
