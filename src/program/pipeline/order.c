/* Turns and output, in the order of the text.
 *
 * The order is a ring of places: one for each chunk being worked on, one for each piece of output
 * that is parked, and one for the end of each input. Only the first place may write. So a worker
 * that is ahead parks its output and goes on, and a chunk with no output leaves no trace. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "pipeline/run.h"

/* Most waits are over in a few microseconds, and waking a thread takes some tens of them. */
enum { SPINS = 2000 };

static void relax(void)
{
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("isb");
#endif
}

void announce_change(pipeline *run)
{
    atomic_fetch_add_explicit(&run->changes, 1, memory_order_relaxed);
    if (run->sleepers)
        pthread_cond_broadcast(&run->changed);
}

void wake_idle_workers(pipeline *run)
{
    pthread_mutex_lock(&run->lock);
    if (run->idle > 0)
        announce_change(run);
    pthread_mutex_unlock(&run->lock);
}

static bool changed_since(pipeline *run, unsigned seen)
{
    return atomic_load_explicit(&run->changes, memory_order_relaxed) != seen;
}

void await_change(pipeline *run)
{
    unsigned seen = atomic_load_explicit(&run->changes, memory_order_relaxed);
    pthread_mutex_unlock(&run->lock);
    for (int spin = 0; spin < SPINS && !changed_since(run, seen); spin++)
        relax();
    pthread_mutex_lock(&run->lock);
    run->sleepers++;
    while (!changed_since(run, seen))
        pthread_cond_wait(&run->changed, &run->lock);
    run->sleepers--;
}

void insert_place(place *added, place *before)
{
    added->previous = before->previous;
    added->next = before;
    before->previous->next = added;
    before->previous = added;
}

void remove_place(place *removed)
{
    removed->previous->next = removed->next;
    removed->next->previous = removed->previous;
}

static bool is_wanted(const pipeline *run, const place *asked)
{
    return !run->stopped && asked->chunk <= asked->input->last_chunk;
}

static void stop_run(pipeline *run)
{
    run->stopped = true;
    announce_change(run);
}

/* Only for the first place. */
static void write_out(pipeline *run, const place *first, const void *bytes, size_t length)
{
    pthread_mutex_unlock(&run->lock);
    bool fine = run->job->write(run->job->context, &first->input->shown, bytes, length);
    pthread_mutex_lock(&run->lock);
    if (!fine)
        stop_run(run);
}

static void finish_input(pipeline *run, source *input)
{
    pthread_mutex_unlock(&run->lock);
    if (input->outcome == INPUT_CUT_SHORT && !run->job->cut) {
        if (!input->ranged && input->lines > 0)
            input_error_append(&input->error, ", after %" PRIu64 " line%s", input->lines,
                               input->lines == 1 ? "" : "s");
        input_error_append(&input->error, "; results are incomplete");
    }
    const input_error *error = input->outcome == INPUT_FINE ? NULL : &input->error;
    bool fine = run->job->finish(run->job->context, &input->shown, error, input->warning);
    pthread_mutex_lock(&run->lock);
    if (!fine)
        stop_run(run);
}

/* A place stays first while it is being delivered, which keeps all others from writing. */
void deliver_ready(pipeline *run)
{
    if (run->delivering)
        return;
    run->delivering = true;
    for (place *first; !run->stopped && (first = run->order.next) != &run->order;) {
        source *input = first->input;
        if (first->kind == PLACE_PARKED) {
            if (is_wanted(run, first))
                write_out(run, first, first + 1, first->length);
            run->parked -= sizeof *first + first->length;
            remove_place(first);
            free(first);
        } else if (first->kind == PLACE_END && input->closed) {
            if (!input->silent)
                finish_input(run, input);
            remove_place(first);
            free_input(run, input);
        } else {
            break;
        }
        announce_change(run);
    }
    run->delivering = false;
}

static bool await_first(pipeline *run, const place *waiting)
{
    while (is_wanted(run, waiting) && run->order.next != waiting)
        await_change(run);
    return is_wanted(run, waiting);
}

bool await_quiet(pipeline *run, const place *waiting)
{
    if (!await_first(run, waiting))
        return false;
    pthread_mutex_unlock(&run->lock);
    bool fine = !run->job->flush || run->job->flush(run->job->context);
    pthread_mutex_lock(&run->lock);
    if (!fine)
        stop_run(run);
    return fine;
}

/* Copies output into the order, just before the worker's own place. */
static bool park(worker *self, const void *bytes, size_t length)
{
    pipeline *run = self->run;
    size_t size = sizeof(place) + length;
    if (run->parked + size > run->most_parked)
        return false;
    run->parked += size;
    pthread_mutex_unlock(&run->lock);
    place *parked = malloc(size);
    if (parked)
        memcpy(parked + 1, bytes, length);
    pthread_mutex_lock(&run->lock);
    if (!parked) {
        run->parked -= size;
        announce_change(run);
        return false;
    }
    *parked = self->place;
    parked->kind = PLACE_PARKED;
    parked->length = length;
    insert_place(parked, &self->place);
    deliver_ready(run);
    return true;
}

bool chunk_write(chunk *text, const void *bytes, size_t length)
{
    worker *self = (worker *)text;
    pipeline *run = self->run;
    self->written += length;
    pthread_mutex_lock(&run->lock);
    if (length > 0 && (run->order.next == &self->place || !park(self, bytes, length)) &&
        await_first(run, &self->place))
        write_out(run, &self->place, bytes, length);
    bool wanted = is_wanted(run, &self->place);
    pthread_mutex_unlock(&run->lock);
    return wanted;
}

bool chunk_wanted(worker *self)
{
    pthread_mutex_lock(&self->run->lock);
    bool wanted = is_wanted(self->run, &self->place);
    pthread_mutex_unlock(&self->run->lock);
    return wanted;
}

static bool earlier_have_reached(const worker *self, chunk_stage stage)
{
    for (const worker *other = self->run->workers; other; other = other->next) {
        if (other->place.input == self->place.input && other->place.chunk < self->place.chunk &&
            other->stage < stage)
            return false;
    }
    return true;
}

static bool await_earlier(worker *self, chunk_stage stage)
{
    while (is_wanted(self->run, &self->place) && !earlier_have_reached(self, stage))
        await_change(self->run);
    return is_wanted(self->run, &self->place);
}

uint64_t number_chunk(worker *self, uint64_t lines)
{
    pipeline *run = self->run;
    source *input = self->place.input;
    pthread_mutex_lock(&run->lock);
    bool wanted = await_earlier(self, STAGE_COUNTED);
    uint64_t first = input->lines + 1;
    input->lines += wanted ? lines : 0;
    self->ended = !wanted;
    self->stage = STAGE_COUNTED;
    announce_change(run);
    pthread_mutex_unlock(&run->lock);
    return first;
}

static bool take_turn(worker *self, chunk_stage stage)
{
    pthread_mutex_lock(&self->run->lock);
    bool wanted = await_earlier(self, stage);
    pthread_mutex_unlock(&self->run->lock);
    return wanted;
}

bool chunk_take_turn(chunk *text)
{
    return take_turn((worker *)text, STAGE_PASSED);
}

bool chunk_take_last_turn(chunk *text)
{
    return take_turn((worker *)text, STAGE_ENDED);
}

void chunk_pass_turn(chunk *text)
{
    worker *self = (worker *)text;
    pthread_mutex_lock(&self->run->lock);
    self->stage = STAGE_PASSED;
    announce_change(self->run);
    pthread_mutex_unlock(&self->run->lock);
}

/* The earliest chunk to end an input decides how it ended, and within a chunk the last call. */
static void end_input(worker *self, input_outcome outcome, const input_error *error,
                      uint64_t resume)
{
    pipeline *run = self->run;
    source *input = self->place.input;
    pthread_mutex_lock(&run->lock);
    if (is_wanted(run, &self->place)) {
        input->last_chunk = self->place.chunk;
        input->outcome = outcome;
        input->resume = resume;
        if (error)
            input->error = *error;
        exhaust_input(run, input);
    }
    pthread_mutex_unlock(&run->lock);
}

void chunk_stop(chunk *text, uint64_t resume)
{
    ((worker *)text)->ended = true;
    end_input((worker *)text, INPUT_FINE, NULL, resume);
}

void chunk_fail(chunk *text, const input_error *error)
{
    ((worker *)text)->ended = true;
    end_input((worker *)text, INPUT_REFUSED, error, UINT64_MAX);
}

void cut_input_short(worker *self, const input_error *error)
{
    end_input(self, INPUT_CUT_SHORT, error, UINT64_MAX);
}
