/* The life of an input: found by the search, opened, exhausted, closed, and freed. */
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "pipeline/run.h"
#include "system/calls.h"

enum { OPENING_COST = 32 * 1024 }; /* opening and closing take as long as scanning this much */

/* The command's state and the name are in the same block. */
source *make_input(const pipeline *run, const found_file *entry)
{
    size_t unit = alignof(max_align_t), head = (sizeof(source) + unit - 1) / unit * unit;
    size_t state_size = run->job->state_size, name_size = strlen(entry->path) + 1;
    char *block = calloc(1, head + state_size + name_size);
    if (!block)
        return NULL;
    source *input = (source *)block;
    input->shown = (pipeline_input){
        .name = memcpy(block + head + state_size, entry->path, name_size),
        .in_folder = entry->in_folder,
        .standard_input = entry->standard_input,
        .state = block + head,
    };
    input->end = (place){.kind = PLACE_END, .input = input};
    input->last_chunk = input->resume = UINT64_MAX;
    input->outermost = input;
    input->busy = true;
    input->users = 1;
    return input;
}

/* A part in which no record starts is empty, and nothing past it is read. */
static bool snap_to_records(const pipeline_job *job, source *input, file_part *part)
{
    uint64_t size = input->shown.plain->size, end = part->to < size ? part->to : size;
    if (part->from > 0 && part->from < end &&
        !job->find_record(job->context, &input->shown, end, &part->from, &input->error))
        return false;
    return part->from >= end || end == size ||
           job->find_record(job->context, &input->shown, size, &part->to, &input->error);
}

static bool choose_part(const pipeline *run, source *input, file_part part)
{
    const pipeline_job *job = run->job;
    const reader_source *file = input->shown.plain;
    const shard_options *shard = &run->options->shard;
    input->limit = file ? file->size : UINT64_MAX;
    if (!file || job->whole_files || (job->cut && !job->find_record)) {
        if (part.from > 0 || part.to == 0) {
            input->limit = 0;
            input->silent = job->whole_files || input->has_members || !run->files.one_file;
        }
        return true;
    }

    if (job->cut && !snap_to_records(job, input, &part))
        return false;
    input->position = input->read = part.from;
    input->limit = part.to < file->size ? part.to : file->size;
    if (!job->number_lines || part.from == 0 || input->position >= input->limit)
        return true;
    input->lines = shard->lines_before;
    return shard->knows_lines || shard_count_lines(file, (file_part){0, part.from}, job->line_end,
                                                   &input->lines, &input->error);
}

bool prepare_input(const pipeline *run, source *input, file_part part)
{
    const pipeline_job *job = run->job;
    const reader_source *file = reader_describe(input->file);
    if (file->plain)
        input->shown.plain = file;
    input->has_members = !file->plain && job->scan && reader_archive_format(input->file);
    input->ranged = file->plain && !job->cut;
    input->counts_lines = job->number_lines || (!file->plain && !job->cut);
    input->chunk_size = usual_chunk_size(run, input);
    if (!choose_part(run, input, part))
        return false;
    input->shown.opened = !input->has_members;
    return true;
}

static bool open_input(const pipeline *run, source *input, const found_file *entry, file_part part)
{
    reader_options reading = run->options->reading;
    reading.threads = run->options->threads;
    reading.in_lines = !run->job->cut && run->job->line_end == '\n';
    input->file = shard_open_file(entry, &reading, &input->error);
    if (!input->file)
        return false;
    const reader_source *file = reader_describe(input->file);
    if (run->has_output_file && file->device == run->output_device &&
        file->inode == run->output_inode)
        return input_fail(&input->error, input->shown.name, 0, "input file is also the output");
    if (!file->regular)
        system_widen_pipe(file->descriptor);
    return prepare_input(run, input, part);
}

void note_progress(const pipeline *run, source *input)
{
    uint64_t consumed = reader_consumed(input->file);
    if (run->job->advance)
        run->job->advance(consumed - input->outermost->read);
    input->outermost->read = consumed;
}

size_t usual_chunk_size(const pipeline *run, const source *input)
{
    bool decoded = !input->shown.plain && reader_describe(input->file)->regular;
    return run->chunk_size * (decoded ? DECODED_CHUNKS : 1);
}

static void keep_warning(source *input, const char *warning)
{
    input->warning = strdup(warning);
    if (!input->warning && input->outcome == INPUT_FINE) {
        input->outcome = INPUT_REFUSED;
        input_fail_memory(&input->error, input->shown.name);
    }
}

static void note_loop(source *input)
{
    input_error note;
    input_fail(&note, input->shown.name, 0, "recursive directory loop; it is not searched again");
    keep_warning(input, note.text);
}

void add_input(pipeline *run, source *input, source *before)
{
    insert_place(&input->end, before ? &before->end : &run->order);
    source **link = &run->open;
    while (*link != before)
        link = &(*link)->next_open;
    *link = input;
    input->next_open = before;
    run->inputs++;
}

/* Takes the next file from the search, and gives it its place in the order. */
static source *find_input(pipeline *run, found_file *entry, file_part *part)
{
    run->walking = true;
    pthread_mutex_unlock(&run->lock);
    bool found = shard_next(&run->files, entry, part);
    source *input = found ? make_input(run, entry) : NULL;
    pthread_mutex_lock(&run->lock);
    run->walking = false;
    run->walked = !input;
    run->out_of_memory = found && !input;
    announce_change(run);
    if (!input)
        return NULL;

    entry->path = input->shown.name;
    add_input(run, input, NULL);
    return input;
}

void open_next_input(pipeline *run)
{
    found_file entry;
    file_part part;
    source *input = find_input(run, &entry, &part);
    if (!input)
        return;

    /* Opening a pipe can wait for ever, and standard input may be named twice. */
    bool may_wait = !entry.regular && !entry.failure && !entry.loop;
    if (!may_wait || await_quiet(run, &input->end)) {
        pthread_mutex_unlock(&run->lock);
        if (entry.loop)
            note_loop(input);
        else if (!open_input(run, input, &entry, part))
            input->outcome = INPUT_REFUSED;
        pthread_mutex_lock(&run->lock);
    }
    end_opening(run, input);
}

void end_opening(pipeline *run, source *input)
{
    input->busy = false;
    if (!(input->shown.opened || input->has_members) || !run->job->scan ||
        input->position >= input->limit)
        exhaust_input(run, input);
    else if (input->ranged)
        run->work += input->limit - input->position;
    run->work += OPENING_COST;
    announce_change(run);
    leave_input(run, input);
}

void exhaust_input(pipeline *run, source *input)
{
    announce_change(run);
    if (input->exhausted)
        return;
    input->exhausted = true;
    source **link = &run->open;
    while (*link != input)
        link = &(*link)->next_open;
    *link = input->next_open;
}

static void close_input(source *input)
{
    const reader_source *plain = input->shown.plain;
    if (plain && input->shown.standard_input) {
        uint64_t resume = input->resume < plain->size ? input->resume : plain->size;
        (void)lseek(plain->descriptor, (off_t)(plain->start + resume), SEEK_SET);
    }
    const char *warning =
        input->shown.opened || input->has_members ? reader_warning(input->file) : NULL;
    if (warning)
        keep_warning(input, warning);
    reader_close(input->file);
    input->file = NULL;
    input->shown.plain = NULL;
    free(input->rest);
    input->rest = NULL;
}

void leave_input(pipeline *run, source *input)
{
    if (--input->users == 0 && input->exhausted) {
        pthread_mutex_unlock(&run->lock);
        close_input(input);
        pthread_mutex_lock(&run->lock);
        input->closed = true;
        release_archive(run, input);
    }
    deliver_ready(run);
}

void free_input(pipeline *run, source *input)
{
    if (run->job->release)
        run->job->release(run->job->context, &input->shown);
    reader_close(input->file);
    free(input->rest);
    free(input->warning);
    free(input);
    run->inputs--;
}

uint64_t pipeline_size(const pipeline_options *options)
{
    const file_choice *files = &options->files;
    if (files->glob_count > 0 || (files->path_count == 0 && files->folders == FOLDERS_ENTERED))
        return 0;
    uint64_t total = 0;
    for (size_t i = 0; i == 0 || i < files->path_count; i++) {
        struct stat status;
        bool named = i < files->path_count && strcmp(files->paths[i], "-") != 0;
        if ((named ? stat(files->paths[i], &status) : fstat(STDIN_FILENO, &status)) != 0)
            continue;
        if (!S_ISREG(status.st_mode))
            return 0;
        total += (uint64_t)status.st_size;
    }
    return options->shard.count > 1 ? total / options->shard.count : total;
}
