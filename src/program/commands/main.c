#include <errno.h>
#include <signal.h>

#include "commands/commands.h"
#include "output/message.h"
#include "output/output.h"
#include "output/progress.h"

enum { STATUS_CLOSED_PIPE = 128 + SIGPIPE }; /* what a shell shows when the signal is not ignored */

static int close_output(int status)
{
    int failure = output_close();
    if (failure == 0)
        return status;
    if (failure == EPIPE)
        return STATUS_CLOSED_PIPE;
    report_error("%s: %s; results are incomplete",
                 failure == ENOMEM ? "out of memory" : "cannot write to standard output",
                 strerror(failure));
    return STATUS_ERROR;
}

int main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN); /* so that a limit on file size is a failed write, with a message */
    int status = run_command_line(argc, argv);
    progress_end();
    return close_output(status);
}
