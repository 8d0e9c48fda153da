#include "program/input/sequence/reference.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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
    uint8_t line_end = known->text[*at - 1];
    *at = seek(known, *at, line_end == '\r' ? "\r" : "\n");
    *at += *at < known->length;
    while (*at < known->length) {
        for (; *at < known->length && known->text[*at] != line_end; ++*at) {
            if (bases == 0 && letters == 0 && known->text[*at] == '@')
                return true;
            letters += !is_one_of(known->text[*at], " \t\r\n");
        }
        *at += *at < known->length;
        if (letters >= bases)
            break;
    }
    return letters == bases;
}

/* As much of the line at `at` as tells what it is. */
static const char *line_at(const known_text *known, size_t at, char line[LINE_ROOM])
{
    size_t length = seek(known, at, "\r\n") - at;
    length = length < LINE_ROOM ? length : LINE_ROOM - 1;
    memcpy(line, known->text + at, length);
    line[length] = '\0';
    return line;
}

/* Whether the line is a whole one, and begins so. */
static bool is_line(const known_text *known, size_t at, const char *start)
{
    char line[LINE_ROOM];
    return seek(known, at, "\r\n") < known->length &&
           strncmp(line_at(known, at, line), start, strlen(start)) == 0;
}

/* Moves past any titles, and gives the first byte of every record, or 0 if there can be none. */
static uint8_t find_marker(const known_text *known, size_t *at)
{
    uint8_t marker = 0;
    for (char line[LINE_ROOM]; (*at = skip_filler(known, *at)) < known->length;
         *at = seek(known, *at, "\r\n")) {
        uint8_t first = known->text[*at];
        if (marker ? first == marker : is_one_of(first, ">@LI"))
            return first;
        if (strstr(line_at(known, *at, line), "Genetic Sequence Data Bank"))
            marker = 'L';
        if (first == 0xef || (!marker && first != ';') ||
            (first != ';' && seek(known, *at, "\r\n") == known->length))
            return 0;
    }
    return marker;
}

static bool is_sam(const known_text *known, size_t at)
{
    bool typed = is_line(known, at, "@HD\t") || is_line(known, at, "@SQ\t") ||
                 is_line(known, at, "@RG\t") || is_line(known, at, "@PG\t");
    return is_line(known, at, "@CO\t") ||
           (typed && seek(known, at, "\r\n") > at + 6 && known->text[at + 6] == ':');
}

/* Moves from the first line of GenBank or EMBL to the bases. */
static bool read_annotation(const known_text *known, size_t *at, known_record *record)
{
    bool genbank = known->text[*at] == 'L';
    if (!is_line(known, *at, genbank ? "LOCUS " : "ID   ") &&
        !is_line(known, *at, genbank ? "LOCUS\t" : "ID  \t"))
        return false;
    char line[LINE_ROOM];
    size_t name = 5 + strspn(line_at(known, *at, line) + 5, " \t");
    record->name = known->text + *at + name;
    record->name_length = strcspn(line + name, " \t;");
    char *rest = line + name + record->name_length;
    for (const char *word; (word = strsep(&rest, " \t;."));)
        if (strcasecmp(word, "circular") == 0 || strcasecmp(word, "linear") == 0)
            record->circular = strcasecmp(word, "circular") == 0;
    while ((*at = seek(known, *at, "\r\n") + 1) < known->length && known->text[*at] != '/') {
        if (is_line(known, *at, genbank ? "LOCUS " : "ID   "))
            return false;
        if (is_line(known, *at, genbank ? "ORIGIN" : "SQ")) {
            *at = seek(known, *at, "\r\n");
            break;
        }
    }
    return true;
}

static void read_bases(const known_text *known, size_t *at, uint8_t marker, uint8_t *bases,
                       known_record *record)
{
    const uint8_t *text = known->text;
    for (; *at < known->length; ++*at) {
        bool begins_line = is_one_of(text[*at - 1], "\r\n");
        if (begins_line && is_one_of(text[*at], marker == '>' ? ">@" : marker == '@' ? "+@" : "/"))
            break;
        if (begins_line && marker == '>' && text[*at] == ';')
            *at = seek(known, *at, "\r\n") - 1;
        else if (!is_one_of(text[*at], " \t\r\n") && (marker == '@' || !isdigit(text[*at])))
            bases[record->length++] = text[*at];
    }
    record->has_all_bases = *at < known->length ? text[*at] != '@' : marker == '>';
}

known_text read_plainly(const uint8_t *text, size_t length)
{
    known_text known = {text, length, calloc(length + 1, sizeof(known_record)),
                        .bases = malloc(length + 1)};
    REQUIRE(known.records && known.bases);
    uint8_t *bases = known.bases;
    size_t at = 0;
    uint8_t marker = find_marker(&known, &at);
    for (bool annotated = isalpha(marker); at < length; at = skip_filler(&known, at)) {
        if (!marker || text[at] != marker)
            return known;
        known_record *record = &known.records[known.count++];
        *record = (known_record){at, length, text + at + 1, bases,
                                 .name_length = seek(&known, at, " \t\r\n") - at - 1};
        if (annotated ? !read_annotation(&known, &at, record)
                      : known.count == 1 && is_sam(&known, at))
            return known;
        if (!annotated)
            at = seek(&known, at, "\r\n");
        read_bases(&known, &at, marker, bases, record);
        bases += record->length;
        if (!record->has_all_bases || (marker == '@' && !read_quality(&known, &at, record->length)))
            return known;
        if (annotated) {
            at = seek(&known, at, text[at - 1] == '\r' ? "\r" : "\n");
            at += at < length;
        }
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
    size_t first = part->begin + (seen->starts ? seen->options->context : 0);
    size_t position = seen->starts - (first - part->begin);
    REQUIRE(part_position(batch, part) == position);
    REQUIRE(name_length(part->header, part->header_length) == record->name_length);
    REQUIRE(!record->name_length || !memcmp(part->header, record->name, record->name_length));
    REQUIRE(part_is_rna(batch, part) == is_rna(record));
    REQUIRE(position + (part->owned - part->begin) <= record->length);
    for (size_t at = part->begin; at < part->end; at++)
        REQUIRE(batch->bases.bytes[at] ==
                record->bases[(position + at - part->begin) % record->length]);
    bool circular =
        (seen->options->shape == ALL_CIRCULAR || record->circular) && record->has_all_bases;
    for (size_t at = part->begin; at < part->end; at++)
        for (size_t length = 1; length <= seen->options->overlap + 1; length++) {
            size_t start = position + at - part->begin;
            bool fits = (circular ? length : start + length) <= record->length;
            REQUIRE(part_owns(batch, part, 0, at, at + length) ==
                    (at >= first && at < part->owned && fits));
        }
    seen->starts += part->owned - first;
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
