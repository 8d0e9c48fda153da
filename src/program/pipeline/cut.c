/* Reading a chunk, and giving it to the command.
 *
 * Of a plain file that is cut at lines, a worker is given a range, and its chunk is the lines that
 * start there. All else is read in sequence, by one worker at a time, who leaves what follows its
 * last cut for the next. Either way a line that outgrows the buffer stays with one worker, so that
 * one stream scans it and no match can be lost or doubled at a cut. */
#include <stdlib.h>

#include "pipeline/lines.h"
#include "pipeline/run.h"
#include "system/libc.h"

enum {
    ALIGNMENT = 64,     /* the kernel copies fastest between addresses that agree in a cache line */
    SLACK_DIVISOR = 128 /* a range is read with this much more, to catch the end of its last line */
};

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Parts are at least as long as the overlap, so that moving it takes linear time. */
static size_t part_size(const pipeline *run)
{
    return larger(run->chunk_size, run->job->overlap);
}

bool make_buffer(worker *self)
{
    const pipeline *run = self->run;
    self->capacity = larger(DECODED_CHUNKS * run->chunk_size, run->job->overlap + part_size(run));
    self->buffer = malloc(self->capacity + ALIGNMENT);
    return self->buffer != NULL;
}

static void advance(const worker *self, uint64_t bytes)
{
    if (self->run->job->advance)
        self->run->job->advance(bytes);
}

static void give(worker *self, const uint8_t *text, size_t length)
{
    if (self->ended)
        return;
    self->shown.text = text;
    self->shown.length = length;
    self->scanned += length;
    self->run->job->scan(self->own, &self->shown);
}

/* Gives the whole lines from `text` to `cut`, and then the long line from there to `end`. */
static void give_lines(worker *self, const uint8_t *text, const uint8_t *cut, const uint8_t *end)
{
    const pipeline_job *job = self->run->job;
    size_t length = (size_t)(cut - text), lines = 0;
    if (self->place.input->counts_lines) {
        lines = count_line_ends(text, length, job->line_end);
        self->shown.line = number_chunk(self, lines + (cut < end));
    }
    if (length > 0)
        give(self, text, length);
    if (cut == end || self->ended)
        return;

    self->shown.offset += length;
    self->shown.line += lines;
    self->shown.long_line = self->line_open = true;
    self->kept = 0;
    give(self, cut, (size_t)(end - cut));
}

/* Adds to the `*length` bytes at `text`, which is at `offset`, until there are `wanted`. Returns
 * whether the file goes on after them. */
static bool read_range(worker *self, uint64_t offset, uint8_t *text, size_t *length, size_t wanted)
{
    const reader_source *file = self->shown.input->plain;
    size_t more = wanted - *length;
    input_error error;
    if (!plain_read(file, offset + *length, text + *length, &more, &error))
        cut_input_short(self, &error);
    *length += more;
    return *length == wanted && offset + wanted < file->size;
}

static void scan_range(worker *self)
{
    /* The byte before the range tells whether a line starts with it. */
    uint8_t line_end = self->run->job->line_end;
    size_t before = self->from > 0, span = before + self->size, length = 0;
    uint64_t offset = self->from - before;
    uint8_t *text = self->buffer + (offset - (uintptr_t)self->buffer) % ALIGNMENT;
    bool goes_on = read_range(self, offset, text, &length, span + span / SLACK_DIVISOR);
    advance(self, self->size);

    const uint8_t *last = text + smaller(span - 1, length), *start = text;
    if (before) {
        start = memchr(text, line_end, (size_t)(last - text));
        if (!start)
            return;
        start++;
    }
    const uint8_t *found = memchr(last, line_end, (size_t)(text + length - last));
    if (!found && goes_on) {
        size_t searched = length;
        goes_on = read_range(self, offset, text, &length, span + self->run->chunk_size);
        found = memchr(text + searched, line_end, length - searched);
    }
    const uint8_t *end = found ? found + 1 : text + length;
    self->shown.offset = offset + (uint64_t)(start - text);
    give_lines(self, start, found || !goes_on ? end : line_start(start, last, line_end), end);
}

/* Reads on in sequence. It gives READER_NOT_YET only if the caller has something to go on with. */
static ssize_t read_on(worker *self, uint8_t *bytes, size_t room, bool patient)
{
    pipeline *run = self->run;
    source *input = self->place.input;
    input_error error;
    ssize_t got;
    if (input->shown.plain) {
        size_t length =
            (size_t)(room < input->limit - input->read ? room : input->limit - input->read);
        bool fine = plain_read(input->shown.plain, input->read, bytes, &length, &error);
        got = length > 0 ? (ssize_t)length : fine ? READER_END : READER_FAILED;
        input->read += length;
        advance(self, length);
    } else {
        got = reader_try_read(input->file, bytes, room, &error);
        if (got == READER_NOT_YET && patient) {
            pthread_mutex_lock(&run->lock);
            bool wanted = await_quiet(run, &self->place);
            pthread_mutex_unlock(&run->lock);
            got = wanted ? reader_read(input->file, bytes, room, &error) : READER_END;
        }
        if (reader_wants_help(input->file))
            wake_idle_workers(run);
        note_progress(run, input);
        if (got > 0 && run->job->preview)
            run->job->preview(&input->shown, bytes, (size_t)got);
    }
    if (got == READER_FAILED)
        cut_input_short(self, &error);
    return got;
}

static void fail_for_memory(worker *self)
{
    input_error error;
    input_fail_memory(&error, self->shown.input->name);
    cut_input_short(self, &error);
}

/* Leaves the bytes that follow the chunk, and the input, to the next worker. */
static void hand_on(worker *self, const uint8_t *rest, size_t length, bool at_end)
{
    pipeline *run = self->run;
    source *input = self->place.input;
    if (length > input->rest_capacity) {
        free(input->rest);
        input->rest = malloc(2 * length);
        input->rest_capacity = input->rest ? 2 * length : 0;
        if (!input->rest) {
            length = 0;
            fail_for_memory(self);
        }
    }
    if (length > 0)
        memcpy(input->rest, rest, length);
    input->rest_length = length;

    pthread_mutex_lock(&run->lock);
    if (at_end) {
        exhaust_input(run, input);
        release_archive(run, input);
    }
    self->reading = input->busy = false;
    announce_change(run);
    pthread_mutex_unlock(&run->lock);
}

static bool grow_buffer(worker *self, size_t capacity)
{
    if (capacity <= self->capacity)
        return true;
    uint8_t *grown = realloc(self->buffer, capacity + ALIGNMENT);
    if (!grown) {
        fail_for_memory(self);
        return false;
    }
    self->buffer = grown;
    self->capacity = capacity;
    return true;
}

/* What reading in sequence has put in the buffer. */
typedef struct {
    size_t length, cut;
    bool at_end, failed;
} filling;

/* The first `searched` bytes are known to hold no line end. */
static size_t find_cut(worker *self, size_t searched, size_t length)
{
    const pipeline_job *job = self->run->job;
    if (job->cut)
        return job->cut(job->context, self->shown.input, self->buffer, length);
    const uint8_t *found = memrchr(self->buffer + searched, job->line_end, length - searched);
    return found ? (size_t)(found + 1 - self->buffer) : 0;
}

/* How much to read when `length` bytes hold no cut, or 0 if there is no room for more. */
static size_t more_room(worker *self, size_t length)
{
    const pipeline_job *job = self->run->job;
    if (!job->cut)
        return length < self->capacity ? self->capacity : 0;
    if (length < job->longest_record)
        return grow_buffer(self, smaller(2 * length, job->longest_record))
                   ? smaller(2 * length, job->longest_record)
                   : 0;
    input_error error;
    input_fail(&error, self->shown.input->name, 0, "a record is longer than the limit of %zu bytes",
               job->longest_record);
    cut_input_short(self, &error);
    return 0;
}

/* Reads until the buffer holds a cut, and a chunk's worth or all that a live pipe has to give. */
static filling fill(worker *self)
{
    source *input = self->place.input;
    if (!grow_buffer(self, input->rest_length))
        return (filling){.at_end = true, .failed = true};
    size_t length = input->rest_length, searched = 0, wanted = self->size;
    if (length > 0)
        memcpy(self->buffer, input->rest, length);

    for (;;) {
        ssize_t got = READER_NOT_YET;
        if (length < wanted)
            got = read_on(self, self->buffer + length, wanted - length, searched == length);
        if (got == READER_END || got == READER_FAILED)
            return (filling){length, length, .at_end = true, .failed = got == READER_FAILED};
        if (got > 0) {
            length += (size_t)got;
            continue;
        }
        size_t cut = find_cut(self, searched, length);
        if (cut > 0)
            return (filling){.length = length, .cut = cut};
        searched = length;
        if (length >= wanted && (wanted = more_room(self, length)) == 0) {
            bool long_line = !self->run->job->cut;
            return long_line ? (filling){.length = length} : (filling){length, length, true, true};
        }
    }
}

static void scan_in_sequence(worker *self)
{
    const pipeline_job *job = self->run->job;
    source *input = self->place.input;
    filling filled = fill(self);
    const uint8_t *text = self->buffer;
    self->shown.offset = input->position;
    if (filled.cut == 0 && !filled.at_end) {
        input->position += filled.length;
        give_lines(self, text, text, text + filled.length);
        while (chunk_continue(&self->shown))
            continue;
        if (self->reading)
            hand_on(self, NULL, 0, true);
        return;
    }

    input->position += filled.cut;
    hand_on(self, text + filled.cut, filled.length - filled.cut, filled.at_end);
    if (!job->cut) {
        give_lines(self, text, text + filled.cut, text + filled.cut);
        return;
    }
    if (job->number_lines)
        self->shown.line = number_chunk(self, count_line_ends(text, filled.cut, job->line_end));
    self->shown.last = filled.at_end;
    self->shown.cut_short = filled.failed;
    give(self, text, filled.cut);
}

void scan_next_chunk(worker *self)
{
    self->shown = (chunk){.input = &self->place.input->shown};
    if (self->place.input->ranged)
        scan_range(self);
    else
        scan_in_sequence(self);
}

bool chunk_continue(chunk *text)
{
    worker *self = (worker *)text;
    const pipeline *run = self->run;
    source *input = self->place.input;
    if (!self->line_open || self->ended || !chunk_wanted(self))
        return false;

    self->kept = smaller(run->job->overlap, self->kept + text->length);
    memmove(self->buffer, text->text + text->length - self->kept, self->kept);
    uint8_t *part = self->buffer + self->kept;
    text->text = part;
    text->offset += text->length;
    text->length = 0;

    size_t length = 0;
    if (input->ranged) {
        self->line_open = read_range(self, text->offset, part, &length, part_size(run));
    } else {
        ssize_t got = read_on(self, part, part_size(run), true);
        self->line_open = got > 0;
        length = got > 0 ? (size_t)got : 0;
    }
    const uint8_t *found = memchr(part, run->job->line_end, length);
    text->length = found ? (size_t)(found + 1 - part) : length;
    self->scanned += text->length;
    if (found)
        self->line_open = false;
    if (!input->ranged) {
        input->position += text->length;
        if (found)
            hand_on(self, found + 1, length - text->length, false);
    }
    return text->length > 0;
}
