/* trawl find: every occurrence, as a row of a table.
 *
 * A large list can match at every byte, so a row is put together from pieces that are ready: a head
 * for each line (file and line), two numbers, and a tail for each pattern (pattern and label). */
#include <stdlib.h>
#include <unistd.h>

#include "arguments/format_options.h"
#include "arguments/values.h"
#include "commands/commands.h"
#include "commands/shown.h"
#include "commands/text_run.h"
#include "output/output.h"
#include "pipeline/lines.h"
#include "pipeline/results.h"

enum { MATCH = 1, SHOW };

/* The choices are in the order of trawl_mode. */
static const option_group match_options = {
    "Output",
    (const option_spec[]){
        {MATCH, 0, "match", "all|longest|first",
         .help = "every occurrence, or no overlaps: the longest, or the first in the list"},
        {SHOW, 0, "show", "COLUMNS", .help = "add any of the columns matched,list,label,text"},
        {0},
    },
};

enum { COLUMN_FILE, COLUMN_LINE, COLUMN_START, COLUMN_END, COLUMN_PATTERN, OWN_COLUMNS };

typedef struct {
    text_run run;
    shown_columns shown;
    const char *names[OWN_COLUMNS + SHOW_KINDS];
    row_layout layout;
    trawl_mode mode;
    bool found;
} find_job;

enum {
    TAIL_ROOM = 59,     /* so that a kept tail is one cache line */
    KEPT_TAILS = 32768, /* enough that the common words of a language seldom collide */
    TAILS_AHEAD = 8,    /* matches; their tails have often left the cache */
    SHORT_HEAD = 64,    /* a head that fits is copied at this fixed size, which needs no call */
    ROW_SLACK = SHORT_HEAD + 2 * NUMBER_ROOM + LEAD_ROOM + 64
};

typedef struct {
    char bytes[TAIL_ROOM];
    uint8_t length; /* 0 if there is none here */
    uint32_t pattern;
} kept_tail;

typedef struct {
    kept_tail *tails; /* by the pattern's number, modulo their count */
    void *tail_memory;
    const find_job *job;
    trawl_stream *stream;
    results rows;
    uint64_t base;
    buffer head;
    size_t file_length; /* of the head's part before the line number; 0 until a chunk needs it */
    uint64_t line;
    uint64_t line_limit; /* where the line after `line` starts, counted from `base` */
    bool found;
} finder;

static void add_lead(buffer *out, const row_layout *layout, size_t column)
{
    buffer_add(out, layout->leads[column].bytes, layout->leads[column].length);
}

/* Makes the head for the line in which a match starts. */
static bool move_to_line(finder *self, uint64_t start)
{
    const row_layout *layout = &self->job->layout;
    const chunk *text = self->rows.text;
    if (text->long_line) {
        self->line_limit = UINT64_MAX;
    } else {
        uint8_t line_end = self->job->run.line_end;
        const uint8_t *base = chunk_at(text, self->base);
        size_t between = (size_t)(start - self->line_limit);
        self->line +=
            (self->line_limit > 0) + count_line_ends(base + self->line_limit, between, line_end);
        self->line_limit =
            (uint64_t)(next_line(base + start, text->text + text->length, line_end) - base);
    }

    self->head.length = self->file_length;
    if (self->file_length == 0) {
        table_row row = row_begin(layout, &self->head);
        row_string(&row, text->input->name);
        add_lead(&self->head, layout, COLUMN_LINE);
        self->file_length = self->head.length;
    }
    buffer_add_number(&self->head, self->line);
    add_lead(&self->head, layout, COLUMN_START);
    return buffer_room(&self->head, SHORT_HEAD) && !self->head.failed;
}

static void add_tail(finder *self, uint32_t pattern, const shown_hit *hit)
{
    const pattern_set *patterns = &self->job->run.patterns;
    table_row row = row_begin(&self->job->layout, &self->rows.out);
    row.lead += COLUMN_PATTERN;
    trawl_pattern text = pattern_text(patterns, pattern);
    row_text(&row, text.bytes, text.length);
    shown_add_cells(&self->job->shown, &row, patterns, pattern, hit);
    row_end(&row);
}

static void add_new_tail(finder *self, uint32_t pattern)
{
    buffer *out = &self->rows.out;
    size_t start = out->length;
    add_tail(self, pattern, NULL);
    if (!out->failed && out->length - start <= TAIL_ROOM) {
        kept_tail *tail = &self->tails[pattern % KEPT_TAILS];
        tail->pattern = pattern;
        tail->length = (uint8_t)(out->length - start);
        memcpy(tail->bytes, out->bytes + start, tail->length);
    }
}

/* Adds rows for as long as they are in the head's line, their tails are kept and the batch has
 * room, and returns the match that comes next. Bytes can alias anything, so all it needs is in
 * locals. */
static const trawl_match *add_line_rows(finder *self, const trawl_match *match,
                                        const trawl_match *end)
{
    const cell_lead between = self->job->layout.leads[COLUMN_END];
    const char *head = self->head.bytes;
    size_t head_length = self->head.length;
    uint64_t base = self->base, line_limit = self->line_limit;
    buffer *out = &self->rows.out;
    char *at = buffer_room(out, RESULTS_BATCH - out->length + head_length + ROW_SLACK);
    if (!at)
        return end;

    for (const char *full = out->bytes + RESULTS_BATCH;
         match < end && match->start < line_limit && at < full; match++) {
        if (end - match > TAILS_AHEAD)
            __builtin_prefetch(&self->tails[match[TAILS_AHEAD].pattern % KEPT_TAILS]);
        if (head_length <= SHORT_HEAD)
            memcpy(at, head, SHORT_HEAD);
        else
            memcpy(at, head, head_length);
        at = put_number(at + head_length, base + match->start);
        memcpy(at, between.bytes, LEAD_ROOM);
        at = put_number(at + between.length, base + match->end);

        const kept_tail *tail = &self->tails[match->pattern % KEPT_TAILS];
        if (tail->pattern != match->pattern || tail->length == 0) {
            buffer_stop_at(out, at);
            add_new_tail(self, match->pattern);
            return match + 1;
        }
        memcpy(at, tail, sizeof *tail);
        at += tail->length;
    }
    buffer_stop_at(out, at);
    return match;
}

/* A row that shows some of the text has no tail to keep. */
static const trawl_match *add_row_with_text(finder *self, const trawl_match *match)
{
    const chunk *text = self->rows.text;
    buffer *out = &self->rows.out;
    uint64_t start = self->base + match->start, end = self->base + match->end;
    buffer_add(out, self->head.bytes, self->head.length);
    buffer_add_number(out, start);
    add_lead(out, &self->job->layout, COLUMN_END);
    buffer_add_number(out, end);
    uint64_t before = match->start, after = text->offset + text->length - end;
    shown_hit hit = {chunk_at(text, start - (before < SHOWN_MARGIN ? before : SHOWN_MARGIN)),
                     chunk_at(text, start), chunk_at(text, end),
                     chunk_at(text, end + (after < SHOWN_MARGIN ? after : SHOWN_MARGIN)),
                     self->job->run.line_end};
    add_tail(self, match->pattern, &hit);
    return match + 1;
}

static bool add_rows(void *context, const trawl_match *matches, size_t count)
{
    finder *self = context;
    self->found = true;
    for (const trawl_match *match = matches, *end = matches + count; match < end;) {
        if (match->start >= self->line_limit && !move_to_line(self, match->start)) {
            results_fail(&self->rows, NULL);
            return false;
        }
        match = self->job->run.lookahead > 0 ? add_row_with_text(self, match)
                                             : add_line_rows(self, match, end);
        if (!results_send_if_full(&self->rows))
            return false;
    }
    return true;
}

static void find_in_chunk(void *worker, chunk *text)
{
    finder *self = worker;
    results_begin(&self->rows, text);
    self->line = text->line;
    self->line_limit = self->file_length = 0;
    text_run_scan(&self->job->run, self->stream, text, &self->base);
    results_send(&self->rows);
}

static void close_finder(void *context, void *worker)
{
    find_job *job = context;
    finder *self = worker;
    if (self->found)
        job->found = true;
    trawl_stream_free(self->stream);
    buffer_free(&self->rows.out);
    buffer_free(&self->head);
    free(self->tail_memory);
    free(self);
}

static void *open_finder(void *context)
{
    const find_job *job = context;
    finder *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->job = job;
    /* Aligned by hand, since calloc's pages cost nothing until a tail is put in them. */
    char *memory = self->tail_memory = calloc(KEPT_TAILS + 1, sizeof(kept_tail));
    if (memory && trawl_stream_open(job->run.patterns.dict, job->mode, add_rows, self,
                                    &self->stream) == TRAWL_OK) {
        self->tails = (kept_tail *)(memory + -(uintptr_t)memory % sizeof(kept_tail));
        return self;
    }
    close_finder(context, self);
    return NULL;
}

static int find_in_inputs(find_job *job, table_style style)
{
    static const char *const own[OWN_COLUMNS] = {"file", "line", "start", "end", "pattern"};
    memcpy(job->names, own, sizeof own);
    layout_init(&job->layout, style, job->names,
                shown_name_columns(&job->shown, &job->run.patterns, job->names, OWN_COLUMNS));
    job->run.lookahead = shown_needs_hit(&job->shown) ? SHOWN_MARGIN : 0;
    size_t overlap = job->run.lookahead > 0 ? job->run.reach + 2 * SHOWN_MARGIN : 0;
    buffer header = {0};
    if (text_run_is_first(&job->run))
        layout_header(&job->layout, &header);
    bool fine = output_buffer(&header);
    buffer_free(&header);
    if (!fine)
        return STATUS_ERROR;

    text_run_inputs(&job->run, (pipeline_job){.number_lines = true,
                                              .overlap = overlap,
                                              .open_worker = open_finder,
                                              .close_worker = close_finder,
                                              .scan = find_in_chunk,
                                              .output_descriptor = STDOUT_FILENO});
    return job->run.to.failed ? STATUS_ERROR : job->found ? STATUS_OK : STATUS_NONE;
}

static int run_find(const arguments *given)
{
    const given_option *match = last_option(given, &match_options, MATCH);
    find_job job = {.mode = match ? (trawl_mode)match->choice : TRAWL_ALL};
    table_style style;
    pattern_request request = {0};
    if (!read_format_options(given, &style) ||
        !shown_read(&job.shown, given, &match_options, SHOW, SHOW_KINDS, &request) ||
        !text_run_open(&job.run, given, &request))
        return STATUS_ERROR;
    int status = job.run.only_tally ? text_run_tally(&job.run, true) : find_in_inputs(&job, style);
    text_run_close(&job.run);
    return status;
}

const command_spec find_command = {
    .name = "find",
    .summary = "list every occurrence: which pattern, and where",
    .usage = "[OPTION]... (-e PATTERN | -f LIST)... [FILE]...",
    .description =
        "Prints a row for each occurrence: file, line, start, end and pattern. Start and "
        "end are byte offsets in the file, from 0, with the end excluded. The exit "
        "status is 0 if there is a match, 1 if there is none, and 2 on any error.",
    .groups = (const option_group *const[]){&pattern_options, &list_format_options, &except_options,
                                            &match_options, &format_options, &file_options,
                                            &work_options, &shard_line_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl find -i -f keywords.txt app.log", "every keyword, in any case"},
            {"trawl find --ioc -f feed.csv --show matched,label --json -r logs",
             "a feed of indicators, as JSON Lines"},
            {0},
        },
    .run = run_find,
};
