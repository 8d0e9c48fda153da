#include "commands/grep/scan.h"

#include <stdlib.h>

#include "commands/grep/select.h"
#include "pipeline/lines.h"

typedef struct {
    const grep_job *job;
    selector select;
    printer print;
    backlog held; /* the start of a long line, unless there is context to hold it with */
} grep_worker;

static bool is_ordered(const grep_job *job)
{
    return job->grouped || job->most != NO_LIMIT;
}

/* With -l, -L and -q the first selected line is the answer. */
static bool one_is_enough(const grep_job *job)
{
    return job->report != REPORT_LINES && job->report != REPORT_COUNTS;
}

/* With -o and nothing that depends on lines as such, one scan both selects and prints. */
static bool matches_are_enough(const grep_job *job)
{
    return job->report == REPORT_LINES && job->only_matching && !job->invert && !job->grouped &&
           !job->run.patterns.has_empty;
}

static void add_selected(const grep_job *job, chunk *text, uint64_t lines)
{
    grep_input *input = text->input->state;
    if (lines == 0)
        return;
    input->selected += lines;
    if (one_is_enough(job))
        chunk_stop(text, UINT64_MAX);
}

/* Shortens a run to the lines that -m still allows, and gives their number. */
static uint64_t limit_run(const grep_job *job, const chunk *text, line_run *run)
{
    const grep_input *input = text->input->state;
    const uint8_t *at = text->text + run->begin, *end = text->text + run->end;
    uint64_t lines = count_lines(at, (size_t)(end - at), job->run.line_end);
    uint64_t allowed = job->most - input->selected;
    if (lines <= allowed)
        return lines;
    for (uint64_t i = 0; i < allowed; i++)
        at = next_line(at, end, job->run.line_end);
    run->end = (uint32_t)(at - text->text);
    return allowed;
}

static void print_runs_in_turn(grep_worker *self, chunk *text, const line_run *runs, size_t count)
{
    const grep_job *job = self->job;
    grep_input *input = text->input->state;
    size_t passed = 0;
    for (size_t i = 0; i < count && input->selected < job->most; i++) {
        line_run run = runs[i];
        add_selected(job, text, job->most == NO_LIMIT ? 1 : limit_run(job, text, &run));
        input->selected_to = text->offset + run.end;
        if (job->grouped)
            context_pass_lines(&input->around, &self->print, passed, run.begin, true);
        print_lines(&self->print, run.begin, run.end, LINE_SELECTED);
        context_note_selected(&input->around, job, input->selected_to);
        passed = run.end;
    }
    if (job->grouped)
        context_pass_lines(&input->around, &self->print, passed, text->length, false);
}

static bool scan_lines(grep_worker *self, chunk *text)
{
    const grep_job *job = self->job;
    if (!is_ordered(job) && job->report != REPORT_LINES) {
        uint64_t lines;
        if (!count_selected(&self->select, text, one_is_enough(job), &lines))
            return false;
        add_selected(job, text, lines);
        return true;
    }
    if (!is_ordered(job) && matches_are_enough(job)) {
        print_lines(&self->print, 0, text->length, LINE_SELECTED);
        add_selected(job, text, self->print.matches);
        return true;
    }

    const line_run *runs;
    size_t count;
    if (!select_runs(&self->select, text, &runs, &count))
        return false;
    if (!is_ordered(job)) {
        for (size_t i = 0; i < count; i++)
            print_lines(&self->print, runs[i].begin, runs[i].end, LINE_SELECTED);
        add_selected(job, text, count);
    } else if (chunk_take_turn(text)) {
        print_runs_in_turn(self, text, runs, count);
    } else {
        self->print.out.wanted = false;
    }
    return true;
}

/* Reads a long line until it is known whether it is selected, and holds it if it may be printed. */
static bool select_long_line(grep_worker *self, chunk *text, backlog *held)
{
    const grep_job *job = self->job;
    bool may_print =
        prints_kind(job, LINE_SELECTED) || (job->grouped && prints_kind(job, LINE_CONTEXT));
    for (bool first = true; first || chunk_continue(text); first = false) {
        if (may_print)
            backlog_add(held, text->input, text->offset, text->text, text->length, !first);
        if (long_line_matches_yet(&self->select, text, first))
            break;
    }
    return long_line_matched(&self->select, text) != job->invert;
}

static void scan_long_line(grep_worker *self, chunk *text)
{
    const grep_job *job = self->job;
    grep_input *input = text->input->state;
    backlog *held = job->grouped ? &input->around.held : &self->held;
    uint64_t begin = text->offset;
    bool selected;
    if (matches_are_enough(job)) {
        print_long_line(&self->print, held, begin, LINE_SELECTED);
        selected = self->print.matches > 0;
    } else {
        selected = input->selected < job->most && select_long_line(self, text, held);
        if (job->grouped)
            (selected ? context_before_long_line : context_pass_long_line)(&input->around,
                                                                           &self->print, begin);
        if (selected)
            print_long_line(&self->print, held, begin, LINE_SELECTED);
        backlog_drop(&self->held, UINT64_MAX);
    }

    add_selected(job, text, selected);
    if (selected && is_ordered(job)) {
        while (chunk_continue(text))
            continue;
        input->selected_to = text->offset + text->length;
        context_note_selected(&input->around, job, input->selected_to);
    }
}

/* No line of a binary input is printed, so the first that is selected is the answer. */
static void note_binary(grep_worker *self, chunk *text)
{
    grep_input *input = text->input->state;
    uint64_t lines = 0;
    if (text->long_line) {
        for (bool first = true; !long_line_matches_yet(&self->select, text, first); first = false) {
            if (!chunk_continue(text))
                break;
        }
        lines = long_line_matched(&self->select, text) != self->job->invert;
    } else if (!count_selected(&self->select, text, true, &lines)) {
        results_fail(&self->print.out, NULL);
    }
    if (lines > 0) {
        input->selected += lines;
        input->matched_unseen = true;
        chunk_stop(text, UINT64_MAX);
    }
}

/* Deals with a chunk of a binary input. Returns false if the chunk is text, and still to scan. */
static bool scan_binary(grep_worker *self, chunk *text)
{
    grep_input *input = text->input->state;
    if (!judge_plain(&input->judge, text))
        return true;
    bool binary = input->judge.verdict == JUDGED_BINARY;
    if (binary && self->job->binary == BINARY_NOTED)
        note_binary(self, text);
    else if (binary)
        chunk_stop(text, UINT64_MAX);
    return binary;
}

void grep_preview(pipeline_input *input, const uint8_t *text, size_t length)
{
    judge_preview(&((grep_input *)input->state)->judge, text, length);
}

void grep_scan(void *worker, chunk *text)
{
    grep_worker *self = worker;
    const grep_job *job = self->job;
    grep_input *input = text->input->state;
    results *out = &self->print.out;
    printer_begin_chunk(&self->print, text);
    if (job->binary != BINARY_SEARCHED && scan_binary(self, text))
        return;
    if (text->long_line && is_ordered(job) && !chunk_take_turn(text))
        return;
    if (text->long_line)
        scan_long_line(self, text);
    else if (!scan_lines(self, text))
        results_fail(out, NULL);

    if (results_send(out) && is_ordered(job) && input->selected == job->most &&
        input->around.after_left == 0)
        chunk_stop(text, input->selected_to);
}

void grep_close_worker(void *job, void *worker)
{
    (void)job;
    grep_worker *self = worker;
    selector_close(&self->select);
    printer_close(&self->print);
    backlog_free(&self->held);
    free(self);
}

void *grep_open_worker(void *job)
{
    grep_worker *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->job = job;
    if (selector_open(&self->select, job) && printer_open(&self->print, job))
        return self;
    grep_close_worker(job, self);
    return NULL;
}

void grep_release(void *job, pipeline_input *input)
{
    (void)job;
    context_free(&((grep_input *)input->state)->around);
}
