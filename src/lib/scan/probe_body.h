/* The kernel for probes (dict/probe.h), written once. It is part of kernels_body.h.
 *
 * Most text has no start at all, so several vectors are tested together, and only a hit branches.
 */

enum { MOST_VECTORS = 4 };

/* What is constant in each loop, but for the width of several shuffles. It is passed by value, so
 * that the other cases fall away under a sanitizer too. */
typedef struct {
    probe_form form;
    size_t shuffles, width;
} probe_kind;

/* A probe, as far as may be in registers. What does not fit is at least aligned. */
typedef struct {
    const probe *chosen;
    const uint8_t *text;
    size_t offsets[MOST_PLACES];
    byte_vector bytes[MOST_PLACES], folds[MOST_PLACES];
    lookup tables[MOST_PLACES][MOST_SHUFFLES];
} loaded_probe;

static ALWAYS_INLINE void load_probe(probe_kind kind, loaded_probe *loaded)
{
    const probe *chosen = loaded->chosen;
    const size_t places = kind.shuffles == 1 ? kind.width : MOST_PLACES;
#pragma GCC unroll 6
    for (size_t place = 0; place < places; place++) {
        size_t offset = loaded->offsets[place] = chosen->offsets[place];
        if (kind.form <= PROBE_BYTES) {
            loaded->bytes[place] = (byte_vector){0} + chosen->material->bytes[offset];
            loaded->folds[place] = (byte_vector){0} + chosen->material->folds[offset];
        } else if (kind.form >= PROBE_FEW_ASCII) {
            loaded->bytes[place] = load_sixteen(chosen->few);
        } else {
#pragma GCC unroll 4
            for (size_t i = 0; i < kind.shuffles; i++)
                loaded->tables[place][i] =
                    load_lookup(&chosen->dealt.tables[offset * kind.shuffles + i]);
        }
    }
}

/* The buckets that allow each byte; without buckets, all or none. */
static ALWAYS_INLINE byte_vector test_place(probe_kind kind, const loaded_probe *loaded,
                                            size_t place, size_t shuffle, size_t at)
{
    byte_vector bytes = load_bytes(loaded->text + loaded->offsets[place] + at);
    switch (kind.form) {
    case PROBE_EXACT:
        return (byte_vector)(bytes == loaded->bytes[place]);
    case PROBE_BYTES:
        return (byte_vector)((bytes | loaded->folds[place]) == loaded->bytes[place]);
    case PROBE_WHOLE:
        return look_up(loaded->tables[place][shuffle], bytes);
    case PROBE_LOW:
        return look_up_low(loaded->tables[place][shuffle], bytes);
    case PROBE_FEW_ASCII:
        return (byte_vector)(bytes == shuffle_sixteen(loaded->bytes[0], bytes));
    default:
        return (byte_vector)(bytes ==
                             shuffle_sixteen(
                                 loaded->bytes[0],
                                 (byte_vector)((pair_vector)bytes >> loaded->chosen->shift) & 15));
    }
}

static ALWAYS_INLINE void test_starts(probe_kind kind, const loaded_probe *loaded, size_t vectors,
                                      size_t at, byte_vector *passed)
{
    const size_t count = kind.shuffles * vectors;
    byte_vector buckets[MOST_SHUFFLES * MOST_VECTORS];
#pragma GCC unroll 16
    for (size_t i = 0; i < count; i++)
        buckets[i] = test_place(kind, loaded, 0, i / vectors, at + i % vectors * VECTOR_SIZE);
#pragma GCC unroll 5
    for (size_t place = 1; place < kind.width; place++)
#pragma GCC unroll 16
        for (size_t i = 0; i < count; i++)
            buckets[i] &=
                test_place(kind, loaded, place, i / vectors, at + i % vectors * VECTOR_SIZE);
#pragma GCC unroll 16
    for (size_t i = 0; i < count; i++)
        passed[i % vectors] = i < vectors ? buckets[i] : passed[i % vectors] | buckets[i];
}

static ALWAYS_INLINE uint64_t passing_bits(probe_form form, byte_vector passed)
{
    return form != PROBE_WHOLE && form != PROBE_LOW
               ? true_bytes(passed)
               : equal_bytes(passed, (byte_vector){0}) ^ low_bits(VECTOR_SIZE);
}

static ALWAYS_INLINE uint16_t *list_starts(uint64_t bits, size_t base, uint16_t *starts)
{
    list_word(bits, base, starts);
    return starts + count_bits(bits);
}

/* The last vector overlaps the one before, so that nothing past the last start is read. */
static ALWAYS_INLINE uint16_t *probe_rest(probe_kind kind, const loaded_probe *loaded, size_t at,
                                          size_t count, uint16_t *starts)
{
    for (; at < count; at += VECTOR_SIZE) {
        size_t from = count < VECTOR_SIZE ? 0 : min_size(at, count - VECTOR_SIZE);
        byte_vector passed;
        test_starts(kind, loaded, 1, from, &passed);
        uint64_t bits = passing_bits(kind.form, passed) >> (at - from);
        if (bits)
            starts = list_starts(bits & low_bits(count - at), at, starts);
    }
    return starts;
}

static ALWAYS_INLINE size_t probe_as(probe_kind kind, const probe *restrict chosen,
                                     const uint8_t *text, size_t count, bool fetching,
                                     uint16_t *restrict starts)
{
    const size_t vectors = kind.shuffles > 1 ? 2 : MOST_VECTORS, step = vectors * VECTOR_SIZE;
    loaded_probe loaded;
    loaded.chosen = chosen;
    loaded.text = text;
    load_probe(kind, &loaded);
    uint16_t *next = starts;
    size_t at = 0;
    for (; at + step <= count; at += step) {
        for (size_t line = 0; fetching && line < step; line += 64)
            fetch_ahead(text + at + line);
        byte_vector passed[MOST_VECTORS], any = {0};
        test_starts(kind, &loaded, vectors, at, passed);
#pragma GCC unroll 4
        for (size_t i = 0; i < vectors; i++)
            any |= passed[i];
        if (__builtin_expect(passing_bits(kind.form, any) == 0, true))
            continue;
        if (!starts)
            return at;
        uint64_t words[MOST_VECTORS] = {0};
#pragma GCC unroll 4
        for (size_t i = 0; i < vectors; i++)
            words[i * VECTOR_SIZE / 64] |= passing_bits(kind.form, passed[i])
                                           << i * VECTOR_SIZE % 64;
#pragma GCC unroll 4
        for (size_t i = 0; 64 * i < step; i++)
            next = list_starts(words[i], at + 64 * i, next);
    }
    return starts ? (size_t)(probe_rest(kind, &loaded, at, count, next) - starts) : at;
}

/* Each form and width has a function of its own, so that what it needs stays in registers. */
#define DEFINE_PROBE(name, form, shuffles, width)                                                  \
    static size_t name(const probe *chosen, const uint8_t *text, size_t count, bool fetching,      \
                       uint16_t *starts)                                                           \
    {                                                                                              \
        return probe_as((probe_kind){form, shuffles, width}, chosen, text, count, fetching,        \
                        starts);                                                                   \
    }
#define DEFINE_WIDTHS(name, form, shuffles)                                                        \
    DEFINE_PROBE(name##_1, form, shuffles, 1)                                                      \
    DEFINE_PROBE(name##_2, form, shuffles, 2)                                                      \
    DEFINE_PROBE(name##_3, form, shuffles, 3)                                                      \
    DEFINE_PROBE(name##_4, form, shuffles, 4)                                                      \
    DEFINE_PROBE(name##_5, form, shuffles, 5)                                                      \
    DEFINE_PROBE(name##_6, form, shuffles, 6)
#define WIDTHS(name)                                                                               \
    {                                                                                              \
        name##_1, name##_2, name##_3, name##_4, name##_5, name##_6                                 \
    }

DEFINE_WIDTHS(exact, PROBE_EXACT, 1)
DEFINE_WIDTHS(bytes, PROBE_BYTES, 1)
DEFINE_WIDTHS(whole, PROBE_WHOLE, 1)
DEFINE_WIDTHS(low, PROBE_LOW, 1)
DEFINE_PROBE(few_ascii, PROBE_FEW_ASCII, 1, 1)
DEFINE_PROBE(few, PROBE_FEW, 1, 1)
DEFINE_PROBE(two_whole, PROBE_WHOLE, 2, chosen->width)
DEFINE_PROBE(two_low, PROBE_LOW, 2, chosen->width)
DEFINE_PROBE(four_whole, PROBE_WHOLE, MOST_SHUFFLES, chosen->width)
DEFINE_PROBE(four_low, PROBE_LOW, MOST_SHUFFLES, chosen->width)

static size_t run_probe(const probe *chosen, const uint8_t *text, size_t count, bool fetching,
                        uint16_t *starts)
{
    static probe_fn *const for_one[][MOST_PLACES] = {WIDTHS(exact), WIDTHS(bytes), WIDTHS(whole),
                                                     WIDTHS(low),   {few_ascii},   {few}};
    static probe_fn *const for_more[][2] = {{two_whole, two_low}, {four_whole, four_low}};
    size_t shuffles = chosen->dealt.shuffles;
    probe_fn *run = shuffles <= 1 ? for_one[chosen->form][chosen->width - 1]
                                  : for_more[shuffles > 2][chosen->form == PROBE_LOW];
    return run(chosen, text, count, fetching, starts);
}
