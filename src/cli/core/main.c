#include <signal.h>

#include "cli/core/commands.h"
#include "cli/core/output.h"
#include "cli/core/progress.h"

int main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN); /* so that a limit on file size is a failed write, with a message */
    int status = run_command_line(argc, argv);
    progress_end();
    return output_close(status);
}
