/* Makes inputs for a reader, and gathers what it gives. */
#ifndef TESTS_INPUT_READ_HARNESS_H
#define TESTS_INPUT_READ_HARNESS_H

#include "input/read/reader.h"
#include "support/check.h"

/* Valid until forget_texts. */
typedef struct {
    uint8_t *bytes;
    size_t length;
} text;

#define TEXT(literal) ((text){(uint8_t *)(literal), sizeof(literal) - 1})

text blank_text(size_t length); /* zeros */
text joined(text first, text second);
text prefix(text whole, size_t length);
text sample_log(size_t length, uint64_t seed);
int forget_texts(void **unused);

#define READER_TEST(name) cmocka_unit_test_teardown(name, forget_texts)

/* An open file that holds the text, and stands at its start. */
int file_of(text content);

typedef struct {
    text output;
    size_t helps; /* pieces that were done between reads */
    input_error error;
    bool failed, plain, warned;
} outcome;

enum { LONGEST_OUTPUT = 1 << 20 };

/* Reads a file that holds `content`, asking for `capacity` bytes at a time. */
outcome read_file(text content, const reader_options *options, size_t capacity);

/* Reads a pipe that is given `step` bytes at a time, each time all that can be read without
 * waiting. If `stays_open`, the end never comes. */
outcome read_pipe(text content, const reader_options *options, size_t step, bool stays_open);

/* The content gives the expected text from a file and a pipe, in large pieces and in small. With a
 * `cause` it must then fail with a message that has those words. */
void assert_reads(text content, const reader_options *options, text expected, const char *cause);

void assert_same_text(text actual, text expected);

#endif
