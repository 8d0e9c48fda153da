/* Cuts out the tokens that can be keys of the index: words, the names of hosts, and digests.
 *
 * Each is a run of marked bytes. The ends of the runs that are worth a look are found by arithmetic
 * on the bitmaps, 64 bytes at a step and with no branch, so most tokens are never met singly. */
#include "scan/lookup.h"

enum { LONGEST_TAIL = 5 }; /* the most of an escape that can be a token's first bytes: "u0020" */

typedef struct {
    finder *find;
    stretch text;
    const byte_marks *marks;
    size_t words, count;
    uint64_t inside[MARK_WORDS]; /* the bytes of tokens */
    uint64_t ends[MARK_WORDS];   /* the last byte of each that is wanted */
} tokenizer;

static void add_key(tokenizer *cut, size_t start, size_t length)
{
    const index_shape *shape = &cut->find->dict->index.shape;
    cut->find->starts[cut->count] = (uint16_t)start;
    cut->find->key_lengths[cut->count] = (uint8_t)length;
    cut->count += length >= shape->shortest && length <= shape->longest;
}

/* Of the run whose last byte is there; or some length over LONGEST_INDEXED. */
static size_t run_length(const uint64_t *inside, size_t last)
{
    size_t length = 0;
    uint64_t outside;
    while (!(outside = ~bits_from(inside, last - length - 63)) && length < LONGEST_INDEXED)
        length += 64;
    return length + (size_t)__builtin_clzll(outside | 1);
}

/* Marks the ends of the runs of at least `least` bytes, or of 16 if that is less. */
static void mark_long_runs(tokenizer *cut, const uint64_t *inside, size_t least)
{
    uint64_t *ends = cut->ends, other[MARK_WORDS];
    const uint64_t *from = inside;
    least = min_size(least, 16);
    for (size_t known = 1, step; known < least; known += step) {
        uint64_t *to = from == ends ? other : ends;
        step = min_size(known, least - known);
        to[0] = 0;
        for (size_t i = 1; i < cut->words; i++)
            to[i] = from[i] & bits_behind(from + i, (unsigned)step);
        from = to;
    }
    for (size_t i = 0; i < cut->words; i++)
        ends[i] = from[i] & ~bits_ahead(inside + i, 1);
}

/* Lists the marked ends that lie in the stretch, as places past the margin. */
static size_t list_ends(tokenizer *cut)
{
    return cut->find->kernels->list_bits(cut->ends + MARGIN / 64, cut->text.end - MARGIN,
                                         cut->find->places);
}

static void cut_words(tokenizer *cut)
{
    const byte_marks *marks = cut->marks;
    for (size_t i = 0; i <= cut->words; i++)
        cut->inside[i] = marks->digits[i] | marks->letters[i] | marks->underscores[i];
    mark_long_runs(cut, cut->inside, cut->find->dict->index.shape.shortest);
    for (size_t i = 0, count = list_ends(cut); i < count; i++) {
        size_t last = MARGIN + cut->find->places[i], length = run_length(cut->inside, last);
        add_key(cut, last + 1 - length, length);
    }
}

/* The length of each kind of digest is a multiple of eight. Any digits over are an escape's. */
static void cut_digests(tokenizer *cut)
{
    enum { SHORTEST_DIGEST = 32 };
    mark_long_runs(cut, cut->marks->hex, SHORTEST_DIGEST);
    for (size_t i = 0, count = list_ends(cut); i < count; i++) {
        size_t last = MARGIN + cut->find->places[i],
               length = run_length(cut->marks->hex, last) & ~7U;
        add_key(cut, last + 1 - length, length < SHORTEST_DIGEST ? 0 : length);
    }
}

/* A name is labels, and the dots between them. One that is wanted has a letter after some dot:
 * adding a bit there sends a carry to the end of its run. */
static void mark_names(tokenizer *cut)
{
    const byte_marks *marks = cut->marks;
    uint64_t carry = 0, before = 0;
    for (size_t i = 0; i <= cut->words; i++) {
        uint64_t label =
            marks->digits[i] | marks->letters[i] | marks->underscores[i] | marks->dashes[i];
        uint64_t dots = marks->dots[i] & (label << 1 | before >> 63);
        uint64_t seeds = dots & bits_ahead(marks->letters + i, 1), sum;
        uint64_t inside = label | seeds | (dots & bits_ahead(marks->digits + i, 1));
        uint64_t overflow = __builtin_add_overflow(inside, seeds, &sum);
        carry = overflow | __builtin_add_overflow(sum, carry, &sum);
        cut->inside[i] = inside;
        cut->ends[i] = sum & ~inside;
        before = label;
    }
    for (size_t i = 0; i < cut->words; i++)
        cut->ends[i] = bits_ahead(cut->ends + i, 1);
}

/* The name itself, what is left of it without the tail of an escape, and each of its parents. */
static void add_name(tokenizer *cut, size_t start, size_t end)
{
    const uint8_t *text = cut->text.origin;
    add_key(cut, start, end - start);
    for (size_t at = start + 1; may_lead_escape(text[start - 1]) && at <= start + LONGEST_TAIL;
         at++)
        if (at < end && trawl_escape_before(text + at) != NO_ESCAPE)
            add_key(cut, at, end - at);
    for (size_t at = start; at < end; at += 64)
        for (uint64_t dots = bits_from(cut->marks->dots, at) & low_bits(end - at); dots;
             dots &= dots - 1)
            add_key(cut, at + lowest_bit(dots) + 1, end - at - lowest_bit(dots) - 1);
}

static void cut_names(tokenizer *cut)
{
    mark_names(cut);
    for (size_t i = 0, count = list_ends(cut); i < count; i++) {
        size_t last = MARGIN + cut->find->places[i];
        size_t length = min_size(run_length(cut->inside, last), LONGEST_INDEXED + LONGEST_TAIL);
        add_name(cut, last + 1 - length, last + 1);
    }
}

void trawl_look_at_tokens(finder *find, stretch text, const byte_marks *marks, sighting_fn *sighted,
                          void *context)
{
    static const struct {
        uint8_t keys;
        void (*list)(tokenizer *);
    } kinds[] = {{KEYS_WORDS, cut_words}, {KEYS_NAMES, cut_names}, {KEYS_DIGESTS, cut_digests}};
    tokenizer cut;
    cut.find = find;
    cut.text = text;
    cut.marks = marks;
    cut.words = (text.end + 63) / 64;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (!(find->dict->index.shape.keys & kinds[i].keys))
            continue;
        cut.count = 0;
        kinds[i].list(&cut);
        trawl_look_up(find, text, 0, cut.count, sighted, context);
    }
}
