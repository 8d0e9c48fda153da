/* Each instruction set's kernels against the portable ones or their definitions, beside guard
 * pages. */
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

/* Whether a start passes a probe by its definition: by whole bytes, or `loosely` by their halves.
 */
static bool passes(const probe *tried, const uint8_t *text, bool loosely)
{
    const probe_material *material = tried->material;
    unsigned any = 0;
    for (size_t i = 0; i < max_size(tried->dealt.shuffles, 1); i++) {
        unsigned buckets = 0xff;
        for (const uint8_t *offset = tried->offsets; offset < tried->offsets + tried->width;
             offset++) {
            uint8_t byte = text[*offset];
            if (tried->form <= PROBE_BYTES) {
                buckets *= (byte | material->folds[*offset]) == material->bytes[*offset];
                continue;
            }
            const bucket_table *table = &tried->dealt.tables[*offset * tried->dealt.shuffles + i];
            unsigned low = table->low[byte % 16], high = table->high[byte / 16];
            buckets &= !loosely                   ? table->whole[byte % 128] & low & high
                       : tried->form == PROBE_LOW ? low
                                                  : (low & high) | table->whole[byte % 128];
        }
        any |= buckets;
    }
    return any != 0;
}

/* From a vector's worth of starts on, the text ends with the last byte that is looked at. */
static size_t check_probe(const scan_kernels *kernels, probe tried, guarded memory, size_t count)
{
    static uint16_t starts[BLOCK_SIZE + LIST_SLACK];
    size_t furthest = 0;
    for (size_t i = 0; i < tried.width; i++)
        furthest = max_size(furthest, tried.offsets[i]);
    const uint8_t *text =
        count % 4 ? memory.end - furthest - max_size(count, WIDEST_VECTOR) : memory.begin;
    size_t listed = kernels->probe(&tried, text, count, count % 2, starts), next = 0;
    for (size_t at = 0; at < count; at++) {
        bool is_listed = next < listed && starts[next] == at;
        assert_true(passes(&tried, text + at, is_listed) == is_listed);
        next += is_listed;
    }
    assert_int_equal(next, listed);
    size_t first = listed > 0 ? starts[0] : count,
           skipped = kernels->probe(&tried, text, count, false, NULL);
    assert_true(skipped <= first && first - skipped < 4 * WIDEST_VECTOR);
    return listed;
}

/* The probe that would be chosen, and one of any form and width. */
static void check_probes(const scan_kernels *kernels, const probe_material *material,
                         guarded memory, size_t count, uint64_t *seed, size_t *of_form)
{
    probe tried = trawl_choose_probe(material, (probe_choice){TRAWL_ISA_AVX2, .caution = 1});
    of_form[tried.form] += check_probe(kernels, tried, memory, count);
    dealing dealt = material->dealings[random_below(seed, DEALINGS)];
    tried.dealt = dealt.shuffles > 0 ? dealt : tried.dealt;
    tried.form = tried.form <= PROBE_BYTES ? tried.form : PROBE_WHOLE + random_below(seed, 2);
    tried.width = 1 + random_below(seed, MOST_PLACES);
    for (size_t i = 0; i < MOST_PLACES; i++)
        tried.offsets[i] = (uint8_t)random_below(seed, material->span);
    of_form[tried.form] += check_probe(kernels, tried, memory, count);
}

static size_t compare_chains(const scan_kernels *kernels, const filter *chosen, const uint8_t *text,
                             size_t length)
{
    static uint16_t plain[BLOCK_SIZE + LIST_SLACK], vector[BLOCK_SIZE + LIST_SLACK];
    size_t count = trawl_portable_kernels.chained(chosen, text, length, plain);
    assert_int_equal(kernels->chained(chosen, text, length, vector), count);
    assert_memory_equal(plain, vector, count * sizeof *plain);
    return count;
}

static size_t compare_samples(const scan_kernels *kernels, const filter *chosen,
                              const uint8_t *text, size_t length)
{
    uint64_t plain[WORDS], vector[WORDS];
    size_t count = (length + chosen->shape.stride - 1) / chosen->shape.stride, proposed = 0;
    trawl_portable_kernels.sample(chosen, text, count, plain);
    kernels->sample(chosen, text, count, vector);
    for (size_t i = 0; i < count; i++) {
        proposed += bit_at(plain, i);
        assert_true(bit_at(plain, i) == bit_at(vector, i));
    }
    return proposed;
}

static void check_proposals(const scan_kernels *kernels, guarded memory, uint64_t *seed)
{
    size_t of_form[PROBE_FEW + 1] = {0}, sampled = 0, chained = 0;
    for (size_t round = 0; round < 300; round++) {
        size_t letters = 2 + random_below(seed, round % 2 ? 254 : 14);
        for (uint8_t *byte = memory.begin; byte < memory.end; byte++)
            *byte = letters == 4 ? "ACGT"[random_below(seed, 4)]
                                 : (uint8_t)('A' + random_below(seed, letters));
        size_t length = random_count(seed),
               shortest = 1 + random_below(seed, round % 7 < 4 ? 7 : LONGEST);
        const uint8_t *text = round % 4 ? memory.end - TEXT_SLACK - length : memory.begin;
        trawl_pattern patterns[PATTERNS];
        for (size_t i = 0; i < PATTERNS; i++)
            patterns[i] = (trawl_pattern){text + random_below(seed, length + 1),
                                          round % 12 < 2 ? 1 : shortest + i % 2 * i % 7};
        trawl_options options = TRAWL_OPTIONS_INIT;
        options.ignore_case = round % 5 == 0;
        size_t count = 1 + random_below(seed, (size_t[]){1, 4, PATTERNS}[round % 3]);
        trawl_dict *dict;
        assert_int_equal(trawl_dict_build(patterns, count, &options, &dict), TRAWL_OK);
        for (const filter *one = dict->filters; one < dict->filters + dict->filter_count; one++)
            if (one->material)
                check_probes(kernels, one->material, memory, length, seed, of_form);
            else if (one->shape.chained)
                chained += compare_chains(kernels, one, text, length);
            else
                sampled += compare_samples(kernels, one, text, length);
        trawl_dict_free(dict);
    }
    for (size_t form = 0; form <= PROBE_FEW; form++)
        assert_true(of_form[form] > 100);
    assert_true(sampled > 1000 && chained > 10);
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
    } kinds[] = {
        {marks.digits, "0123456789"},
        {marks.hex, "0123456789abcdefABCDEF"},
        {marks.letters, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"},
        {marks.dots, "."},
        {marks.colons, ":"},
        {marks.dashes, "-"},
        {marks.underscores, "_"},
    };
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

static void check_runs(const scan_kernels *kernels, guarded memory, uint64_t *seed)
{
    size_t marked = 0;
    for (size_t round = 0; round < 64; round++) {
        bucket_table letters = {0};
        uint8_t first = (uint8_t)random_below(seed, 100);
        for (uint8_t byte = first; byte < first + 20; byte++)
            allow_byte(&letters, byte, (uint8_t)(1 << byte / 16));
        size_t count = random_count(seed), least = round + 1, size = (count + 63) / 64 * 64 + 64;
        uint8_t *text = memory.end - size;
        for (size_t i = 0; i < size; i++)
            text[i] = (uint8_t)(random_below(seed, least + 2) ? first + random_below(seed, 20)
                                                              : random_below(seed, 128));
        uint64_t bitmap[WORDS + 1];
        kernels->mark_runs(&letters, least, text, count, bitmap);
        for (size_t at = size, run = 0; at-- > 0;) {
            run = text[at] >= first && text[at] < first + 20 ? run + 1 : 0;
            assert_true(at >= count || bit_at(bitmap, at) == (run >= least));
            marked += at < count && run >= least;
        }
    }
    assert_true(marked > 1000);
}

/* Whether `links` more signs follow the one at a place. */
static bool has_groups(const uint64_t *signs, const uint64_t *digits, size_t place, unsigned most,
                       int links)
{
    for (; links > 0 && bit_at(signs, place); links--) {
        size_t length = 0;
        while (length <= most && bit_at(digits, place + length + 1))
            length++;
        if (length == 0 || length > most)
            return false;
        place += length + 1;
    }
    return bit_at(signs, place);
}

static void check_groups(const scan_kernels *kernels, uint64_t *seed)
{
    uint64_t signs[MARK_WORDS], digits[MARK_WORDS], marked[MARK_WORDS];
    for (size_t i = 0; i < MARK_WORDS; i++) {
        digits[i] = random_next(seed);
        digits[i] |= random_next(seed);
        signs[i] = random_next(seed) & ~digits[i];
    }
    for (unsigned most = 3; most <= 4; most++) {
        kernels->mark_groups(signs, digits, most, MARK_WORDS - 1, marked);
        for (size_t place = 0; place < 64 * (MARK_WORDS - 2); place++)
            assert_true(bit_at(marked, place) == has_groups(signs, digits, place, most, 2));
    }
}

static void check_table(const scan_kernels *kernels)
{
    uint64_t seed = 1;
    guarded memory = guard_open(BLOCK_SIZE + TEXT_SLACK);
    check_proposals(kernels, memory, &seed);
    check_marks(kernels, memory, &seed);
    check_runs(kernels, memory, &seed);
    check_groups(kernels, &seed);
    check_picking(kernels, &seed);
    guard_close(memory);
}

static void check_kernels(trawl_isa isa)
{
    if (!trawl_isa_usable(isa))
        skip();
    check_table(trawl_kernels_for(isa));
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

TEST(avx512bw)
{
    check_kernels(TRAWL_ISA_AVX512BW);
}

TEST(both_of_those_emulated)
{
#ifdef EMULATES_AVX512
    extern const scan_kernels emulated_avx512_kernels, emulated_avx512bw_kernels;
    check_table(&emulated_avx512_kernels);
    check_table(&emulated_avx512bw_kernels);
#else
    skip();
#endif
}

TEST(neon)
{
    check_kernels(TRAWL_ISA_NEON);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(portable),
                                       cmocka_unit_test(avx2),
                                       cmocka_unit_test(avx512),
                                       cmocka_unit_test(avx512bw),
                                       cmocka_unit_test(both_of_those_emulated),
                                       cmocka_unit_test(neon)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
