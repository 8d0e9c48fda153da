#include "commands/grep/print.h"

#include <stdlib.h>

#include "pipeline/lines.h"

const char *input_label(const grep_job *job, const pipeline_input *input)
{
    return input->standard_input ? job->label : input->name;
}

bool shows_name(const grep_job *job, const pipeline_input *input)
{
    return job->names == NAMES_ALWAYS || (job->names == NAMES_IN_FOLDERS && input->in_folder);
}

void add_name(buffer *out, const grep_job *job, const char *name, size_t length, char separator)
{
    add_colored(out, &job->colors.name, name, length);
    if (job->null_after_name)
        buffer_add_byte(out, '\0');
    else if (separator == '\n')
        buffer_add_byte(out, separator);
    else
        add_colored(out, &job->colors.separator, &separator, 1);
}

void add_group_separator(buffer *out, const grep_job *job)
{
    if (!job->separator)
        return;
    add_colored(out, &job->colors.separator, job->separator, strlen(job->separator));
    buffer_add_byte(out, '\n');
}

static size_t count_digits(uint64_t number)
{
    char digits[NUMBER_ROOM];
    return (size_t)(put_number(digits, number) - digits);
}

/* As in GNU grep: room for the largest number that the input could have. */
static size_t number_width(const grep_job *job, const reader_source *plain)
{
    if (!job->aligned)
        return 0;
    return count_digits(plain ? plain->start + plain->size + job->line_numbers : INT64_MAX);
}

static void add_number(printer *self, const color *shade, uint64_t number)
{
    buffer *out = &self->out.out;
    char separator = (char)self->kind;
    begin_color(out, shade);
    if (self->number_width > 0 && count_digits(number) < self->number_width)
        buffer_repeat(out, ' ', self->number_width - count_digits(number));
    buffer_add_number(out, number);
    end_color(out, shade);
    add_colored(out, &self->job->colors.separator, &separator, 1);
}

static bool has_heads(const printer *self)
{
    return self->name || self->job->line_numbers || self->job->offsets;
}

static void add_head(printer *self, bool empty_line)
{
    const grep_job *job = self->job;
    if (self->name)
        add_name(&self->out.out, job, self->name, self->name_length, (char)self->kind);
    if (job->line_numbers)
        add_number(self, &job->colors.line_number, self->line);
    if (job->offsets)
        add_number(self, &job->colors.offset, self->done);
    if (job->aligned && has_heads(self) && !empty_line)
        buffer_add_byte(&self->out.out, '\t');
}

/* Prints the passage as far as `offset`, where no match is to be shown. */
static void pass_text(printer *self, uint64_t offset)
{
    const grep_job *job = self->job;
    if (offset <= self->done)
        return;
    uint8_t line_end = job->run.line_end;
    const uint8_t *at = chunk_at(&self->part, self->done), *end = chunk_at(&self->part, offset);
    if (job->only_matching) {
        if (job->line_numbers)
            self->line += count_line_ends(at, (size_t)(end - at), line_end);
        self->done = offset;
        return;
    }
    bool by_lines = has_heads(self);
    for (const uint8_t *next; at < end; at = next) {
        next = by_lines ? next_line(at, end, line_end) : end;
        if (!self->mid_line)
            add_head(self, *at == line_end);
        results_add(&self->out, at, (size_t)(next - at));
        self->done += (uint64_t)(next - at);
        self->mid_line = next[-1] != line_end;
        self->line += !self->mid_line;
    }
}

/* With several patterns and -w, GNU grep looks for each match of a line as if the line began where
 * the last one ended, so it finds "-b" in "a-b" if it has just found "a". --raw promises its bytes,
 * and gets them by starting the scan again wherever a pattern could follow a match so. */
static bool must_start_again(const printer *self)
{
    const pattern_set *patterns = &self->job->run.patterns;
    if (!patterns->options.raw || patterns->options.boundary != TRAWL_BOUNDARY_WORD ||
        patterns->count + patterns->has_empty < 2)
        return false;
    const uint8_t *at = chunk_at(&self->part, self->done),
                  *end = self->part.text + self->part.length;
    for (uint32_t state = 0; at < end && trawl_dict_output(patterns->dict, state) == TRAWL_NONE;) {
        state = trawl_dict_child(patterns->dict, state, *at++);
        if (state == TRAWL_NONE)
            return false;
    }
    return true;
}

static bool show_matches(void *context, const trawl_match *matches, size_t count)
{
    printer *self = context;
    buffer *out = &self->out.out;
    self->matches += count;
    for (const trawl_match *match = matches; match < matches + count; match++) {
        pass_text(self, self->base + match->start);
        if (!self->mid_line)
            add_head(self, false);
        size_t length = (size_t)(match->end - match->start);
        add_colored(out, self->match_color, chunk_at(&self->part, self->done), length);
        self->done += length;
        self->mid_line = !self->job->only_matching;
        if (self->job->only_matching)
            buffer_add_byte(out, (char)self->job->run.line_end);
        if (!results_send_if_full(&self->out))
            return false;
        self->starts_again = must_start_again(self);
        if (self->starts_again)
            return false;
    }
    return true;
}

static bool has_matches(const grep_job *job, line_kind kind)
{
    return (kind == LINE_SELECTED) != job->invert;
}

bool prints_kind(const grep_job *job, line_kind kind)
{
    return job->report == REPORT_LINES && (!job->only_matching || has_matches(job, kind));
}

static const color *match_color(const grep_job *job, line_kind kind)
{
    const color *shade =
        kind == LINE_SELECTED ? &job->colors.selected_match : &job->colors.context_match;
    return has_matches(job, kind) && (job->only_matching || shade->length > 0) ? shade : NULL;
}

static void begin_passage(printer *self, uint64_t offset, uint64_t line, line_kind kind)
{
    self->kind = kind;
    self->match_color = match_color(self->job, kind);
    self->done = offset;
    self->line = line;
    self->begun = self->mid_line = false;
    self->matches = 0;
}

/* Scans the part from `from` on. */
static void show_part_matches(printer *self, uint64_t from, bool last)
{
    uint64_t end = self->part.offset + self->part.length;
    for (;; self->base = from = self->done) {
        self->starts_again = false;
        (last ? trawl_stream_scan : trawl_stream_feed)(self->stream, chunk_at(&self->part, from),
                                                       (size_t)(end - from));
        if (!self->starts_again)
            return;
        trawl_stream_finish(self->stream);
    }
}

/* Prints the next part, but for an end that may be in a match to come. That much of the passage
 * must lie in memory before the next part. The last part may be empty. */
static void print_part(printer *self, uint64_t offset, const uint8_t *text, size_t length,
                       bool last)
{
    const text_run *run = &self->job->run;
    self->part = (chunk){.text = text, .length = length, .offset = offset};
    uint64_t end = offset + length;
    if (self->match_color) {
        uint64_t from = offset + text_run_mark_length(run, offset, text, length);
        if (!self->begun)
            self->base = from;
        self->begun = true;
        show_part_matches(self, from, last);
        if (!last)
            end = end > run->reach ? end - run->reach : 0;
    }
    pass_text(self, end);
    if (last && self->mid_line)
        buffer_add_byte(&self->out.out, (char)run->line_end);
}

/* For a passage that cannot be finished: what is pending is dropped, and the stream made ready. */
static void abandon_passage(printer *self, const input_error *error)
{
    if (self->mid_line)
        buffer_add_byte(&self->out.out, (char)self->job->run.line_end);
    results_fail(&self->out, error);
    if (self->match_color)
        trawl_stream_finish(self->stream);
}

void print_lines(printer *self, size_t begin, size_t end, line_kind kind)
{
    const chunk *text = self->out.text;
    if (begin == end || !prints_kind(self->job, kind) || !self->out.wanted)
        return;
    if (self->job->line_numbers) {
        self->counted_line += count_line_ends(text->text + self->counted, begin - self->counted,
                                              self->job->run.line_end);
    }
    begin_passage(self, text->offset + begin, self->counted_line, kind);
    print_part(self, text->offset + begin, text->text + begin, end - begin, true);
    self->counted = end;
    self->counted_line = self->line;
}

/* Prints the backlog from the start of the passage to `end`. */
static bool reread(printer *self, const backlog *held, uint64_t end, bool last)
{
    size_t reach = self->job->run.reach, size = pipeline_chunk_size() + reach;
    if (!self->reread && !(self->reread = malloc(reach + size))) {
        abandon_passage(self, NULL);
        return false;
    }
    uint8_t *part = self->reread + reach;
    for (uint64_t offset = self->done; offset < end; offset += size) {
        size_t length = end - offset < size ? (size_t)(end - offset) : size;
        input_error error;
        if (!self->out.wanted ||
            !backlog_read(held, self->out.text->input, offset, part, length, &error)) {
            abandon_passage(self, self->out.wanted ? &error : NULL);
            return false;
        }
        print_part(self, offset, part, length, last && offset + length == end);
        memmove(self->reread, part + length - reach, reach);
        self->part = (chunk){.text = part, .offset = offset + length};
    }
    return true;
}

void print_held_lines(printer *self, const backlog *held, uint64_t begin, uint64_t end,
                      uint64_t line, line_kind kind)
{
    if (begin == end || !prints_kind(self->job, kind))
        return;
    begin_passage(self, begin, line, kind);
    reread(self, held, end, true);
}

void print_long_line(printer *self, const backlog *held, uint64_t begin, line_kind kind)
{
    chunk *text = self->out.text;
    if (!prints_kind(self->job, kind) || !self->out.wanted)
        return;
    begin_passage(self, begin, text->line, kind);
    if (!reread(self, held, text->offset, false))
        return;
    do
        print_part(self, text->offset, text->text, text->length, false);
    while (self->out.wanted && chunk_continue(text));
    print_part(self, text->offset + text->length, text->text + text->length, 0, true);
}

void printer_begin_chunk(printer *self, chunk *text)
{
    results_begin(&self->out, text);
    self->name = shows_name(self->job, text->input) ? input_label(self->job, text->input) : NULL;
    self->name_length = self->name ? strlen(self->name) : 0;
    self->number_width = number_width(self->job, text->input->plain);
    self->counted = 0;
    self->counted_line = text->line;
}

bool printer_open(printer *self, const grep_job *job)
{
    *self = (printer){.job = job};
    bool shows_matches = job->report == REPORT_LINES &&
                         (match_color(job, LINE_SELECTED) || match_color(job, LINE_CONTEXT));
    return !shows_matches || trawl_stream_open(job->run.patterns.dict, TRAWL_LONGEST, show_matches,
                                               self, &self->stream) == TRAWL_OK;
}

void printer_close(printer *self)
{
    trawl_stream_free(self->stream);
    buffer_free(&self->out.out);
    free(self->reread);
}
