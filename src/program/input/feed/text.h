/* Taking the text of a feed apart. Words are compared in any case. */
#ifndef INPUT_FEED_TEXT_H
#define INPUT_FEED_TEXT_H

#include <ctype.h>

#include "input/list/lines.h"
#include "system/libc.h"

#define NO_BREAK_SPACE "\xc2\xa0"
#define EN_DASH "\xe2\x80\x93"

/* Inlined, so that the compiler works out what it can from a literal: its length, its set. */
#define OF_LITERAL static inline __attribute__((always_inline))

static inline list_span span_of(const char *text)
{
    return (list_span){(char *)(text ? text : ""), text ? strlen(text) : 0};
}

static inline list_span span_before(list_span text, size_t at)
{
    return (list_span){text.bytes, at < text.length ? at : text.length};
}

static inline list_span span_from(list_span text, size_t at)
{
    at = at < text.length ? at : text.length;
    return (list_span){text.bytes + at, text.length - at};
}

/* A set of ASCII bytes. */
typedef struct {
    uint64_t bits[2];
} byte_set;

OF_LITERAL byte_set byte_set_of(const char *members)
{
    byte_set set = {{0, 0}};
    size_t count = strlen(members);
#pragma GCC unroll 32
    for (size_t i = 0; i < count; i++)
        set.bits[members[i] >> 6] |= UINT64_C(1) << (members[i] & 63);
    return set;
}

static inline bool byte_set_has(byte_set set, uint8_t byte)
{
    return (byte < 64 ? set.bits[0] : byte < 128 ? set.bits[1] : 0) >> (byte & 63) & 1;
}

/* The place of the first byte that is in the set, if `wanted`, or that is not; or the length. */
static inline size_t span_seek(list_span text, byte_set set, bool wanted)
{
    size_t at = 0;
    while (at < text.length && byte_set_has(set, (uint8_t)text.bytes[at]) != wanted)
        at++;
    return at;
}

OF_LITERAL size_t span_find(list_span text, const char *members)
{
    if (strlen(members) > 1 || text.length == 0)
        return span_seek(text, byte_set_of(members), true);
    const char *found = memchr(text.bytes, *members, text.length);
    return found ? (size_t)(found - text.bytes) : text.length;
}

OF_LITERAL size_t span_pass(list_span text, const char *members)
{
    return span_seek(text, byte_set_of(members), false);
}

/* Whether there is a byte at this place, and it is one of the members. */
OF_LITERAL bool span_has_at(list_span text, size_t at, const char *members)
{
    return at < text.length && byte_set_has(byte_set_of(members), (uint8_t)text.bytes[at]);
}

OF_LITERAL bool span_has_any(list_span text, const char *set)
{
    return span_find(text, set) < text.length;
}

static inline bool span_is_number(list_span text)
{
    return text.length > 0 && span_pass(text, "0123456789") == text.length;
}

static inline bool span_holds(list_span text, const char *part)
{
    return text.length > 0 && memmem(text.bytes, text.length, part, strlen(part));
}

OF_LITERAL bool span_begins(list_span text, const char *start)
{
    return text.length >= strlen(start) && (text.bytes[0] | ' ') == (*start | ' ') &&
           strncasecmp(text.bytes, start, strlen(start)) == 0;
}

OF_LITERAL bool span_is(list_span text, const char *word)
{
    return text.length == strlen(word) && span_begins(text, word);
}

/* These two take the part off, if it is there. */
OF_LITERAL bool span_take_start(list_span *text, const char *start)
{
    bool found = span_begins(*text, start);
    *text = span_from(*text, found ? strlen(start) : 0);
    return found;
}

OF_LITERAL bool span_take_end(list_span *text, const char *end)
{
    bool found = text->length >= strlen(end) &&
                 span_begins(span_from(*text, text->length - strlen(end)), end);
    text->length -= found ? strlen(end) : 0;
    return found;
}

/* Takes what comes before the first of the separators, and that separator too. */
OF_LITERAL list_span span_take_until(list_span *text, const char *separators)
{
    list_span part = span_before(*text, span_find(*text, separators));
    *text = span_from(*text, part.length + 1);
    return part;
}

/* Takes a word, and the blanks around it. */
static inline list_span span_take_word(list_span *text)
{
    *text = span_from(*text, span_pass(*text, " \t"));
    list_span word = span_take_until(text, " \t");
    *text = span_from(*text, span_pass(*text, " \t"));
    return word;
}

/* What follows the last of the separators, or else all. */
OF_LITERAL list_span span_last_part(list_span text, const char *separators)
{
    size_t at = text.length;
    while (at > 0 && !span_has_at(text, at - 1, separators))
        at--;
    return span_from(text, at);
}

/* Where the word stands among `words`, from 1, or 0. Each is in lower case, between blanks. */
static inline size_t span_among(list_span word, const char *words)
{
    char wanted[40] = " ";
    if (word.length == 0 || word.length + 3 > sizeof wanted)
        return 0;
    for (size_t i = 0; i < word.length; i++)
        wanted[i + 1] = (char)(span_has_at(word, i, " ") || !word.bytes[i]
                                   ? '\t'
                                   : tolower((unsigned char)word.bytes[i]));
    wanted[word.length + 1] = ' ';
    const char *found = strstr(words, wanted);
    return found ? (size_t)(found - words) + 1 : 0;
}

#endif
