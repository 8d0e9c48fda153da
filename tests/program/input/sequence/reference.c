#include "program/input/sequence/reference.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/random.h"

#define REQUIRE(condition) require(condition, #condition)

static void require(bool holds, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "the parser is wrong: not so that %s\n", condition);
        abort();
    }
}

static bool is_one_of(uint8_t byte, const char *bytes)
{
    return byte && strchr(bytes, byte);
}

/* Where the first of `ends` is, from `at`, or the length. */
static size_t seek(const known_text *known, size_t at, const char *ends)
{
    while (at < known->length && !is_one_of(known->text[at], ends))
        at++;
    return at;
}

static size_t skip_filler(const known_text *known, size_t at)
{
    for (;;)
        if (at < known->length && is_one_of(known->text[at], " \t\r\n"))
            at++;
        else if (known->length - at >= 3 && memcmp(known->text + at, "\xef\xbb\xbf", 3) == 0)
            at += 3;
        else
            return at;
}

/* Reads from the '+' line on, and moves `*at` to the end of the record. */
static bool read_quality(const known_text *known, size_t *at, size_t bases)
{
    size_t letters = 0;
    *at = seek(known, *at, "\n");
    *at += *at < known->length;
    while (*at < known->length) {
        for (; *at < known->length && known->text[*at] != '\n'; ++*at) {
            if (bases == 0 && letters == 0 && known->text[*at] == '@')
                return true;
            letters += !is_one_of(known->text[*at], " \t\r");
        }
        *at += *at < known->length;
        if (letters >= bases)
            break;
    }
    return letters == bases;
}

known_text read_plainly(const uint8_t *text, size_t length)
{
    known_text known = {text, length, calloc(length + 1, sizeof(known_record)),
                        .bases = malloc(length + 1)};
    REQUIRE(known.records && known.bases);
    uint8_t *bases = known.bases;
    size_t at = skip_filler(&known, 0);
    bool fasta = at < length && text[at] == '>';
    for (; at < length; at = skip_filler(&known, at)) {
        if (text[at] != (fasta ? '>' : '@'))
            return known;
        known_record *record = &known.records[known.count++];
        *record = (known_record){at, length, text + at + 1, bases,
                                 .name_length = seek(&known, at, " \t\r\n") - at - 1};
        for (at = seek(&known, at, "\r\n"); at < length; at++) {
            if (is_one_of(text[at - 1], "\r\n") && is_one_of(text[at], fasta ? ">@" : "+@"))
                break;
            if (!is_one_of(text[at], " \t\r\n"))
                bases[record->length++] = text[at];
        }
        bases += record->length;
        record->has_all_bases = at < length ? text[at] != '@' : fasta;
        if (!record->has_all_bases || (!fasta && !read_quality(&known, &at, record->length)))
            return known;
        record->end = at;
    }
    known.sound = true;
    return known;
}

void forget_text(known_text *known)
{
    free(known->records);
    free(known->bases);
}

typedef struct {
    const known_text *known;
    const sequence_options *options;
    size_t records; /* begun */
    size_t starts;  /* of the latest, so far */
} progress;

static bool is_rna(const known_record *record)
{
    size_t sample = record->length < RNA_SAMPLE ? record->length : RNA_SAMPLE;
    return (memchr(record->bases, 'U', sample) || memchr(record->bases, 'u', sample)) &&
           !memchr(record->bases, 'T', sample) && !memchr(record->bases, 't', sample);
}

static void check_bases(progress *seen, const sequence_batch *batch, const record_part *part)
{
    const known_record *record = &seen->known->records[seen->records - 1];
    if (part->owned == part->begin)
        return;
    REQUIRE(part_position(batch, part) == seen->starts);
    REQUIRE(name_length(part->header, part->header_length) == record->name_length);
    REQUIRE(!record->name_length || !memcmp(part->header, record->name, record->name_length));
    REQUIRE(part_is_rna(batch, part) == is_rna(record));
    REQUIRE(seen->starts + (part->owned - part->begin) <= record->length);
    for (size_t at = part->begin; at < part->end; at++)
        REQUIRE(batch->bases.bytes[at] ==
                record->bases[(seen->starts + at - part->begin) % record->length]);
    bool circular = seen->options->circular && record->has_all_bases;
    for (size_t at = part->begin; at < part->end; at++)
        for (size_t length = 1; length <= seen->options->overlap + 1; length++) {
            size_t start = seen->starts + at - part->begin;
            bool fits = (circular ? length : start + length) <= record->length;
            REQUIRE(part_owns(batch, part, at, at + length) == (at < part->owned && fits));
        }
    seen->starts += part->owned - part->begin;
}

static void check_batch(progress *seen, const sequence_batch *batch, size_t offset, size_t length)
{
    size_t bases = 0;
    for (size_t i = 0; i < batch->count; i++) {
        const record_part *part = &batch->parts[i];
        if (i > 0 || !batch->continued) {
            REQUIRE(!seen->records ||
                    seen->starts == seen->known->records[seen->records - 1].length);
            REQUIRE(seen->records < seen->known->count);
            REQUIRE(offset + part->text_begin == seen->known->records[seen->records].begin);
            seen->records++;
            seen->starts = 0;
        } else {
            REQUIRE(seen->records > 0 && part->text_begin == 0);
        }
        REQUIRE(batch->first_record + i == seen->records);
        if (i + 1 == batch->count && batch->unfinished)
            REQUIRE(part->text_end == length);
        else
            REQUIRE(offset + part->text_end == seen->known->records[seen->records - 1].end);
        REQUIRE(part->begin == bases && part->begin <= part->owned && part->owned <= part->end);
        bases = part->end;
        check_bases(seen, batch, part);
    }
    REQUIRE(bases == batch->bases.length);
}

void check_parser(const known_text *known, const sequence_options *options, size_t longest_chunk,
                  uint64_t seed)
{
    sequence_parser parser;
    sequence_parser_open(&parser, options);
    sequence_batch batches[2] = {0};
    progress seen = {known, options, 0, 0};
    bool sound = true, last = false;
    for (size_t at = 0, length; !last; at += length) {
        length = random_below(&seed, longest_chunk + 1);
        length = length < known->length - at ? length : known->length - at;
        last = at + length == known->length && random_below(&seed, 2);
        uint8_t *text = malloc(length + !length); /* so that a sanitizer sees the chunk's edges */
        REQUIRE(text != NULL);
        memcpy(text, known->text + at, length);
        sequence_batch *batch = &batches[random_below(&seed, 2)];
        input_error error;
        bool parsed =
            sequence_parse(&parser, text, length, last ? END_OF_TEXT : MORE_TEXT, batch, &error);
        REQUIRE(sound || (parsed && batch->count == 0));
        sound &= parsed;
        check_batch(&seen, batch, at, length);
        free(text);
    }
    REQUIRE(sound == known->sound && seen.records == known->count);
    REQUIRE(!seen.records || seen.starts == known->records[seen.records - 1].length);
    sequence_batch_free(&batches[0]);
    sequence_batch_free(&batches[1]);
    sequence_parser_close(&parser);
}
