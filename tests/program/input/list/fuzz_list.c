/* The first byte chooses the options, and the rest is used three ways: as any file at all, as lines
 * to compare with a plain reading, and as cells to write out as a table and read back. */
#include <stdlib.h>
#include <string.h>

#include "fuzz/target.h"
#include "program/input/list/load.h"

enum { LONGEST_INPUT = 4096, COLUMNS = 3 };

static void require(bool condition)
{
    if (!condition)
        abort();
}

static bool same(trawl_pattern a, trawl_pattern b)
{
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

static size_t place_of(const trawl_pattern *patterns, size_t count, trawl_pattern wanted)
{
    size_t place = 0;
    while (place < count && !same(patterns[place], wanted))
        place++;
    return place;
}

static void check_any_file(const uint8_t *data, size_t size, unsigned choice, bool partners)
{
    static const char *const columns[] = {NULL, "1", "2", "ioc"};
    static const char *const encodings[] = {NULL, NULL, "Shift_JIS", "UTF-16BE"};
    list_setup options = {.trim = choice & 1,
                          .comments = choice & 2,
                          .indicators = choice & 4,
                          .partners = partners,
                          .column = columns[choice >> 3 & 3]};
    options.label_column = options.column && choice & 32 ? "label" : NULL;
    loaded_list result;
    load_list(data, size, options, encodings[choice >> 6], &result);
    for (size_t i = 0; i < result.entries.count && i < LONGEST_INPUT; i++) {
        trawl_pattern pattern = result.entries.patterns[i];
        require(pattern.length > 0);
        require(partners ? result.entries.lines[i] > 0
                         : place_of(result.entries.patterns, i, pattern) == i);
        require(!memchr(pattern.bytes, '\n', pattern.length));
        require(!memchr(pattern.bytes, '\r', pattern.length));
        require(!result.entries.labels || result.entries.labels[i].bytes);
    }
    list_free(result.list);
}

typedef struct {
    trawl_pattern patterns[LONGEST_INPUT];
    size_t count;
} expectation;

static trawl_pattern trimmed(const char *start, const char *end)
{
    while (start < end && strchr(" \t", *start))
        start++;
    while (start < end && strchr(" \t", end[-1]))
        end--;
    return (trawl_pattern){start, (size_t)(end - start)};
}

static void expect(expectation *expected, const char *start, const char *end, bool trim)
{
    trawl_pattern pattern =
        trim ? trimmed(start, end) : (trawl_pattern){start, (size_t)(end - start)};
    if (trimmed(start, end).length > 0 &&
        place_of(expected->patterns, expected->count, pattern) == expected->count)
        expected->patterns[expected->count++] = pattern;
}

static void compare(const char *text, size_t length, list_setup options,
                    const expectation *expected)
{
    loaded_list result;
    load_list(text, length, options, NULL, &result);
    require(result.loaded && result.entries.count == expected->count);
    for (size_t i = 0; i < expected->count; i++)
        require(same(result.entries.patterns[i], expected->patterns[i]));
    list_free(result.list);
}

static void check_lines(const char *text, size_t length, unsigned choice)
{
    static expectation expected;
    list_setup options = {.trim = choice & 1, .comments = choice & 2};
    expected.count = 0;
    for (const char *at = text; at < text + length;) {
        const char *end = at + strcspn(at, "\r\n");
        const char *first = options.trim ? at + strspn(at, " \t") : at;
        if (!options.comments || *first != '#')
            expect(&expected, at, end, options.trim);
        at = end + 1;
    }
    compare(text, length, options, &expected);
}

static char *write_cell(char *out, const char *cell, size_t length, char separator, bool quoted)
{
    for (size_t i = 0; i < length; i++)
        quoted |= cell[i] == separator || strchr("\"\r\n", cell[i]);
    out = mempcpy(out, "\"", quoted);
    for (size_t i = 0; i < length; i++)
        out = cell[i] == '"' ? stpcpy(out, "\"\"") : mempcpy(out, cell + i, 1);
    return mempcpy(out, "\"", quoted);
}

/* '|' ends a cell, and a line end does too in the column of the patterns. */
static void check_table(const char *text, size_t length, unsigned choice)
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r", "\n\n"};
    static char table[8 * LONGEST_INPUT];
    static expectation expected;
    const char *line_end = line_ends[choice >> 2 & 3];
    char separator = ",;\t"[choice % 3];
    size_t column = (choice >> 4 & 3) % COLUMNS;
    char *out = choice & 64 ? stpcpy(stpcpy(table, "Feed; of \"May\", 1"), line_end) : table;
    expected.count = 0;
    for (size_t cell = 0; cell < COLUMNS; cell++) {
        out = stpcpy(out, cell == column ? "IOC" : "other");
        out = cell + 1 < COLUMNS ? mempcpy(out, &separator, 1) : stpcpy(out, line_end);
    }
    for (size_t at = 0, cell = 0; at < length; cell = (cell + 1) % COLUMNS) {
        size_t size = strcspn(text + at, cell == column ? "|\r\n" : "|");
        if (cell == column)
            expect(&expected, text + at, text + at + size, choice & 1);
        out = write_cell(out, text + at, size, separator, choice & 128);
        out = cell + 1 < COLUMNS ? mempcpy(out, &separator, 1) : stpcpy(out, line_end);
        at += size + 1;
    }
    compare(table, (size_t)(out - table), (list_setup){.trim = choice & 1, .column = "ioc"},
            &expected);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The bytes that mean something in a list or a table, and none that begins a magic. */
    static const char letters[] = "ab \t\n\r#\",;|cd.'=";
    static char text[LONGEST_INPUT];
    if (size == 0 || size > LONGEST_INPUT)
        return 0;
    check_any_file(data + 1, size - 1, data[0], false);
    check_any_file(data + 1, size - 1, data[0], true);
    for (size_t i = 1; i < size; i++)
        text[i - 1] = data[i] && strchr(letters, data[i]) ? (char)data[i] : letters[data[i] % 16];
    text[size - 1] = '\0';
    check_lines(text, size - 1, data[0]);
    check_table(text, size - 1, data[0]);
    return 0;
}
