#include "word/alphabet.h"

#include "base/bits.h"
#include "base/memory.h"
#include "word/letters.h"

/* Finds the length of the joined words, and the largest letter in them. */
static trawl_status measure(const trawl_word *words, size_t count, size_t *length, size_t *largest)
{
    if (!words || count == 0)
        return TRAWL_INVALID_ARGUMENT;
    *length = *largest = 0;
    for (size_t word = 0; word < count; word++) {
        trawl_status status = check_word(words[word], true);
        if (status != TRAWL_OK)
            return status;
        *length += words[word].length + 1;
        if (*length > TRAWL_MAX_WORD_LENGTH)
            return TRAWL_TOO_LARGE;
    }
    for (size_t word = 0; word < count; word++)
        for (size_t i = 0; i < words[word].length; i++)
            *largest = max_size(*largest, letter_at(words[word], i));
    return *largest > TRAWL_MAX_LETTER ? TRAWL_INVALID_LETTER : TRAWL_OK;
}

/* Numbers letters as they first appear. In `number_of`, 0 is a letter that has not yet. */
static void renumber(const trawl_word *words, int32_t *number_of, joined_words *joined)
{
    size_t at = 0;
    joined->alphabet = joined->count;
    for (size_t word = 0; word < joined->count; word++) {
        joined->starts[word] = at;
        for (size_t i = 0; i < words[word].length; i++) {
            int32_t *number = &number_of[letter_at(words[word], i)];
            if (*number == 0)
                *number = (int32_t)joined->alphabet++;
            joined->letters[at++] = *number;
        }
        joined->letters[at++] = (int32_t)(joined->count - 1 - word);
    }
    joined->starts[joined->count] = at;
}

trawl_status trawl_join_words(const trawl_word *words, size_t count,
                              const trawl_allocator *allocator, joined_words *joined)
{
    size_t length, largest;
    trawl_status status = measure(words, count, &length, &largest);
    if (status != TRAWL_OK)
        return status;
    *joined = (joined_words){.length = length, .count = count};
    joined->letters = trawl_allocate(allocator, length, sizeof *joined->letters);
    joined->starts = trawl_allocate(allocator, count + 1, sizeof *joined->starts);
    int32_t *number_of = trawl_allocate_zeroed(allocator, largest + 1, sizeof *number_of);
    if (joined->letters && joined->starts && number_of) {
        renumber(words, number_of, joined);
    } else {
        trawl_release_joined(allocator, joined);
        status = TRAWL_NO_MEMORY;
    }
    trawl_release(allocator, number_of);
    return status;
}

void trawl_release_joined(const trawl_allocator *allocator, const joined_words *joined)
{
    trawl_release(allocator, joined->letters);
    trawl_release(allocator, joined->starts);
}
