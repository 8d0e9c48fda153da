/* Letters, read one by one: from UTF-8, and in search of a subsequence. */
#include "word/letters.h"

#include <utf8proc.h>

#include "base/bits.h"

enum { LONGEST_UTF8 = 4 };

trawl_status trawl_word_decode(const void *bytes, size_t size, uint32_t *letters, size_t *length)
{
    if (!length || (size > 0 && (!bytes || !letters)))
        return TRAWL_INVALID_ARGUMENT;
    const uint8_t *text = bytes;
    size_t count = 0;
    for (size_t at = 0; at < size;) {
        utf8proc_int32_t letter;
        utf8proc_ssize_t used =
            utf8proc_iterate(text + at, min_size(size - at, LONGEST_UTF8), &letter);
        if (used < 0) {
            *length = at;
            return TRAWL_INVALID_LETTER;
        }
        letters[count++] = letter;
        at += used;
    }
    *length = count;
    return TRAWL_OK;
}

trawl_status trawl_word_subsequence(trawl_word u, trawl_word v, bool *answer)
{
    trawl_status status = check_pair(u, v, answer);
    if (status != TRAWL_OK)
        return status;
    /* Taking each letter at its first chance leaves the most of v for the others. */
    size_t found = 0;
    for (size_t i = 0; i < v.length && found < u.length; i++)
        found += letter_at(v, i) == letter_at(u, found);
    *answer = found == u.length;
    return TRAWL_OK;
}
