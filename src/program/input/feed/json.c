#include "input/feed/json.h"

#include <setjmp.h>
#include <stddef.h>

#include "input/feed/lines.h"
#include "input/feed/objects.h"

enum { ARENA_BLOCK = 1 << 15 };

/* A tree is made of blocks that are freed all at once. That is quicker, and lets a lack of memory
 * leave the parser at once, which does not check each of its allocations. */
typedef union arena_block {
    union arena_block *before;
    max_align_t alignment;
} arena_block;

static struct {
    arena_block *last;
    size_t used, size; /* of the last block, in words */
    jmp_buf no_memory;
} arena;

static void *allocate(size_t size)
{
    size_t units = size / sizeof(void *) + 1;
    if (!arena.last || units > arena.size - arena.used) {
        size_t room = units + ARENA_BLOCK / sizeof(void *);
        arena_block *block = malloc(sizeof *block + room * sizeof(void *));
        if (!block)
            longjmp(arena.no_memory, 1);
        block->before = arena.last;
        arena.last = block;
        arena.used = 0;
        arena.size = room;
    }
    arena.used += units;
    return (void **)(arena.last + 1) + arena.used - units;
}

static void keep(void *memory)
{
    (void)memory;
}

static void free_arena(void)
{
    while (arena.last) {
        arena_block *before = arena.last->before;
        free(arena.last);
        arena.last = before;
    }
}

/* Where the value at the start ends, going by its brackets alone, or where it passes a limit. */
static size_t measure(list_span text, size_t *depth)
{
    size_t at = 0;
    bool in_string = false;
    *depth = 0;
    do {
        char byte = text.bytes[at++];
        if (byte == '"')
            in_string = !in_string;
        else if (in_string)
            at += byte == '\\';
        else if (byte == '[' || byte == '{')
            ++*depth;
        else if (*depth > 0 && (byte == ']' || byte == '}'))
            --*depth;
    } while (*depth > 0 && *depth <= FEED_MAX_NESTING && at < text.length &&
             at <= FEED_MAX_JSON_SIZE);
    return at < text.length ? at : text.length;
}

static uint64_t count_lines(list_span text)
{
    uint64_t lines = 0;
    for (size_t i = 0; i < text.length; i++)
        lines += text.bytes[i] == '\n';
    return lines;
}

static json_t *parse(feed_reading *feed, list_span text, uint64_t line, size_t depth)
{
    const char *name = feed->list->name;
    if (depth > FEED_MAX_NESTING) {
        input_fail(feed->error, name, line + count_lines(text),
                   "the JSON is nested deeper than the limit of %d levels", FEED_MAX_NESTING);
        return NULL;
    }
    if (text.length > FEED_MAX_JSON_SIZE) {
        input_fail(feed->error, name, line,
                   "the JSON value is larger than the limit of %d MiB; give it as JSON Lines",
                   FEED_MAX_JSON_SIZE >> 20);
        return NULL;
    }
    if (setjmp(arena.no_memory)) {
        input_fail_memory(feed->error, feed->list->name);
        return NULL;
    }
    /* Of two keys that are the same, one would be lost in silence. */
    json_error_t error;
    json_t *value =
        json_loadb(text.bytes, text.length,
                   JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, &error);
    if (!value)
        input_fail(feed->error, name, line + (uint64_t)(error.line > 0 ? error.line - 1 : 0),
                   "the JSON is %s: %s", depth > 0 ? "cut short or damaged" : "damaged",
                   error.text);
    return value;
}

/* Blanks, comments, and the comma that some put between values. */
static size_t gap_length(list_span text)
{
    list_span rest = feed_content_of(text);
    if (span_take_start(&rest, ","))
        rest = feed_content_of(rest);
    return text.length - rest.length;
}

void feed_read_json(feed_reading *feed, list_span text)
{
    json_reading reading = {.feed = feed};
    json_set_alloc_funcs(allocate, keep);
    for (uint64_t line = 1; !feed->failed;) {
        size_t gap = gap_length(text), depth;
        line += count_lines(span_before(text, gap));
        text = span_from(text, gap);
        if (text.length == 0)
            break;
        list_span written = span_before(text, measure(text, &depth));
        json_t *value = parse(feed, written, line, depth);
        uint64_t line_ends = count_lines(written);
        feed->list->line = line_ends == 0 ? line : 0; /* the tree keeps no places */
        line += line_ends;
        text = span_from(text, written.length);
        feed->failed = !value;
        if (value)
            feed_read_json_value(&reading, value);
        free_arena();
    }
    json_set_alloc_funcs(malloc, free);
}
