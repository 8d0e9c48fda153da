/* Except in FASTQ, a record starts wherever a line begins with its marker. In FASTQ a line of a
 * quality may begin with '@' too, and if records are wrapped no one line settles the matter. So the
 * parser is started at a likely line some way before the offset, and is believed once it has read
 * several sound records on its way there. Should qualities imitate that many, the part before the
 * cut would end in a broken record, which is an error and not a wrong answer. */
#include "input/sequence/record_start.h"

#include <string.h>

#include "input/read/plain.h"
#include "input/sequence/parser.h"

enum { BLOCK = 16384, CONVINCING_RECORDS = 8 };

typedef struct {
    const reader_source *file;
    input_error *error;
    sequence_batch batch;
    uint8_t block[BLOCK];
    size_t length; /* 0 at the end of the text */
} finder;

static bool read_block(finder *find, uint64_t offset)
{
    find->length = BLOCK;
    return plain_read(find->file, offset, find->block, &find->length, find->error);
}

/* Moves `*offset` on to a line that begins with `marker`, or to `limit` if none does before it. */
static bool find_line(finder *find, uint8_t marker, uint64_t *offset, uint64_t limit)
{
    /* Each block begins with the last byte of the one before. */
    for (uint64_t at = *offset - 1; at + 1 < limit; at += find->length - 1) {
        if (!read_block(find, at))
            return false;
        if (find->length < 2)
            break;
        const uint8_t *end = find->block + (limit - at < find->length ? limit - at : find->length);
        for (const uint8_t *found = find->block + 1;
             (found = memchr(found, marker, (size_t)(end - found))); found++)
            if (found[-1] == '\n' || found[-1] == '\r') {
                *offset = at + (uint64_t)(found - find->block);
                return true;
            }
    }
    *offset = limit;
    return true;
}

typedef struct {
    uint8_t marker;
    bool broken;      /* before a record was found */
    uint64_t records; /* that start before the goal */
    uint64_t latest;  /* where the last of those does */
    uint64_t found;   /* the first record at or after the goal, or the size */
} trial;

/* Parses from `start` until a record starts at or after `goal`. */
static bool try_start(finder *find, uint64_t start, uint64_t goal, trial *result)
{
    sequence_parser parser;
    sequence_parser_open(&parser, &(sequence_options){.name = find->file->name});
    *result = (trial){.latest = start, .found = find->file->size};
    bool read = true;
    for (uint64_t at = start; (read = read_block(find, at)); at += find->length) {
        input_error fault;
        const sequence_batch *batch = &find->batch;
        result->broken =
            !sequence_parse(&parser, find->block, find->length,
                            find->length ? MORE_TEXT : END_OF_TEXT, &find->batch, &fault);
        if (result->broken && fault.number) {
            *find->error = fault;
            read = false;
            break;
        }
        size_t i = batch->continued;
        for (; i < batch->count && at + batch->parts[i].text_begin < goal; i++) {
            result->records++;
            result->latest = at + batch->parts[i].text_begin;
        }
        if (i < batch->count) {
            result->found = at + batch->parts[i].text_begin;
            result->broken = false;
        }
        if (i < batch->count || result->broken || find->length == 0)
            break;
    }
    result->marker = parser.marker;
    sequence_parser_close(&parser);
    return read;
}

/* Looks further and further back, and at worst parses from the start, which needs no belief. */
static bool find_fastq(finder *find, uint64_t *offset)
{
    trial result;
    for (uint64_t back = BLOCK; back < *offset; back *= 4) {
        uint64_t start = *offset - back;
        for (;; start = result.latest + 1) {
            if (!find_line(find, '@', &start, *offset))
                return false;
            if (start == *offset)
                break;
            if (!try_start(find, start, *offset, &result))
                return false;
            if (!result.broken && result.records >= CONVINCING_RECORDS) {
                *offset = result.found;
                return true;
            }
        }
    }
    if (!try_start(find, 0, *offset, &result))
        return false;
    *offset = result.found;
    return true;
}

bool sequence_find_record(const reader_source *file, uint64_t limit, uint64_t *offset,
                          input_error *error)
{
    finder find = {.file = file, .error = error};
    trial first;
    bool read = try_start(&find, 0, 0, &first);
    if (read && first.found >= *offset)
        *offset = first.found;
    else if (read)
        read = first.marker == '@' ? find_fastq(&find, offset)
                                   : find_line(&find, first.marker, offset, limit);
    if (*offset > limit)
        *offset = limit;
    sequence_batch_free(&find.batch);
    return read;
}
