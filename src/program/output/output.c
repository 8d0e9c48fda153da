#include "output/output.h"

#include <errno.h>
#include <pthread.h>
#include <unistd.h>

#include "system/calls.h"

enum {
    GATHER_ROOM = 64 << 10,
    DIRECT_LENGTH = 16 << 10 /* from here on, a system call costs less than a copy */
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
    int failure; /* an errno */
    bool started, terminal, widened;
    void (*check)(void);
    size_t length;
    char gathered[GATHER_ROOM];
} output;

static void send_bytes(const void *bytes, size_t length)
{
    if (output.check)
        output.check();
    if (length >= DIRECT_LENGTH && !output.widened) {
        output.widened = true;
        system_widen_pipe(STDOUT_FILENO);
    }
    if (!output.failure && !write_fully(STDOUT_FILENO, bytes, length))
        output.failure = errno;
}

static void send_gathered(void)
{
    send_bytes(output.gathered, output.length);
    output.length = 0;
}

static bool unlock_and_check(void)
{
    bool fine = !output.failure;
    pthread_mutex_unlock(&lock);
    return fine;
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

void output_check_with(void (*check)(void))
{
    output.check = check;
}

int output_close(void)
{
    /* A network file system may report a failed write only on closing. */
    if (output_flush() && output.started && close(STDOUT_FILENO) != 0 && errno != EINTR)
        flush_and_fail(errno);
    return output.failure;
}
