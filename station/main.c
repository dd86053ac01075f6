#include "station/cli/dispatch.h"

#include <signal.h>

int main(int argc, char **argv)
{
    /* A reader that goes away must not kill a run between power-up and power-down. */
    signal(SIGPIPE, SIG_IGN);
    /* The locale stays "C" on purpose: numbers are read and printed with a decimal point. */
    return (int)dispatch(argc, argv);
}
