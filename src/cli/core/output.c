#include "cli/core/output.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/core/message.h"
#include "cli/core/options.h"
#include "cli/core/watch.h"

enum {
    GATHER_ROOM = 64 << 10,
    DIRECT_LENGTH = 16 << 10, /* from here on, a system call costs less than a copy */
    PIPE_ROOM = 1 << 20,      /* the most that Linux gives by default; it starts at 64 KiB */
    STATUS_CLOSED_PIPE = 128 + SIGPIPE /* what a shell shows when the signal is not ignored */
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
    int failure; /* an errno */
    bool reported, started, terminal, widened;
    size_t length;
    char gathered[GATHER_ROOM];
} output;

bool write_fully(int descriptor, const void *bytes, size_t length)
{
    for (const char *at = bytes; length > 0;) {
        ssize_t written = write(descriptor, at, length);
        if (written > 0) {
            at += written;
            length -= (size_t)written;
        } else if (written == 0) {
            errno = ENOSPC;
            return false;
        } else if (errno == EAGAIN) {
            struct pollfd ready = {.fd = descriptor, .events = POLLOUT};
            if (poll(&ready, 1, -1) < 0 && errno != EINTR)
                return false;
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

static void send_bytes(const void *bytes, size_t length)
{
    watch_check();
    if (length >= DIRECT_LENGTH && !output.widened) {
        /* A wider pipe saves most switches between writer and reader. All else refuses this. */
        output.widened = true;
        fcntl(STDOUT_FILENO, F_SETPIPE_SZ, PIPE_ROOM);
    }
    if (!output.failure && !write_fully(STDOUT_FILENO, bytes, length))
        output.failure = errno;
}

static void send_gathered(void)
{
    send_bytes(output.gathered, output.length);
    output.length = 0;
}

/* Reports outside the lock, since a message flushes output. */
static bool unlock_and_check(void)
{
    int failure = output.failure;
    bool news = failure && failure != EPIPE && !output.reported;
    output.reported |= news;
    pthread_mutex_unlock(&lock);
    if (news)
        report_error("%s: %s; results are incomplete",
                     failure == ENOMEM ? "out of memory" : "cannot write to standard output",
                     strerror(failure));
    return !failure;
}

bool output_write(const void *bytes, size_t length)
{
    pthread_mutex_lock(&lock);
    if (length > 0 && !output.started) {
        output.started = true;
        output.terminal = output_is_terminal();
    }
    if (length >= DIRECT_LENGTH || output.terminal) {
        send_gathered();
        send_bytes(bytes, length);
    } else if (length > 0) {
        if (length > GATHER_ROOM - output.length)
            send_gathered();
        memcpy(output.gathered + output.length, bytes, length);
        output.length += length;
    }
    return unlock_and_check();
}

static bool flush_and_fail(int failure)
{
    pthread_mutex_lock(&lock);
    send_gathered();
    if (!output.failure)
        output.failure = failure;
    return unlock_and_check();
}

bool output_buffer(buffer *out)
{
    size_t length = out->length;
    out->length = 0;
    return out->failed ? flush_and_fail(ENOMEM) : output_write(out->bytes, length);
}

bool output_flush(void)
{
    return flush_and_fail(0);
}

bool output_is_terminal(void)
{
    return isatty(STDOUT_FILENO);
}

int output_close(int status)
{
    /* A network file system may report a failed write only on closing. */
    if (output_flush() && output.started && close(STDOUT_FILENO) != 0 && errno != EINTR)
        flush_and_fail(errno);
    return !output.failure ? status : output.failure == EPIPE ? STATUS_CLOSED_PIPE : STATUS_ERROR;
}

bool color_wanted(color_choice choice, int descriptor)
{
    if (choice != COLOR_AUTO)
        return choice == COLOR_ALWAYS;
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0) &&
           isatty(descriptor);
}

size_t terminal_width(int descriptor)
{
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}
