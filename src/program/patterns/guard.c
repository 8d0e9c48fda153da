#include "patterns/guard.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "output/escape.h"
#include "output/output.h"
#include "output/status.h"
#include "system/libc.h"

enum { SECONDS_BETWEEN_CHECKS = 1, NAME_ROOM = 1024 };

/* Files are stamped by a clock that ticks at least this often. */
enum { STAMP_NANOSECONDS = 10 * 1000 * 1000 };

static struct {
    atomic_bool active, ending;
    list_file file;
    uint64_t checksum;
    _Atomic uint64_t sound_at; /* a time of change at which the content is known to be ours, or 0 */
    char message[NAME_ROOM + 256]; /* made beforehand, as a signal handler cannot format */
    struct sigaction old_bus, old_segv;
} guard;

static uint64_t nanoseconds(struct timespec time)
{
    return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

/* A change so recent that the next could get the same stamp tells nothing later on. */
static void note_sound(uint64_t changed, struct timespec asked)
{
    bool recent = nanoseconds(asked) - changed < STAMP_NANOSECONDS;
    guard.sound_at = recent ? 0 : changed;
}

/* Every version of the format ends with the checksum of all before it. */
static size_t checked_length(void)
{
    return guard.file.mapped - sizeof guard.checksum;
}

static uint64_t stored_checksum(void)
{
    uint64_t checksum;
    memcpy(&checksum, guard.file.text.bytes + checked_length(), sizeof checksum);
    return little_endian_64(checksum);
}

/* cp -p and rsync --inplace put back the time of writing, but nothing can put back the time of
 * change. A rename, a new link or a chmod moves that too, so then the content decides. After a
 * fault it cannot be read safely, and needs no reading. */
static bool has_changed(bool faulted)
{
    const list_file *file = &guard.file;
    struct timespec asked;
    struct stat status;
    if (clock_gettime(CLOCK_REALTIME, &asked) != 0 || fstat(file->descriptor, &status) != 0)
        return false;
    file_times now = system_file_times(&status);
    uint64_t changed = nanoseconds(now.changed);
    if ((uint64_t)status.st_size != file->mapped ||
        nanoseconds(now.written) != nanoseconds(file->times.written))
        return true;
    if (faulted)
        return changed != nanoseconds(file->times.changed);
    if (changed == guard.sound_at)
        return false;
    if (stored_checksum() != guard.checksum ||
        XXH3_64bits(file->text.bytes, checked_length()) != guard.checksum)
        return true;
    note_sound(changed, asked);
    return false;
}

static void check(bool faulted)
{
    if (!guard.active || !has_changed(faulted))
        return;
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    while (atomic_exchange(&guard.ending, true))
        pause(); /* another thread is giving the message */
    while (write(STDERR_FILENO, guard.message, strlen(guard.message)) < 0 && errno == EINTR)
        continue;
    _exit(STATUS_ERROR);
}

void guard_check(void)
{
    check(false);
}

static void on_tick(int number)
{
    (void)number;
    int cause = errno;
    guard_check();
    errno = cause;
}

/* A fault with another cause takes its usual course. */
static void on_fault(int number)
{
    check(true);
    sigaction(number, number == SIGBUS ? &guard.old_bus : &guard.old_segv, NULL);
    raise(number);
}

static void handle(int number, void (*handler)(int), struct sigaction *old)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, old);
}

/* In processor time, so that a program that waits is not woken. 0 stops the ticks. */
static void tick_every(time_t seconds)
{
    struct timeval period = {.tv_sec = seconds};
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
}

void guard_begin(const list_file *file)
{
    if (file->mapped == 0)
        return;
    char name[NAME_ROOM];
    escape_message(name, sizeof name, file->name, strlen(file->name));
    snprintf(guard.message, sizeof guard.message,
             "trawl: %s: the saved dictionary changed while in use, so results are incomplete; "
             "replace it with 'trawl compile' or mv, not in place\n",
             name);
    guard.file = *file;
    guard.sound_at = nanoseconds(file->times.changed);
    guard.active = true;
    output_check_with(guard_check);
    handle(SIGBUS, on_fault, &guard.old_bus);
    handle(SIGSEGV, on_fault, &guard.old_segv);
    guard.checksum = stored_checksum();
    handle(SIGVTALRM, on_tick, NULL);
    tick_every(SECONDS_BETWEEN_CHECKS);
}

void guard_end(void)
{
    guard_check();
    if (!atomic_exchange(&guard.active, false))
        return;
    output_check_with(NULL);
    tick_every(0);
    sigaction(SIGBUS, &guard.old_bus, NULL);
    sigaction(SIGSEGV, &guard.old_segv, NULL);
}
