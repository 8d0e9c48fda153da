#include "commands/dna/mates.h"

#include <ctype.h>
#include <inttypes.h>

#include "commands/dna/search.h"
#include "input/read/array.h"
#include "output/message.h"

struct mate_file {
    const char *first_name; /* of the other file */
    reader *input;
    sequence_parser parser;
    uint64_t records; /* given so far */
    byte_run rest;    /* read, but after them */
    size_t block;
    text_ending ending; /* which holds once `rest` is parsed */
    bool done, failed;
    input_error trouble; /* in reading */
};

mate_file *mate_file_open(const dna_settings *settings)
{
    mate_file *file = calloc(1, sizeof *file);
    if (!file) {
        report_no_memory();
        return NULL;
    }
    sequence_options options = parsing_for(settings, settings->mates, 0);
    sequence_parser_open(&file->parser, &options);
    file->first_name = settings->reading.files.paths[0];
    file->block = pipeline_chunk_size() / 4 + 1; /* what is read too far is copied twice */
    file->input = reader_open(settings->mates, NULL, &file->trouble);
    if (file->input)
        return file;
    report_error("%s", file->trouble.text);
    free(file);
    return NULL;
}

void mate_file_close(mate_file *file)
{
    if (!file)
        return;
    if (reader_warning(file->input))
        report_warning("%s", reader_warning(file->input));
    report_doubts(&file->parser);
    reader_close(file->input);
    sequence_parser_close(&file->parser);
    free(file->rest.bytes);
    free(file);
}

/* Names may differ in a last digit that numbers the mate, as in r/1 and r/2, or r.1 and r.2. */
static bool are_mates(const record_part *first, const record_part *second)
{
    size_t length = name_length(first->header, first->header_length);
    if (second->header_length < length ||
        (second->header_length > length && !is_blank(second->header[length])))
        return false;
    if (length == 0 || memcmp(first->header, second->header, length) == 0)
        return true;
    if (length < 2 || memcmp(first->header, second->header, length - 1) != 0)
        return false;
    uint8_t sign = first->header[length - 2], own = first->header[length - 1],
            other = second->header[length - 1];
    return sign == '/' ? isdigit(own) && isdigit(other)
                       : (sign == '.' || sign == '_') && own == '1' && other == '2';
}

static excerpt name_of(const record_part *part)
{
    return excerpt_of(part->header, name_length(part->header, part->header_length));
}

/* One call of mates_read. */
typedef struct {
    mate_file *file;
    const sequence_batch *firsts;
    size_t wanted;
    mate_set *set;
    size_t parsed, begin; /* in the set's text; the latter is where the latest record does */
    input_error *error;
} pairing;

static bool no_memory(pairing *work)
{
    return input_fail_memory(work->error, work->file->parser.options.name);
}

static bool add_mate(pairing *work, const record_part *part)
{
    mate_file *file = work->file;
    mate_set *set = work->set;
    const char *name = file->parser.options.name;
    if (set->count == work->wanted)
        return input_fail(work->error, name, 0,
                          "the mates are out of step: it goes on after the %" PRIu64
                          " records of %s",
                          file->records, file->first_name);
    const record_part *first = &work->firsts->parts[set->count];
    if (!are_mates(first, part))
        return input_fail(
            work->error, name, 0,
            "the mates are out of step: record %" PRIu64 " is \"%s\", but in %s it is \"%s\"",
            file->records + 1, name_of(part).text, file->first_name, name_of(first).text);
    mate_record *records = make_room(set->records, set->count + 1, &set->capacity, sizeof *records);
    if (!records)
        return no_memory(work);
    set->records = records;
    records[set->count++] = (mate_record){work->begin, work->parsed + part->text_end, false};
    file->records++;
    return true;
}

static sequence_batch *add_batch(mate_set *set)
{
    size_t had = set->batch_capacity;
    sequence_batch *batches =
        make_room(set->batches, set->batch_count + 1, &set->batch_capacity, sizeof *batches);
    if (!batches)
        return NULL;
    set->batches = batches;
    memset(batches + had, 0, (set->batch_capacity - had) * sizeof *batches);
    return &batches[set->batch_count++];
}

static bool read_block(pairing *work)
{
    mate_file *file = work->file;
    byte_run *text = &work->set->text;
    if (text->length - work->begin > longest_held_record())
        return refuse_long_record(work->error, file->parser.options.name);
    if (!byte_run_reserve(text, text->length + file->block))
        return no_memory(work);
    ssize_t got = reader_read(file->input, text->bytes + text->length, file->block, &file->trouble);
    if (got > 0)
        text->length += (size_t)got;
    else
        file->ending = got == READER_END ? END_OF_TEXT : TEXT_CUT_SHORT;
    return true;
}

static bool parse_block(pairing *work)
{
    mate_file *file = work->file;
    const byte_run *text = &work->set->text;
    sequence_batch *batch = add_batch(work->set);
    if (!batch)
        return no_memory(work);
    input_error fault;
    bool sound = sequence_parse(&file->parser, text->bytes + work->parsed,
                                text->length - work->parsed, file->ending, batch, &fault);
    for (size_t i = 0; i < batch->count; i++) {
        if (i > 0 || !batch->continued)
            work->begin = work->parsed + batch->parts[i].text_begin;
        if (i + batch->unfinished < batch->count && !add_mate(work, &batch->parts[i]))
            return false;
    }
    work->parsed += batch->text_used;
    file->done = file->ending != MORE_TEXT;
    if (sound && file->ending != TEXT_CUT_SHORT)
        return true;
    *work->error = sound ? file->trouble : fault;
    return false;
}

static bool read_in_step(pairing *work, bool last)
{
    mate_file *file = work->file;
    byte_run *text = &work->set->text;
    if (!byte_run_add(text, file->rest.bytes, file->rest.length))
        return no_memory(work);
    file->parser.last_record = file->records + work->wanted + last;
    while (!file->done && file->records < file->parser.last_record)
        if ((work->parsed == text->length && !read_block(work)) || !parse_block(work))
            return false;
    if (work->set->count < work->wanted)
        return input_fail(work->error, file->parser.options.name, 0,
                          "the mates are out of step: it ends after %" PRIu64
                          " records, but %s goes on",
                          file->records, file->first_name);
    file->rest.length = 0;
    return work->parsed == text->length ||
           byte_run_add(&file->rest, text->bytes + work->parsed, text->length - work->parsed) ||
           no_memory(work);
}

bool mates_read(mate_file *file, const sequence_batch *batch, bool last, mate_set *set,
                input_error *error)
{
    set->count = set->batch_count = set->text.length = 0;
    if (file->failed)
        return true;
    pairing work = {file, batch, batch->count - batch->unfinished, set, .error = error};
    file->failed = !read_in_step(&work, last);
    return !file->failed;
}

typedef struct {
    mate_set *set;
    const sequence_batch *batch;
} marking;

static bool mark_mate(void *context, const record_part *part, const trawl_hit *hits, size_t count)
{
    (void)hits, (void)count;
    const marking *marks = context;
    uint64_t index = marks->batch->first_record - marks->set->batches->first_record +
                     (size_t)(part - marks->batch->parts);
    if (index < marks->set->count)
        marks->set->records[index].has_hit = true;
    return true;
}

void mates_search(mate_set *set, hit_finder *finder)
{
    for (size_t i = 0; i < set->batch_count; i++)
        find_hits(finder, &set->batches[i], mark_mate, &(marking){set, &set->batches[i]});
}

void mate_set_free(mate_set *set)
{
    for (size_t i = 0; i < set->batch_capacity; i++)
        sequence_batch_free(&set->batches[i]);
    free(set->batches);
    free(set->records);
    free(set->text.bytes);
}
