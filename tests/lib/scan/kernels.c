/* Each instruction set's kernels against the portable ones, beside guard pages. */
#include "scan/kernels.h"
#include "dict/dict.h"
#include "support/check.h"
#include "support/guard.h"
#include "support/random.h"

enum { WORDS = BLOCK_SIZE / 64, PATTERNS = 100, LONGEST = 24 };

static size_t random_count(uint64_t *seed)
{
    static const size_t bounds[] = {70, 600, BLOCK_SIZE + 1};
    return random_below(seed, 8) == 0 ? BLOCK_SIZE : random_below(seed, bounds[*seed % 3]);
}

static bool bit_at(const uint64_t *bitmap, size_t place)
{
    return bitmap[place / 64] >> place % 64 & 1;
}

/* A shuffle may let more through, but no more than the halves of each byte allow. */
static bool halves_allow(const filter *chosen, const uint8_t *text)
{
    const bucket_table *table = chosen->table;
    unsigned any = 0;
    for (size_t i = 0; i < shuffle_count(&chosen->shape); i++) {
        unsigned buckets = 0xff;
        for (size_t place = 0; place < chosen->shape.width; place++, table++)
            buckets &= table->halves.low[text[place] % 16] &
                       (table->halves.high[text[place] / 16 % 8] |
                        table->halves.high[text[place] / 16 % 8 + 8]);
        any |= buckets;
    }
    return any != 0;
}

static void propose(const scan_kernels *kernels, const filter *chosen, const uint8_t *text,
                    size_t count, uint64_t *bitmap)
{
    propose_fn *const by_kind[] = {kernels->pair, kernels->shuffle, kernels->sample};
    by_kind[chosen->shape.kind - TRAWL_ENGINE_PAIR](chosen, text, count, bitmap);
}

static size_t compare_proposals(const scan_kernels *kernels, const filter *chosen,
                                const uint8_t *text, size_t length)
{
    uint64_t plain[WORDS], vector[WORDS];
    size_t count = (length + chosen->shape.stride - 1) / chosen->shape.stride, proposed = 0;
    propose(&trawl_portable_kernels, chosen, text, count, plain);
    propose(kernels, chosen, text, count, vector);
    for (size_t i = 0; i < count; i++) {
        proposed += bit_at(plain, i);
        if (bit_at(plain, i) != bit_at(vector, i))
            assert_true(chosen->shape.kind == TRAWL_ENGINE_SHUFFLE && bit_at(vector, i) &&
                        halves_allow(chosen, text + i));
    }
    return proposed;
}

static void check_proposals(const scan_kernels *kernels, guarded memory, uint64_t *seed)
{
    size_t proposed = 0;
    for (size_t round = 0; round < 300; round++) {
        size_t letters = 2 + random_below(seed, round % 2 ? 254 : 6);
        for (uint8_t *byte = memory.begin; byte < memory.end; byte++)
            *byte = letters == 4 ? "ACGT"[random_below(seed, 4)]
                                 : (uint8_t)('A' + random_below(seed, letters));
        size_t length = random_count(seed), shortest = 1 + random_below(seed, LONGEST);
        const uint8_t *text = round % 4 ? memory.end - TEXT_SLACK - length : memory.begin;
        trawl_pattern patterns[PATTERNS];
        for (size_t i = 0; i < PATTERNS; i++)
            patterns[i] = (trawl_pattern){text + random_below(seed, length + 1), shortest + i % 2};
        trawl_options options = TRAWL_OPTIONS_INIT;
        options.ignore_case = round % 5 == 0;
        size_t count = round % 3 ? 1 + random_below(seed, PATTERNS) : 1;
        trawl_dict *dict;
        assert_int_equal(trawl_dict_build(patterns, count, &options, &dict), TRAWL_OK);
        for (size_t i = 0; i < dict->filter_count; i++)
            proposed += compare_proposals(kernels, &dict->filters[i], text, length);
        trawl_dict_free(dict);
    }
    assert_true(proposed > 10000);
}

static void check_picking(const scan_kernels *kernels, uint64_t *seed)
{
    guarded state_memory = guard_open(BLOCK_SIZE * sizeof(uint32_t));
    guarded bit_memory = guard_open(WORDS * sizeof(uint64_t));
    guarded list_memory = guard_open((BLOCK_SIZE + LIST_SLACK) * sizeof(uint16_t));
    for (size_t round = 0; round < 300; round++) {
        size_t count = random_count(seed), words = (count + 63) / 64, odd = 0;
        uint32_t *states = (uint32_t *)state_memory.end - 64 * words;
        uint64_t *bitmap = (uint64_t *)bit_memory.end - words;
        for (size_t i = 0; i < 64 * words; i++) {
            states[i] = (uint32_t)random_next(seed) * 2 + !random_below(seed, 1U << round % 10);
            odd += i < count && states[i] % 2;
        }
        uint16_t *places = (uint16_t *)list_memory.end - LIST_SLACK - odd;
        kernels->mark_reporting(states, count, bitmap);
        assert_int_equal(kernels->list_bits(bitmap, count, places), odd);
        for (size_t i = 0; i < count; i++)
            if (states[i] % 2)
                assert_int_equal(*places++, i);
    }
    guard_close(state_memory);
    guard_close(bit_memory);
    guard_close(list_memory);
}

static void check_marks(const scan_kernels *kernels, guarded memory, uint64_t *seed)
{
    static byte_marks marks;
    const struct {
        const uint64_t *bitmap;
        const char *bytes;
    } kinds[] = {{marks.digits, "0123456789"},
                 {marks.hex, "0123456789abcdefABCDEF"},
                 {marks.letters, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"},
                 {marks.dots, "."},
                 {marks.colons, ":"},
                 {marks.dashes, "-"},
                 {marks.underscores, "_"},
                 {marks.leads, "%\\("}};
    for (size_t round = 0; round < 20; round++) {
        size_t count = random_count(seed);
        uint8_t *text = memory.end - (count + 63) / 64 * 64;
        for (size_t i = 0; i < count; i++)
            text[i] = (uint8_t)random_next(seed);
        kernels->mark_bytes(text, count, &marks);
        for (size_t i = 0; i < count; i++)
            for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
                assert_int_equal(bit_at(kinds[kind].bitmap, i),
                                 text[i] && strchr(kinds[kind].bytes, text[i]));
    }
}

static void check_kernels(trawl_isa isa)
{
    if (!trawl_isa_usable(isa))
        skip();
    uint64_t seed = isa;
    guarded memory = guard_open(BLOCK_SIZE + TEXT_SLACK);
    check_proposals(trawl_kernels_for(isa), memory, &seed);
    check_marks(trawl_kernels_for(isa), memory, &seed);
    check_picking(trawl_kernels_for(isa), &seed);
    guard_close(memory);
}

TEST(portable)
{
    check_kernels(TRAWL_ISA_PORTABLE);
}

TEST(avx2)
{
    check_kernels(TRAWL_ISA_AVX2);
}

TEST(avx512)
{
    check_kernels(TRAWL_ISA_AVX512);
}

TEST(neon)
{
    check_kernels(TRAWL_ISA_NEON);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(portable), cmocka_unit_test(avx2),
                                       cmocka_unit_test(avx512), cmocka_unit_test(neon)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
