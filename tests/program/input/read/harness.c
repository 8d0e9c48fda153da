#include "program/input/read/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "program/input/read/faults.h"
#include "support/random.h"

typedef struct block {
    struct block *next;
    uint8_t bytes[];
} block;

static block *blocks;

text blank_text(size_t length)
{
    block *added = real_calloc(1, sizeof *added + length);
    if (!added)
        abort();
    added->next = blocks;
    blocks = added;
    return (text){added->bytes, length};
}

int forget_texts(void **unused __attribute__((unused)))
{
    while (blocks) {
        block *next = blocks->next;
        free(blocks);
        blocks = next;
    }
    return 0;
}

text joined(text first, text second)
{
    text both = blank_text(first.length + second.length);
    memcpy(mempcpy(both.bytes, first.bytes, first.length), second.bytes, second.length);
    return both;
}

text prefix(text whole, size_t length)
{
    return (text){whole.bytes, length};
}

text sample_log(size_t length, uint64_t seed)
{
    static const char *const words[] = {"disk", "full", "login", "denied", "from", "port"};
    enum { LONGEST_LINE = 64 };
    text log = blank_text(length + LONGEST_LINE);
    for (size_t at = 0; at < length;) {
        const char *word = words[random_below(&seed, COUNT_OF(words))];
        at += (size_t)sprintf((char *)log.bytes + at, "%s %zu\n", word, random_below(&seed, 9999));
    }
    return prefix(log, length);
}

int file_of(text content)
{
    int descriptor = memfd_create("input", 0);
    assert_int_equal(pwrite(descriptor, content.bytes, content.length, 0), content.length);
    return descriptor;
}

typedef ssize_t read_fn(reader *input, void *buffer, size_t capacity, input_error *error);

static uint8_t gathered[2 * LONGEST_OUTPUT];

static ssize_t gather(reader *input, read_fn *read_some, size_t capacity, outcome *result)
{
    for (size_t reads = 1;; reads++) {
        assert_true(result->output.length <= LONGEST_OUTPUT);
        ssize_t count =
            read_some(input, gathered + result->output.length, capacity, &result->error);
        if (count <= 0)
            return count;
        assert_true((size_t)count <= capacity);
        result->output.length += (size_t)count;
        /* Now and then the reader is left to itself. */
        for (; reads % 4 > 0 && reader_wants_help(input); result->helps++)
            reader_help(input);
    }
}

static outcome finish(reader *input, ssize_t last, outcome result)
{
    input_error again;
    if (last != READER_NOT_YET)
        assert_int_equal(reader_read(input, gathered, 1, &again), last);
    result.failed = last == READER_FAILED;
    if (result.failed)
        assert_string_equal(again.text, result.error.text);
    result.plain = reader_describe(input)->plain;
    result.warned = reader_warning(input) != NULL;
    result.output = joined((text){gathered, result.output.length}, TEXT(""));
    int descriptor = reader_describe(input)->descriptor;
    reader_close(input);
    assert_int_equal(close(descriptor), 0);
    return result;
}

outcome read_file(text content, const reader_options *options, size_t capacity)
{
    outcome result = {0};
    reader *input = reader_open_descriptor(file_of(content), "input", options, &result.error);
    assert_non_null(input);
    ssize_t last = gather(input, reader_read, capacity, &result);
    if (last == READER_END)
        assert_int_equal(reader_consumed(input), content.length);
    return finish(input, last, result);
}

outcome read_pipe(text content, const reader_options *options, size_t step, bool stays_open)
{
    outcome result = {0};
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    reader *input = reader_open_descriptor(ends[0], "input", options, &result.error);
    assert_non_null(input);
    ssize_t last = gather(input, reader_try_read, LONGEST_OUTPUT, &result);
    for (size_t at = 0; at < content.length && last == READER_NOT_YET; at += step) {
        size_t count = content.length - at < step ? content.length - at : step;
        assert_int_equal(write(ends[1], content.bytes + at, count), count);
        last = gather(input, reader_try_read, LONGEST_OUTPUT, &result);
    }
    /* Asking in vain, however often, does no harm. */
    for (int time = 0; time < 20 && last == READER_NOT_YET; time++)
        last = gather(input, reader_try_read, LONGEST_OUTPUT, &result);
    close(ends[1]);
    if (!stays_open)
        last = gather(input, reader_read, LONGEST_OUTPUT, &result);
    return finish(input, last, result);
}

void assert_same_text(text actual, text expected)
{
    assert_int_equal(actual.length, expected.length);
    assert_true(memcmp(actual.bytes, expected.bytes, expected.length) == 0);
}

void assert_reads(text content, const reader_options *options, text expected, const char *cause)
{
    outcome results[] = {read_file(content, options, LONGEST_OUTPUT),
                         read_file(content, options, 777), read_file(content, options, 1),
                         read_pipe(content, options, content.length < 4000 ? 1 : 1021, false)};
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        const char *message = results[i].failed ? results[i].error.text : "no failure";
        if (!strstr(message, cause ? cause : "no failure"))
            fail_msg("way %zu of reading gave: %s", i, message);
        assert_same_text(results[i].output, expected);
    }
}
