#include "dict/fold.h"

#include "base/bits.h"
#include "base/memory.h"

static size_t skip_ascii(const uint8_t *text, size_t at, size_t length)
{
    const uint64_t high_bits = 0x8080808080808080U;
    while (at + 16 <= length && !((load64(text + at) | load64(text + at + 8)) & high_bits))
        at += 16;
    while (at < length && text[at] < 0x80)
        at++;
    return at;
}

/* Returns the length of the longest letter, or 0 if the patterns are all ASCII or not all UTF-8. */
static size_t mark_folded_letters(uint8_t *used, const trawl_pattern *patterns, size_t count)
{
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *bytes = patterns[i].bytes;
        size_t length = patterns[i].length;
        for (size_t at = 0; (at = skip_ascii(bytes, at, length)) < length;) {
            uint32_t letter;
            size_t size = utf8_decode(bytes + at, length - at, &letter);
            if (size == 0)
                return 0;
            longest = max_size(longest, size);
            letter = trawl_fold_letter(letter);
            if (letter < CASED_LETTERS_END)
                used[letter / 8] |= 1 << letter % 8;
            at += size;
        }
    }
    return longest;
}

static uint32_t change_of(const uint8_t *used, uint32_t letter)
{
    uint32_t folded = trawl_fold_letter(letter);
    return folded < CASED_LETTERS_END && used[folded / 8] >> folded % 8 & 1 ? folded ^ letter : 0;
}

bool trawl_fold_build(fold_map *map, const trawl_pattern *patterns, size_t count,
                      const trawl_allocator *allocator)
{
    *map = (fold_map){0};
    uint8_t used[CASED_LETTERS_END / 8] = {0};
    size_t longest = mark_folded_letters(used, patterns, count);
    if (longest == 0)
        return true;
    uint32_t end = longest == 2   ? 0x800
                   : longest == 3 ? 0x10000
                                  : CASED_LETTERS_END; /* no later letter is so short */

    /* The pages with nothing to change all share the first. */
    const uint32_t empty_page = FOLD_INDEX_SIZE;
    uint32_t index[FOLD_INDEX_SIZE], word_count = empty_page + FOLD_PAGE_SIZE;
    for (uint32_t page = 0; page < FOLD_INDEX_SIZE; page++) {
        uint32_t changes = 0;
        for (uint32_t i = 0; page < end / FOLD_PAGE_SIZE && i < FOLD_PAGE_SIZE; i++)
            changes |= change_of(used, page * FOLD_PAGE_SIZE + i);
        index[page] = changes ? word_count : empty_page;
        word_count += changes ? FOLD_PAGE_SIZE : 0;
    }
    if (word_count == empty_page + FOLD_PAGE_SIZE)
        return true;

    uint32_t *words = trawl_allocate_zeroed(allocator, word_count, sizeof *words);
    if (!words)
        return false;
    memcpy(words, index, sizeof index);
    for (uint32_t page = 0; page < FOLD_INDEX_SIZE; page++)
        for (uint32_t i = 0; index[page] != empty_page && i < FOLD_PAGE_SIZE; i++)
            words[index[page] + i] = change_of(used, page * FOLD_PAGE_SIZE + i);
    *map = (fold_map){words, word_count};
    return true;
}

uint32_t trawl_next_change(const fold_map *map, uint32_t letter)
{
    while (map->word_count > 0 && letter < CASED_LETTERS_END) {
        uint32_t page = map->words[letter / FOLD_PAGE_SIZE];
        if (page != FOLD_INDEX_SIZE && map->words[page + letter % FOLD_PAGE_SIZE] != 0)
            return letter;
        letter += page == FOLD_INDEX_SIZE ? FOLD_PAGE_SIZE - letter % FOLD_PAGE_SIZE : 1;
    }
    return CASED_LETTERS_END;
}

trawl_pattern *trawl_fold_patterns(const fold_map *map, const trawl_pattern *patterns, size_t count,
                                   const trawl_allocator *allocator)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += patterns[i].length;
    size_t slots = count + total / sizeof *patterns + 1;
    trawl_pattern *folded = trawl_allocate(allocator, slots, sizeof *folded);
    if (!folded)
        return NULL;
    uint8_t *begin = (uint8_t *)(folded + count), *end = begin;
    for (size_t i = 0; i < count; i++) {
        folded[i] =
            (trawl_pattern){memcpy(end, patterns[i].bytes, patterns[i].length), patterns[i].length};
        end += patterns[i].length;
    }
    for (uint8_t *byte = begin; byte < end; byte++)
        *byte = ascii_lower(*byte);
    for (size_t at = 0; map->word_count > 0 && (at = skip_ascii(begin, at, total)) < total; at++)
        fold_letter(map, begin + at, total - at);
    return folded;
}

bool trawl_fold_is_valid(const fold_map *map)
{
    if (map->word_count < FOLD_INDEX_SIZE)
        return map->word_count == 0;
    for (size_t page = 0; page < FOLD_INDEX_SIZE; page++)
        if (map->words[page] > map->word_count - FOLD_PAGE_SIZE)
            return false;
    return true;
}
