#include "lib/word/samples.h"

#include "support/random.h"

const char *sample_name(sample_kind kind)
{
    static const char *const names[] = {"a^n", "Fibonacci", "Thue-Morse", "square-free", "random"};
    return names[kind];
}

static int thue_morse(size_t i)
{
    return __builtin_parityll(i);
}

/* Each Fibonacci word is the last one followed by the one before, which is its prefix. */
static void write_fibonacci(uint8_t *letters, size_t length)
{
    size_t before = 1, last = 2;
    for (size_t i = 0; i < length; i++) {
        if (i == last + before) {
            before = last;
            last = i;
        }
        letters[i] = i < 2 ? (uint8_t)('a' + i) : letters[i - last];
    }
}

trawl_word write_sample(sample_kind kind, uint8_t *letters, size_t length)
{
    uint64_t seed = 1;
    for (size_t i = 0; i < length; i++) {
        letters[i] = 'a';
        if (kind == SAMPLE_THUE_MORSE)
            letters[i] += thue_morse(i);
        if (kind == SAMPLE_SQUARE_FREE)
            letters[i] += 1 + thue_morse(i + 1) - thue_morse(i);
        if (kind == SAMPLE_RANDOM)
            letters[i] += random_below(&seed, 4);
    }
    if (kind == SAMPLE_FIBONACCI)
        write_fibonacci(letters, length);
    return (trawl_word){letters, length, false};
}

trawl_word write_numbered(size_t number, size_t alphabet, uint8_t *letters)
{
    size_t length = 0;
    for (; number > 0; number = (number - 1) / alphabet)
        letters[length++] = (uint8_t)('a' + (number - 1) % alphabet);
    return (trawl_word){letters, length, false};
}

size_t count_words(size_t alphabet, size_t length)
{
    return length == 0 ? 1 : 1 + alphabet * count_words(alphabet, length - 1);
}
