#include "commands/grep/select.h"

#include "pipeline/lines.h"

/* The empty pattern is not in the dictionary. It comes only with --raw, so words are ASCII. */
static bool is_word_byte(uint8_t byte)
{
    return (unsigned)((byte | 0x20) - 'a') < 26 || (unsigned)(byte - '0') < 10 || byte == '_';
}

/* Whether one of the bytes is no part of a word and has no word just before it. */
static bool has_wordless_gap(const uint8_t *at, const uint8_t *end, bool *in_word)
{
    for (; at < end; at++) {
        bool word = is_word_byte(*at);
        if (!word && !*in_word)
            return true;
        *in_word = word;
    }
    return false;
}

static bool empty_pattern_matches(const selector *self, const uint8_t *line, const uint8_t *end)
{
    uint8_t line_end = self->job->run.line_end;
    if (self->job->run.patterns.options.boundary == TRAWL_BOUNDARY_LINE)
        return *line == line_end;
    bool in_word = false;
    return has_wordless_gap(line, end, &in_word) || (!in_word && end[-1] != line_end);
}

static bool all_lines_match(const selector *self)
{
    const pattern_set *patterns = &self->job->run.patterns;
    return patterns->has_empty && patterns->options.boundary == TRAWL_BOUNDARY_NONE;
}

/* Decides the lines from `judged` to `end`. */
static void judge(selector *self, const uint8_t *end, bool match)
{
    line_run run = {(uint32_t)(self->judged - self->text), (uint32_t)(end - self->text)};
    self->judged = end;
    if (match == self->job->invert || run.begin == run.end)
        return;
    line_run *after_last = (line_run *)self->runs.bytes;
    if (self->runs.length > 0) {
        after_last += self->runs.length / sizeof run;
        if (after_last[-1].end == run.begin) {
            after_last[-1].end = run.end;
            return;
        }
    }
    buffer_add(&self->runs, &run, sizeof run);
}

/* The same for lines in which the dictionary has found nothing. */
static void judge_without_hits(selector *self, const uint8_t *end)
{
    if (!self->job->run.patterns.has_empty)
        judge(self, end, false);
    while (self->judged < end) {
        const uint8_t *next = next_line(self->judged, end, self->job->run.line_end);
        judge(self, next, empty_pattern_matches(self, self->judged, next));
    }
}

static bool take_hits(void *context, const trawl_match *matches, size_t count)
{
    selector *self = context;
    uint8_t line_end = self->job->run.line_end;
    self->hits += count;
    for (size_t i = 0; self->wanted == WANT_RUNS && i < count; i++) {
        const uint8_t *last_byte = self->base + matches[i].end - 1;
        if (last_byte < self->judged)
            continue;
        judge_without_hits(self, line_start(self->judged, last_byte, line_end));
        judge(self, next_line(last_byte, self->end, line_end), true);
    }
    return self->wanted != WANT_ANY;
}

bool selector_open(selector *self, const grep_job *job)
{
    *self = (selector){.job = job};
    return trawl_stream_open(job->run.patterns.dict, TRAWL_EACH_LINE, take_hits, self,
                             &self->stream) == TRAWL_OK;
}

void selector_close(selector *self)
{
    trawl_stream_free(self->stream);
    buffer_free(&self->runs);
}

static void begin_text(selector *self, const chunk *text)
{
    self->hits = 0;
    self->text = self->judged = text->text;
    self->base =
        text->text + text_run_mark_length(&self->job->run, text->offset, text->text, text->length);
    self->end = text->text + text->length;
}

bool select_runs(selector *self, const chunk *text, const line_run **runs, size_t *count)
{
    begin_text(self, text);
    self->wanted = WANT_RUNS;
    self->runs.length = 0;
    if (all_lines_match(self))
        judge(self, self->end, true);
    else
        trawl_stream_scan(self->stream, self->base, (size_t)(self->end - self->base));
    judge_without_hits(self, self->end);
    *runs = (const line_run *)self->runs.bytes;
    *count = self->runs.length / sizeof **runs;
    return !self->runs.failed;
}

uint64_t count_lines(const uint8_t *text, size_t length, uint8_t line_end)
{
    return length > 0 ? count_line_ends(text, length - 1, line_end) + 1 : 0;
}

bool count_selected(selector *self, const chunk *text, bool any, uint64_t *count)
{
    const grep_job *job = self->job;
    *count = 0;
    if (job->run.patterns.has_empty) {
        const line_run *runs;
        size_t run_count;
        if (!select_runs(self, text, &runs, &run_count))
            return false;
        for (size_t i = 0; i < run_count; i++)
            *count += count_lines(text->text + runs[i].begin, runs[i].end - runs[i].begin,
                                  job->run.line_end);
        return true;
    }
    begin_text(self, text);
    self->wanted = any && !job->invert ? WANT_ANY : WANT_COUNT;
    trawl_stream_scan(self->stream, self->base, (size_t)(self->end - self->base));
    *count = job->invert ? count_lines(text->text, text->length, job->run.line_end) - self->hits
                         : self->hits;
    return true;
}

static bool wants_wordless_gap(const selector *self)
{
    const pattern_set *patterns = &self->job->run.patterns;
    return patterns->has_empty && patterns->options.boundary == TRAWL_BOUNDARY_WORD;
}

bool long_line_matches_yet(selector *self, const chunk *part, bool first)
{
    begin_text(self, part);
    self->wanted = WANT_ANY;
    self->in_word = self->in_word && !first;
    if (all_lines_match(self) ||
        (wants_wordless_gap(self) && has_wordless_gap(self->text, self->end, &self->in_word)))
        self->hits = 1;
    else
        trawl_stream_feed(self->stream, self->base, (size_t)(self->end - self->base));
    return self->hits > 0;
}

bool long_line_matched(selector *self, const chunk *last_part)
{
    trawl_stream_finish(self->stream);
    if (self->hits > 0 || !wants_wordless_gap(self))
        return self->hits > 0;
    const uint8_t *end = last_part->text + last_part->length;
    return !self->in_word && end[-1] != self->job->run.line_end;
}
