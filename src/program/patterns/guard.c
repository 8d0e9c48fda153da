#include "patterns/guard.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "output/escape.h"
#include "output/output.h"
#include "output/status.h"

enum { SECONDS_BETWEEN_CHECKS = 1, NAME_ROOM = 1024 };

static struct {
    atomic_bool active, ending;
    list_file file;
    char message[NAME_ROOM + 256]; /* made beforehand, as a signal handler cannot format */
    struct sigaction old_bus, old_segv;
} guard;

void guard_check(void)
{
    if (!guard.active || !list_file_changed(&guard.file))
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
    guard_check();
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
    guard.active = true;
    output_check_with(guard_check);
    handle(SIGBUS, on_fault, &guard.old_bus);
    handle(SIGSEGV, on_fault, &guard.old_segv);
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
