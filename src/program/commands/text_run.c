#include "commands/text_run.h"

#include <unistd.h>

#include "arguments/values.h"
#include "output/message.h"
#include "output/output.h"
#include "pipeline/results.h"
#include "system/libc.h"

enum { LINES_BEFORE = 1, TALLY_LINES };

const option_group shard_line_options = {
    "Line numbers of shards",
    (const option_spec[]){
        {TALLY_LINES, 0, "tally-lines", .help = "only count the shard's lines, for the next one"},
        {LINES_BEFORE, 0, "lines-before", "NUM", .help = "lines of the file before this shard"},
        {0},
    },
};

static bool read_shard_options(text_run *run, const arguments *given)
{
    work_settings work;
    if (!read_work_options(given, &work))
        return false;
    const given_option *before = last_option(given, &shard_line_options, LINES_BEFORE);
    const given_option *tally = last_option(given, &shard_line_options, TALLY_LINES);
    if (!work.sharded && (before || tally))
        return usage_error(given, "%s needs --shard", (before ? before : tally)->spelling);
    run->pipeline.threads = work.threads;
    run->pipeline.shard = (shard_options){work.shard, work.shards, before != NULL, 0};
    run->sharded = work.shards > 1;
    run->only_tally = tally != NULL;
    return !before || parse_number(before, 0, INT64_MAX, &run->pipeline.shard.lines_before);
}

static bool names_standard_input(const file_choice *files)
{
    for (size_t i = 0; i < files->path_count; i++) {
        if (strcmp(files->paths[i], "-") == 0)
            return true;
    }
    return files->path_count == 0 && files->folders != FOLDERS_ENTERED;
}

static bool open_patterns(text_run *run, const arguments *given, pattern_request request)
{
    request.unbuilt = run->only_tally;
    run->has_patterns = patterns_open(&run->patterns, given, &request);
    if (!run->has_patterns)
        return false;
    const trawl_options *options = &run->patterns.options;
    if (options->raw && run->pipeline.reading.encoding)
        return usage_error(given, "--raw takes the text as bytes, so it cannot have --encoding");
    if (options->raw && run->pipeline.reading.tar_is_archive)
        return usage_error(given, "--raw takes the text as bytes, so it cannot have --members");
    if (!options->raw && run->patterns.took_standard_input &&
        names_standard_input(&run->pipeline.files) && !isatty(STDIN_FILENO))
        report_warning("-f - has read all of standard input, so none is left to search; "
                       "name a file");
    run->pipeline.reading.raw = options->raw;
    doubt_includes(&run->pipeline);
    run->line_end = options->line_end;
    run->skips_mark = !options->raw && options->boundary == TRAWL_BOUNDARY_LINE;
    if (run->patterns.dict)
        run->reach = trawl_dict_outline(run->patterns.dict)->reach;
    return true;
}

bool text_run_open(text_run *run, const arguments *given, const pattern_request *request)
{
    size_t taken = request->operand != NULL;
    *run = (text_run){.to = {.line_buffered = output_is_terminal(), .takes_folders = true}};
    run->pipeline.reading.lenient = true;
    run->pipeline.files.paths = (const char *const *)given->operands + taken;
    run->pipeline.files.path_count = given->operand_count - taken;
    if (read_file_options(given, &run->pipeline) && read_shard_options(run, given) &&
        open_patterns(run, given, *request))
        return true;
    text_run_close(run);
    return false;
}

void text_run_close(text_run *run)
{
    if (run->has_patterns)
        patterns_close(&run->patterns);
    free_file_options(&run->pipeline);
}

int text_run_tally(text_run *run, bool numbers_lines)
{
    const pipeline_options *options = &run->pipeline;
    shard_tally tally = {0};
    input_error error;
    if (numbers_lines && !shard_tally_lines(&options->files, &options->reading, &options->shard,
                                            run->line_end, &tally, &error)) {
        report_error("%s", error.text);
        return STATUS_ERROR;
    }
    char line[NUMBER_ROOM + 3], *end = put_number(line, tally.lines);
    end = mempcpy(end, tally.carries ? " 1\n" : " 0\n", 3);
    return output_write(line, (size_t)(end - line)) ? STATUS_OK : STATUS_ERROR;
}

bool text_run_is_first(const text_run *run)
{
    return run->pipeline.shard.number <= 1;
}

bool text_run_inputs(text_run *run, pipeline_job job)
{
    job.line_end = run->line_end;
    return delivery_run(&run->to, &run->pipeline, job);
}

size_t text_run_mark_length(const text_run *run, uint64_t offset, const uint8_t *text,
                            size_t length)
{
    static const uint8_t mark[] = {0xef, 0xbb, 0xbf};
    bool marked = run->skips_mark && offset == 0 && length >= sizeof mark &&
                  memcmp(text, mark, sizeof mark) == 0;
    return marked ? sizeof mark : 0;
}

void text_run_scan(const text_run *run, trawl_stream *stream, chunk *text, uint64_t *base)
{
    size_t mark = text_run_mark_length(run, text->offset, text->text, text->length);
    *base = text->offset + mark;
    if (!text->long_line) {
        trawl_stream_scan(stream, text->text + mark, text->length - mark);
        return;
    }
    uint64_t fed = *base;
    for (bool more = true;; more = chunk_continue(text)) {
        size_t waiting = (size_t)(text->offset + text->length - fed);
        size_t held = more ? run->lookahead : 0, length = waiting > held ? waiting - held : 0;
        if (trawl_stream_feed(stream, chunk_at(text, fed), length) != TRAWL_OK || !more)
            break;
        fed += length;
    }
    trawl_stream_finish(stream);
}
