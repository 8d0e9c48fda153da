#include "scan/decoded.h"

#include "system/libc.h"

bool trawl_decoded_open(decoded_text *decoded, size_t around, const trawl_allocator *allocator)
{
    size_t longest = BLOCK_SIZE + around;
    decoded->room = trawl_allocate(allocator, STRETCH_BEHIND + longest + STRETCH_AHEAD, 1);
    decoded->anchors = trawl_allocate(allocator, longest, sizeof *decoded->anchors);
    if (!decoded->room || !decoded->anchors)
        return false;
    decoded->text = (uint8_t *)memset(decoded->room, 0, STRETCH_BEHIND) + STRETCH_BEHIND;
    for (size_t i = 0; i < INNER_LEADS; i++) {
        allow_byte(&decoded->escapes[0], (uint8_t)trawl_inner_starts[i][0], (uint8_t)(1 << i));
        for (const char *second = trawl_inner_starts[i] + 1; *second; second++)
            allow_byte(&decoded->escapes[1], (uint8_t)*second, (uint8_t)(1 << i));
    }
    return true;
}

void trawl_decoded_close(decoded_text *decoded, const trawl_allocator *allocator)
{
    trawl_release(allocator, decoded->room);
    trawl_release(allocator, decoded->anchors);
}

typedef struct {
    decoded_text *out;
    stretch text;
    const uint16_t *leads, *leads_end; /* where escapes may begin in the stretch, from here on */
    const uint8_t *limit;              /* of what may be read */
} decoder;

/* The next byte that may begin an escape, or `end` if there is none before it. */
static const uint8_t *next_lead(decoder *decode, const uint8_t *at, const uint8_t *end)
{
    const uint8_t *first = decode->text.origin + MARGIN,
                  *last = decode->text.origin + decode->text.end;
    for (; at < end; at++) {
        if (at >= first && at < last) {
            while (decode->leads < decode->leads_end && first + *decode->leads < at)
                decode->leads++;
            at = decode->leads < decode->leads_end ? first + *decode->leads : last;
        }
        if (at >= end || may_begin_inner_escape(*at))
            break;
    }
    return at < end ? at : end;
}

/* Moves to the next escape that begins before `end`, or to `end`. */
static inner_escape next_escape(decoder *decode, const uint8_t **at, const uint8_t *end)
{
    for (; (*at = next_lead(decode, *at, end)) < end; ++*at) {
        inner_escape escape = trawl_read_escape(*at, decode->limit);
        if (escape.length > 0)
            return escape;
    }
    return (inner_escape){0};
}

static void add_anchor(const decoder *decode, const uint8_t *source, inner_escape escape)
{
    decoded_text *out = decode->out;
    out->anchors[out->anchor_count++] = (anchor){
        (uint32_t)out->length, (int32_t)(source - decode->text.origin), escape.size, escape.length};
    memcpy(out->text + out->length, escape.bytes, sizeof escape.bytes);
    out->length += escape.size;
}

static void decode_line(decoder *decode, const uint8_t *at, const uint8_t *end)
{
    decoded_text *out = decode->out;
    add_anchor(decode, at, (inner_escape){0});
    while (at < end) {
        const uint8_t *plain = at;
        inner_escape escape = next_escape(decode, &at, end);
        memcpy(out->text + out->length, plain, (size_t)(at - plain));
        out->length += (size_t)(at - plain);
        if (escape.length > 0)
            add_anchor(decode, at, escape);
        at += escape.length;
    }
}

static const uint8_t *line_start(const uint8_t *at, const uint8_t *earliest)
{
    const uint8_t *found = memrchr(earliest, '\n', (size_t)(at - earliest));
    return found ? found + 1 : earliest;
}

void trawl_decode(decoded_text *decoded, finder *find, stretch text, size_t behind)
{
    const uint8_t *first = text.origin + MARGIN, *end = text.origin + text.end;
    size_t count = list_pairs(find, decoded->escapes, first, text.end - MARGIN);
    decoder decode = {decoded, text, find->starts, find->starts + count, end + INDICATOR_SIGHT};
    decoded->length = decoded->anchor_count = 0;
    for (const uint8_t *done = line_start(first, first - behind), *at = done;
         next_escape(&decode, &at, end).length > 0; at = done) {
        const uint8_t *start = line_start(at, done);
        const uint8_t *line_end = memchr(at, '\n', (size_t)(decode.limit - at));
        done = line_end ? line_end + 1 : decode.limit;
        decode_line(&decode, start, done);
    }
    memset(decoded->text + decoded->length, 0, decoded->length ? STRETCH_AHEAD : 0);
}

/* The last that is not past the place. */
static const anchor *anchor_for(const decoded_text *decoded, size_t place)
{
    const anchor *found = decoded->anchors;
    for (size_t count = decoded->anchor_count; count > 1; count -= count / 2)
        if (found[count / 2].place <= place)
            found += count / 2;
    return found;
}

/* The start or the end of what was written for a byte. An escape that stands for its own first
 * byte, as "%25" does, ends with that byte, as it does in the first reading. */
static const uint8_t *source_of(const decoded_text *decoded, stretch text, const uint8_t *byte,
                                bool its_end)
{
    size_t place = (size_t)(byte - decoded->text);
    const anchor *before = anchor_for(decoded, place);
    const uint8_t *escape = text.origin + before->source;
    if (place >= before->place + before->size)
        return escape + before->length + (place - before->place - before->size) + its_end;
    return escape + (!its_end ? 0 : *escape == *byte ? 1 : before->length);
}

bool trawl_find_source(const decoded_text *decoded, stretch text, const uint8_t **start,
                       const uint8_t **end)
{
    if (*start < decoded->text || *end > decoded->text + decoded->length)
        return false;
    *start = source_of(decoded, text, *start, false);
    *end = source_of(decoded, text, *end - 1, true);
    return !memchr(*start, '\n', (size_t)(*end - *start));
}
