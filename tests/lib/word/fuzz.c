/* Cuts the input into words, and checks every word function and every search on them.
 *
 * Byte 0 gives the number of words, byte 1 the size of the alphabet, and byte 2 the width of the
 * letters and the size of the feeds. Then each word but the last has a byte for its length. */
#include <stdio.h>

#include "fuzz/target.h"
#include "lib/single/reference.h"
#include "lib/word/definitions.h"

enum { HEADER = 3, MOST_WORDS = 5, MOST_LETTERS = 700, LONGEST_TRIED = 11 };

static void expect_none(const char *fault)
{
    if (fault) {
        (void)fprintf(stderr, "%s differs from its definition\n", fault);
        abort();
    }
}

static void check_searches(const trawl_pattern *words, size_t count, size_t feed)
{
    trawl_pattern patterns[MOST_WORDS], text = words[count - 1];
    size_t kept = 0;
    for (size_t i = 0; i + 1 < count; i++)
        if (words[i].length > 0)
            patterns[kept++] = words[i];
    expect_none(fault_in_repeated(patterns, kept, text, feed));
    if (kept > 0)
        expect_none(fault_in_single(patterns[0], text, feed));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < HEADER || size > MOST_LETTERS)
        return 0;
    size_t count = 1 + data[0] % MOST_WORDS, alphabet = 1 + (size_t)data[1];
    bool wide = data[2] & 1;
    uint8_t bytes[MOST_LETTERS];
    uint32_t letters[MOST_LETTERS];
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(data[i] % alphabet);
        letters[i] = (uint32_t)bytes[i] << 6;
    }

    trawl_word words[MOST_WORDS] = {{0}};
    trawl_pattern patterns[MOST_WORDS] = {{0}};
    for (size_t word = 0, at = HEADER; word < count; word++) {
        size_t length = word + 1 < count && at < size ? data[at++] : size;
        length = length < size - at ? length : size - at;
        words[word] = (trawl_word){wide ? (void *)(letters + at) : bytes + at, length, wide};
        patterns[word] = (trawl_pattern){bytes + at, length};
        at += length;
    }

    expect_none(fault_in_word(words[0]));
    expect_none(fault_in_common_factor(words, count));
    if (count > 1)
        expect_none(fault_in_pair(words[count - 1], words[0]));
    if (words[0].length <= LONGEST_TRIED)
        expect_none(fault_in_lcs(words, count));
    check_searches(patterns, count, 1 + data[2] / 2);
    return 0;
}
