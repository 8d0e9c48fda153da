#include "pipeline/shard.h"

#include <stdlib.h>
#include <string.h>

#include "input/read/path.h"
#include "input/read/plain.h"
#include "pipeline/lines.h"

/* What cannot be read has no size. The shard that it falls in will find out why. */
static uint64_t size_of(const found_file *entry)
{
    struct stat status;
    return entry->regular && path_status(entry->path, true, &status) ? (uint64_t)status.st_size : 0;
}

static bool is_live(const found_file *entry)
{
    struct stat status;
    return entry->standard_input ||
           (!entry->regular && path_status(entry->path, true, &status) && !S_ISDIR(status.st_mode));
}

/* total * number / count, without overflow for any count below 2^32. */
static uint64_t span_end(uint64_t total, uint64_t number, uint64_t count)
{
    return total / count * number + total % count * number / count;
}

bool shard_open(shard_search *shard, const file_choice *files, const shard_options *options,
                input_error *error)
{
    *shard = (shard_search){.files = {.options = files}, .whole = options->count <= 1};
    if (shard->whole)
        return true;

    uint64_t total = 0, count = 0;
    bool fine = true;
    for (found_file entry; fine && file_search_next(&shard->files, &entry); count++) {
        if (is_live(&entry))
            fine = input_fail(error, entry.standard_input ? "standard input" : entry.path, 0,
                              "--shard needs files that every shard can open by name, "
                              "and cannot cut a pipe or device");
        total += size_of(&entry);
    }
    file_search_close(&shard->files);
    shard->one_file = count == 1;
    shard->last = options->number == options->count;
    shard->from = span_end(total, options->number - 1, options->count);
    shard->to = span_end(total, options->number, options->count);
    return fine;
}

static uint64_t clamp(uint64_t value, uint64_t least, uint64_t most)
{
    return value < least ? least : value > most ? most : value;
}

bool shard_next(shard_search *shard, found_file *entry, file_part *part)
{
    *part = WHOLE_FILE;
    if (shard->whole)
        return file_search_next(&shard->files, entry);

    while (file_search_next(&shard->files, entry)) {
        uint64_t start = shard->position, end = start + size_of(entry);
        shard->position = end;
        if (start >= shard->to && !shard->last && !shard->one_file)
            break;
        bool starts_here = start >= shard->from && (start < shard->to || shard->last);
        part->from = clamp(shard->from, start, end) - start;
        part->to = clamp(shard->to, start, end) - start;
        if (part->to == end - start && (starts_here || part->from < part->to))
            part->to = UINT64_MAX;
        if (part->from < part->to || shard->one_file)
            return true;
    }
    return false;
}

void shard_close(shard_search *shard)
{
    file_search_close(&shard->files);
}

reader *shard_open_file(const found_file *entry, const reader_options *reading, input_error *error)
{
    if (entry->failure) {
        input_fail_system(error, entry->path, entry->failure);
        return NULL;
    }
    bool named_dash = !entry->standard_input && strcmp(entry->path, "-") == 0;
    reader_options options = *reading;
    options.lenient &= entry->in_folder;
    return reader_open(named_dash ? "./-" : entry->path, &options, error);
}

bool shard_count_lines(const reader_source *file, file_part part, uint8_t line_end, uint64_t *lines,
                       input_error *error)
{
    *lines = part.from == 0 && part.to > 0;
    size_t size = pipeline_chunk_size();
    uint8_t *bytes = malloc(size);
    if (!bytes)
        return input_fail_memory(error, file->name);

    /* A line starts in the part if the one before it ends a byte earlier. */
    bool fine = true;
    for (uint64_t at = part.from ? part.from - 1 : 0; fine && at + 1 < part.to; at += size) {
        size_t length = (size_t)clamp(part.to - 1 - at, 0, size);
        fine = plain_read(file, at, bytes, &length, error);
        *lines += count_line_ends(bytes, length, line_end);
    }
    free(bytes);
    return fine;
}

bool shard_tally_lines(const file_choice *files, const reader_options *reading,
                       const shard_options *options, uint8_t line_end, shard_tally *tally,
                       input_error *error)
{
    *tally = (shard_tally){0};
    shard_search shard;
    bool fine = shard_open(&shard, files, options, error), ends_inside = false;
    found_file entry;
    file_part part;
    while (fine && !ends_inside && shard_next(&shard, &entry, &part))
        ends_inside = part.to != UINT64_MAX;

    /* An empty span is given no file, but may lie inside one. */
    tally->carries = ends_inside ? part.from > 0 : shard.from == shard.to && !shard.whole;
    if (ends_inside && part.from < part.to) {
        reader *file = shard_open_file(&entry, reading, error);
        fine = file != NULL;
        if (fine && reader_describe(file)->plain)
            fine = shard_count_lines(reader_describe(file), part, line_end, &tally->lines, error);
        reader_close(file);
    }
    shard_close(&shard);
    return fine;
}
