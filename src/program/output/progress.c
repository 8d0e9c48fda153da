/* The bar is drawn with carriage returns and spaces alone, which every terminal knows. The cursor
 * rests at the start of its line, so that whatever else is printed there covers it. */
#include "output/progress.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "output/output.h"

enum { FIRST_DELAY_MS = 1000, REDRAW_MS = 100, LINE_ROOM = 80, FIGURES_WIDTH = 56 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool active;
static atomic_uint shown_length; /* 0 while the bar is not on the screen */
static _Atomic uint64_t done;
static uint64_t total, start_ms, next_draw_ms;

static uint64_t now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

/* Replaces what is shown. It is safe in a signal handler. */
static void show(const char *text, unsigned length)
{
    unsigned before = atomic_exchange(&shown_length, length);
    unsigned covered = before > length ? before : length;
    if (covered == 0)
        return;
    char line[LINE_ROOM + 2];
    memset(line, ' ', sizeof line);
    memcpy(line + 1, text, length);
    line[0] = line[covered + 1] = '\r';
    write_fully(STDERR_FILENO, line, covered + 2);
}

static void erase_and_die(int signal_number)
{
    show("", 0);
    raise(signal_number);
}

static void erase_on_signals(void)
{
    static const int fatal[] = {SIGINT, SIGTERM, SIGPIPE};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction old, erasing = {.sa_handler = erase_and_die, .sa_flags = SA_RESETHAND};
        if (sigaction(fatal[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(fatal[i], &erasing, NULL);
    }
}

static void draw(uint64_t elapsed_ms)
{
    static const char filled[] = "########################", empty[] = "------------------------";
    uint64_t bytes = done;
    size_t width = terminal_width(STDERR_FILENO);
    width = width < LINE_ROOM ? width : LINE_ROOM;
    size_text amount = describe_size(bytes);
    size_text speed = describe_size((uint64_t)((double)bytes * 1000 / (double)elapsed_ms));
    char text[2 * LINE_ROOM];
    if (bytes == 0 || bytes > total) {
        snprintf(text, sizeof text, "%s  %s/s", amount.text, speed.text);
    } else {
        double share = (double)bytes / (double)total;
        uint64_t seconds = (uint64_t)((double)elapsed_ms / 1000 * (1 - share) / share + 0.5);
        int cells = width > FIGURES_WIDTH + 8 ? (int)width - FIGURES_WIDTH : 8;
        int full = (int)(share * cells);
        snprintf(text, sizeof text, "[%.*s%.*s] %3d%%  %s of %s  %s/s  %u:%02u left", full, filled,
                 cells - full, empty, (int)(share * 100), amount.text, describe_size(total).text,
                 speed.text, (unsigned)(seconds / 60), (unsigned)(seconds % 60));
    }
    if (shown_length == 0)
        erase_on_signals();
    show(text, (unsigned)strnlen(text, width - 1));
}

static bool in_background(void)
{
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

void progress_begin(uint64_t total_bytes)
{
    if (!isatty(STDERR_FILENO) || output_is_terminal())
        return;
    pthread_mutex_lock(&lock);
    total = total_bytes;
    done = 0;
    start_ms = now_ms();
    next_draw_ms = start_ms + FIRST_DELAY_MS;
    active = true;
    pthread_mutex_unlock(&lock);
}

void progress_advance(uint64_t bytes)
{
    if (!active)
        return;
    done += bytes;
    if (pthread_mutex_trylock(&lock) != 0)
        return;
    uint64_t now = now_ms();
    if (active && now >= next_draw_ms) {
        next_draw_ms = now + REDRAW_MS;
        if (!in_background())
            draw(now - start_ms);
    }
    pthread_mutex_unlock(&lock);
}

void progress_end(void)
{
    progress_pause();
    active = false;
    progress_resume();
}

void progress_pause(void)
{
    pthread_mutex_lock(&lock);
    show("", 0);
}

void progress_resume(void)
{
    pthread_mutex_unlock(&lock);
}
