#include "commands/grep/context.h"

#include "pipeline/lines.h"

static size_t held_lines(const surroundings *around)
{
    return around->starts.length / sizeof(uint64_t) - around->dropped;
}

/* Where the held lines start, or `otherwise` if there are none. */
static uint64_t first_held(const surroundings *around, uint64_t otherwise)
{
    return held_lines(around) > 0 ? ((const uint64_t *)around->starts.bytes)[around->dropped]
                                  : otherwise;
}

/* Keeps no more than the last `count` of the held lines, which end at `end`. */
static void keep_last(surroundings *around, uint64_t count, uint64_t end)
{
    size_t held = held_lines(around), kept = held < count ? held : (size_t)count;
    around->dropped += held - kept;
    if (around->dropped > kept) {
        uint64_t *starts = (uint64_t *)around->starts.bytes;
        memmove(starts, starts + around->dropped, kept * sizeof *starts);
        around->starts.length = kept * sizeof *starts;
        around->dropped = 0;
    }
    backlog_drop(&around->held, first_held(around, end));
}

static void hold_start(surroundings *around, printer *out, uint64_t offset)
{
    buffer_add(&around->starts, &offset, sizeof offset);
    if (around->starts.failed)
        results_fail(&out->out, NULL);
}

static void hold_text(surroundings *around, const printer *out, size_t begin, size_t end)
{
    const chunk *text = out->out.text;
    if (prints_kind(out->job, LINE_CONTEXT))
        backlog_add(&around->held, text->input, text->offset + begin, text->text + begin,
                    end - begin, text->long_line);
}

/* Starts or goes on with a group: the last `count` of the held lines, which end at `held_end`, and
 * then the chunk's own lines from `offset`. */
static void open_group(surroundings *around, printer *out, uint64_t count, uint64_t held_end,
                       uint64_t offset)
{
    keep_last(around, count, held_end);
    uint64_t first = first_held(around, offset);
    if (around->printed_to > 0 && first != around->printed_to)
        add_group_separator(&out->out.out, out->job);
    if (held_lines(around) > 0)
        print_held_lines(out, &around->held, first, held_end,
                         out->out.text->line - held_lines(around), LINE_CONTEXT);
    keep_last(around, 0, held_end);
}

/* Prints as many of the lines as are due after the last one selected, and gives their end. */
static size_t print_lines_after(surroundings *around, printer *out, size_t begin, size_t end)
{
    const chunk *text = out->out.text;
    const uint8_t *at = text->text + begin;
    for (; around->after_left > 0 && at < text->text + end; around->after_left--) {
        at = next_line(at, text->text + end, out->job->run.line_end);
        around->printed_to = text->offset + (uint64_t)(at - text->text);
    }
    print_lines(out, begin, (size_t)(at - text->text), LINE_CONTEXT);
    return (size_t)(at - text->text);
}

void context_pass_lines(surroundings *around, printer *out, size_t begin, size_t end,
                        bool selected_next)
{
    const chunk *text = out->out.text;
    uint8_t line_end = out->job->run.line_end;
    const uint8_t *earliest = text->text + print_lines_after(around, out, begin, end);
    const uint8_t *at = text->text + end;
    uint64_t from_earlier = out->job->before;
    for (; from_earlier > 0 && at > earliest; from_earlier--)
        at = line_start(earliest, at - 1, line_end);
    size_t first = (size_t)(at - text->text);

    if (selected_next) {
        open_group(around, out, from_earlier, text->offset, text->offset + first);
        print_lines(out, first, end, LINE_CONTEXT);
    } else if (first < end) {
        keep_last(around, from_earlier, text->offset);
        hold_text(around, out, first, end);
        for (; at < text->text + end; at = next_line(at, text->text + end, line_end))
            hold_start(around, out, text->offset + (uint64_t)(at - text->text));
    }
}

void context_before_long_line(surroundings *around, printer *out, uint64_t begin)
{
    open_group(around, out, out->job->before, begin, begin);
}

void context_pass_long_line(surroundings *around, printer *out, uint64_t begin)
{
    chunk *text = out->out.text;
    if (around->after_left > 0) {
        around->after_left--;
        print_long_line(out, &around->held, begin, LINE_CONTEXT);
        while (out->out.wanted && chunk_continue(text))
            continue;
        around->printed_to = text->offset + text->length;
    } else if (out->job->before > 0) {
        keep_last(around, out->job->before - 1, begin);
        hold_start(around, out, begin);
        if (prints_kind(out->job, LINE_CONTEXT)) {
            while (chunk_continue(text))
                hold_text(around, out, 0, text->length);
            return;
        }
    }
    backlog_drop(&around->held, UINT64_MAX);
}

void context_note_selected(surroundings *around, const grep_job *job, uint64_t offset)
{
    around->after_left = job->after;
    around->printed_to = offset;
    backlog_drop(&around->held, UINT64_MAX);
}

void context_free(surroundings *around)
{
    backlog_free(&around->held);
    buffer_free(&around->starts);
}
