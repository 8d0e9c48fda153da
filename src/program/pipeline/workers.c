/* A run from start to end: its threads, and what each does next. */
#include <stdlib.h>
#include <sys/stat.h>

#include "pipeline/run.h"

enum {
    CHUNKS_FOR_A_THREAD = 2, /* less work than this is done before a thread could start on it */
    STACK_SIZE = 1024 * 1024,
    HEAVY_CHUNKS = 2,   /* output, in chunk sizes, that a chunk should stay under */
    MOST_SHRINKING = 64 /* of a chunk, to keep it so */
};

static void *work_in_thread(void *self);

static worker *make_worker(pipeline *run)
{
    worker *made = calloc(1, sizeof *made);
    if (made)
        made->run = run;
    return made;
}

/* A thread that cannot start is no failure: the others do its share. */
static void start_thread_if_useful(pipeline *run)
{
    bool more_to_do = run->open || !run->walked;
    if (run->threads >= run->most_threads || run->idle > 0 || !more_to_do ||
        run->work / (CHUNKS_FOR_A_THREAD * run->chunk_size) <= run->threads)
        return;
    worker *added = make_worker(run);
    pthread_attr_t attributes;
    bool started = added && pthread_attr_init(&attributes) == 0;
    if (started) {
        pthread_attr_setstacksize(&attributes, STACK_SIZE);
        started = pthread_create(&added->thread, &attributes, work_in_thread, added) == 0;
        pthread_attr_destroy(&attributes);
    }
    if (!started) {
        free(added);
        run->most_threads = run->threads;
        return;
    }
    added->next = run->workers->next;
    run->workers->next = added;
    run->threads++;
}

static void begin_chunk(worker *self, source *input)
{
    self->place = (place){.kind = PLACE_WORKING, .input = input, .chunk = input->chunks++};
    insert_place(&self->place, &input->end);
    input->users++;
    self->stage = STAGE_READING;
    self->size = input->chunk_size;
    self->scanned = self->written = 0;
    self->ended = self->line_open = false;
    self->reading = input->busy = !input->ranged;
    if (input->ranged) {
        self->from = input->position;
        if (self->size >= input->limit - self->from) {
            self->size = (size_t)(input->limit - self->from);
            exhaust_input(self->run, input);
        }
        input->position += self->size;
    }
}

/* Workers run side by side only while a chunk's output can be parked, so heavy output calls for
 * small chunks. */
static size_t next_chunk_size(const worker *self, const source *input)
{
    uint64_t usual = usual_chunk_size(self->run, input), least = usual / MOST_SHRINKING + 1;
    if (self->written == 0)
        return (size_t)usual;
    uint64_t fitting = self->scanned / (self->written / (HEAVY_CHUNKS * self->run->chunk_size) + 1);
    if (fitting == self->scanned)
        fitting = input->chunk_size + input->chunk_size / 2 + 1;
    return (size_t)(fitting < least ? least : fitting > usual ? usual : fitting);
}

static void end_chunk(worker *self)
{
    pipeline *run = self->run;
    source *input = self->place.input;
    if (input->ranged) {
        /* No line starts within a long one, so nobody need look there. */
        uint64_t reached = self->shown.offset + self->shown.length;
        if (self->shown.long_line && reached > input->position)
            input->position = reached;
        if (input->position >= input->limit)
            exhaust_input(run, input);
    } else {
        run->work += self->scanned;
    }
    input->chunk_size = next_chunk_size(self, input);
    remove_place(&self->place);
    self->place.input = NULL;
    announce_change(run);
    leave_input(run, input);
}

/* Going on to later inputs is useful only while what comes of them can be kept. */
static bool may_run_ahead(const pipeline *run)
{
    return run->parked <= run->most_parked / 2;
}

static bool may_open_more(const pipeline *run)
{
    return may_run_ahead(run) && run->inputs < MOST_INPUTS;
}

/* An archive that must wait is not passed over, or all the workers might come to wait for it. */
static source *input_with_work(const pipeline *run)
{
    source *input = run->open;
    while (input && input->busy)
        input = may_run_ahead(run) ? input->next_open : NULL;
    if (input && input->has_members && !may_open_more(run) && run->order.next != &input->end)
        return NULL;
    return input;
}

/* An input that has given a chunk or a member is open, and stays so while it has users. */
static source *input_to_help(const pipeline *run)
{
    source *input = run->open;
    while (input && !(input->chunks > 0 && reader_wants_help(input->file)))
        input = input->next_open;
    return input;
}

static void help(pipeline *run, source *input)
{
    input->users++;
    pthread_mutex_unlock(&run->lock);
    reader_help(input->file);
    pthread_mutex_lock(&run->lock);
    leave_input(run, input);
}

static void work(worker *self)
{
    pipeline *run = self->run;
    pthread_mutex_lock(&run->lock);
    while (!run->stopped && (run->open || !run->walked)) {
        source *input = input_with_work(run);
        if (input && input->has_members) {
            open_next_member(run, input);
        } else if (input) {
            begin_chunk(self, input);
            start_thread_if_useful(run);
            pthread_mutex_unlock(&run->lock);
            scan_next_chunk(self);
            pthread_mutex_lock(&run->lock);
            end_chunk(self);
        } else if (!run->walked && !run->walking && may_open_more(run)) {
            open_next_input(run);
        } else if ((input = input_to_help(run))) {
            help(run, input);
        } else {
            run->idle++;
            await_change(run);
            run->idle--;
        }
    }
    run->most_threads = 0;
    pthread_mutex_unlock(&run->lock);
}

static bool equip(worker *self)
{
    const pipeline_job *job = self->run->job;
    self->own = make_buffer(self) ? job->open_worker(job->context) : NULL;
    return self->own != NULL;
}

static void *work_in_thread(void *self)
{
    if (equip(self))
        work(self);
    return NULL;
}

static void note_output_file(pipeline *run)
{
    struct stat status;
    int descriptor = run->job->output_descriptor;
    if (descriptor && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        run->has_output_file = true;
        run->output_device = status.st_dev;
        run->output_inode = status.st_ino;
    }
}

/* Waits for the threads, and frees what a run that was ended early has left in the order. */
static void clear_up(pipeline *run)
{
    for (worker *other = run->workers ? run->workers->next : NULL; other; other = other->next)
        pthread_join(other->thread, NULL);
    for (place *left = run->order.next, *next; left != &run->order; left = next) {
        next = left->next;
        if (left->kind == PLACE_END)
            free_input(run, left->input);
        else
            free(left);
    }
    for (worker *each = run->workers, *next; each; each = next) {
        next = each->next;
        if (each->own)
            run->job->close_worker(run->job->context, each->own);
        free(each->buffer);
        free(each);
    }
    shard_close(&run->files);
    pthread_cond_destroy(&run->changed);
    pthread_mutex_destroy(&run->lock);
}

bool pipeline_run(const pipeline_options *options, const pipeline_job *job, input_error *error)
{
    pipeline run = {
        .options = options,
        .job = job,
        .chunk_size = pipeline_chunk_size(),
#ifdef PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP
        .lock = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP, /* it is held too briefly to sleep for */
#else
        .lock = PTHREAD_MUTEX_INITIALIZER,
#endif
        .changed = PTHREAD_COND_INITIALIZER,
        .order = {.previous = &run.order, .next = &run.order},
        .threads = 1,
        .most_threads = options->threads ? options->threads : 1,
    };
    run.most_parked = (PARKED_CHUNKS * run.chunk_size + sizeof(place)) * run.most_threads;
    note_output_file(&run);
    if (!shard_open(&run.files, &options->files, &options->shard, error))
        return false;

    run.workers = make_worker(&run);
    if (run.workers && equip(run.workers))
        work(run.workers);
    else
        run.out_of_memory = true;
    clear_up(&run);
    return !run.out_of_memory || input_fail_memory(error, NULL);
}
