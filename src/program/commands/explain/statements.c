#include "commands/explain/statements.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

#include "input/read/array.h"
#include "output/message.h"

enum { LARGEST_NUMBER = 999999999, LARGEST_ASCII = 0x7f };

typedef struct {
    statement_list *list;
    const char *name;
    uint64_t line;
    input_error *error;
    list_span *words; /* of the line */
    size_t word_count, word_capacity;
} parser;

static bool fail_at(const parser *self, list_span word, const char *fault)
{
    return input_fail(self->error, self->name, self->line, "'%s' %s",
                      excerpt_of(word.bytes, word.length).text, fault);
}

static bool fail_with(const parser *self, const char *fault)
{
    return input_fail(self->error, self->name, self->line, "%s", fault);
}

/* The length of a blank, a mark or an arrow at `at`, or 0. They all only part the words. */
static size_t gap_length(const char *at, const char *end)
{
    static const char *const gaps[] = {" ", "\t", ",", ":", "->", "-->", "\u2192", "\u00a0"};
    for (size_t i = 0; i < sizeof gaps / sizeof *gaps; i++) {
        size_t length = strlen(gaps[i]);
        if (length <= (size_t)(end - at) && memcmp(at, gaps[i], length) == 0)
            return length;
    }
    return 0;
}

static bool is_quote(char byte)
{
    return byte == '\'' || byte == '"';
}

/* One letter in quotes is a word, whatever the letter. */
static size_t word_length(const char *start, const char *end)
{
    int32_t code;
    utf8proc_ssize_t inner =
        is_quote(*start) ? utf8proc_iterate((const uint8_t *)start + 1, end - start - 1, &code) : 0;
    if (inner > 0 && inner + 2 <= end - start && start[inner + 1] == *start)
        return (size_t)inner + 2;
    const char *at = start;
    while (at < end && *at != '#' && gap_length(at, end) == 0)
        at++;
    return (size_t)(at - start);
}

static bool split_line(parser *self, list_span line)
{
    self->word_count = 0;
    for (char *at = line.bytes, *end = at + line.length; at < end && *at != '#';) {
        size_t gap = gap_length(at, end), length = gap > 0 ? 0 : word_length(at, end);
        if (length > 0) {
            list_span *words =
                make_room(self->words, self->word_count + 1, &self->word_capacity, sizeof *words);
            if (!words)
                return input_fail_memory(self->error, self->name);
            self->words = words;
            words[self->word_count++] = (list_span){at, length};
        }
        at += gap + length;
    }
    return true;
}

static bool is_word(list_span word, const char *wanted)
{
    return word.length == strlen(wanted) && strncasecmp(word.bytes, wanted, word.length) == 0;
}

static statement_kind kind_of_keyword(list_span word)
{
    if (is_word(word, "fallback") || is_word(word, "fail") || is_word(word, "failure"))
        return SAYS_FALLBACK;
    if (is_word(word, "accept") || is_word(word, "accepts") || is_word(word, "accepting") ||
        is_word(word, "final"))
        return SAYS_ACCEPTS;
    return is_word(word, "states") ? SAYS_COUNT : SAYS_EDGE;
}

/* Where the digits start in 3, or in q3 as books have it. NULL for any other word. */
static const char *digits_of(list_span word)
{
    const char *digits =
        word.bytes + (word.length > 1 && tolower((unsigned char)*word.bytes) == 'q');
    for (const char *at = digits; at < word.bytes + word.length; at++) {
        if (!isdigit((unsigned char)*at))
            return NULL;
    }
    return digits;
}

static bool read_state(const parser *self, list_span word, uint32_t *number)
{
    const char *at = digits_of(word);
    if (!at)
        return fail_at(
            self, word,
            "is not a state's number; a line is like '0 a 1', '1 fallback 0' or 'accept 1'");
    for (*number = 0; at < word.bytes + word.length; at++) {
        if (*number > LARGEST_NUMBER / 10)
            return fail_at(self, word, "is past the limit of 999999999 for a state's number");
        *number = *number * 10 + (uint32_t)(*at - '0');
    }
    return true;
}

/* The code point of an escape, as tables show them, or -1. */
static int32_t escaped_letter(list_span word)
{
    static const char names[] = "tnr\\'\"", meanings[] = "\t\n\r\\'\"";
    const char *name = word.bytes[1] ? strchr(names, word.bytes[1]) : NULL;
    if (word.length == 2 && name)
        return meanings[name - names];
    if (word.length != 4 || word.bytes[1] != 'x' || !isxdigit((unsigned char)word.bytes[2]) ||
        !isxdigit((unsigned char)word.bytes[3]))
        return -1;
    long code = strtol((char[]){word.bytes[2], word.bytes[3], '\0'}, NULL, 16);
    return code <= LARGEST_ASCII ? (int32_t)code : -1;
}

static bool read_letter(const parser *self, list_span word, uint32_t *letter)
{
    list_span bare = word;
    if (word.length >= 3 && is_quote(word.bytes[0]) && word.bytes[word.length - 1] == word.bytes[0])
        bare = (list_span){word.bytes + 1, word.length - 2};
    for (int dashes = 0; dashes < 2 && bare.length > 1 && bare.bytes[0] == '-'; dashes++)
        bare = (list_span){bare.bytes + 1, bare.length - 1}; /* the tail of an arrow: 0 -a-> 1 */
    int32_t code = ' ';
    if (bare.length > 1 && bare.bytes[0] == '\\') {
        if ((code = escaped_letter(bare)) < 0)
            return fail_at(self, word,
                           "is not an escape; they are \\t \\n \\r \\\\ and \\x00 to \\x7f");
    } else if (!is_word(bare, "space")) {
        utf8proc_ssize_t length =
            utf8proc_iterate((const uint8_t *)bare.bytes, (utf8proc_ssize_t)bare.length, &code);
        if (length < 0)
            return fail_at(self, word, "is not UTF-8; save the file in that encoding");
        if ((size_t)length < bare.length)
            return fail_at(
                self, word,
                "is not one letter, nor 'fallback' or 'accept'; put blanks between letters");
    }
    *letter = (uint32_t)code;
    return true;
}

static bool add(const parser *self, statement said)
{
    statement_list *list = self->list;
    statement *items = make_room(list->items, list->count + 1, &list->capacity, sizeof *items);
    if (!items)
        return input_fail_memory(self->error, self->name);
    said.line = self->line;
    list->items = items;
    items[list->count++] = said;
    return true;
}

/* After the state come letters and where they lead, any number of times. A digit is a letter only
 * where a letter has to be. */
static bool read_edges(const parser *self, const list_span *words, size_t count)
{
    statement said = {.kind = SAYS_EDGE};
    if (!read_state(self, words[0], &said.state))
        return false;
    size_t next = 1;
    do {
        size_t target = next + 1;
        if (target >= count)
            return fail_with(self, "an edge is a state, a letter and a state, as in '0 a 1'; as a "
                                   "letter, each of , : # needs quotes, as does a digit after "
                                   "another letter");
        while (target + 1 < count && !digits_of(words[target]))
            target++;
        if (!read_state(self, words[target], &said.target))
            return false;
        for (; next < target; next++) {
            if (!read_letter(self, words[next], &said.letter) || !add(self, said))
                return false;
        }
    } while (++next < count);
    return true;
}

/* `words` are all but the keyword. */
static bool read_states(const parser *self, statement_kind kind, const list_span *words,
                        size_t count)
{
    statement said = {.kind = kind};
    if (kind == SAYS_FALLBACK && count != 2)
        return fail_with(self, "a fallback has two states, as in '2 fallback 0'");
    if (kind == SAYS_FALLBACK)
        return read_state(self, words[0], &said.state) &&
               read_state(self, words[1], &said.target) && add(self, said);
    if (kind == SAYS_COUNT && count != 1)
        return fail_with(self, "'states' takes how many there are, as in 'states 4'");
    for (size_t i = 0; i < count; i++) {
        if (!read_state(self, words[i], &said.state))
            return false;
        said.target = said.state;
        if (!add(self, said))
            return false;
    }
    return true;
}

static bool read_line(parser *self)
{
    list_span *words = self->words;
    size_t count = self->word_count;
    statement_kind kind = kind_of_keyword(words[0]);
    if (kind == SAYS_EDGE && count > 1 && (kind = kind_of_keyword(words[1])) != SAYS_EDGE)
        words[1] = words[0];
    return kind == SAYS_EDGE ? read_edges(self, words, count)
                             : read_states(self, kind, words + 1, count - 1);
}

bool read_statements(statement_list *list, list_span text, const char *name, input_error *error)
{
    parser self = {.list = list, .name = name, .error = error};
    list_lines lines = list_lines_open(text);
    bool fine = true;
    for (list_span line; fine && list_lines_next(&lines, &line);) {
        self.line = lines.line;
        fine = split_line(&self, line) && (self.word_count == 0 || read_line(&self));
    }
    free(self.words);
    return fine;
}
