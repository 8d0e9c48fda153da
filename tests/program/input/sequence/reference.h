/* Records read whole and line by line, and checks of the parser against that reading. */
#ifndef TESTS_INPUT_SEQUENCE_REFERENCE_H
#define TESTS_INPUT_SEQUENCE_REFERENCE_H

#include "input/sequence/parser.h"

typedef struct {
    size_t begin, end; /* in the text */
    const uint8_t *name, *bases;
    size_t name_length, length;
    bool has_all_bases, circular;
} known_record;

/* If the text is not sound, the last record may be the broken one. */
typedef struct {
    const uint8_t *text;
    size_t length;
    known_record *records;
    size_t count;
    bool sound;
    uint8_t *bases;
} known_text;

known_text read_plainly(const uint8_t *text, size_t length);
void forget_text(known_text *known);

/* Parses the text in chunks of up to `longest_chunk` bytes, and aborts unless the parts cover each
 * record's starts once, with the right bases after them, and the verdicts agree. */
void check_parser(const known_text *known, const sequence_options *options, size_t longest_chunk,
                  uint64_t seed);

#endif
