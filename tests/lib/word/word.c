/* Every word function gives what its definition does. */
#include <string.h>

#include "lib/word/definitions.h"
#include "lib/word/samples.h"
#include "support/check.h"
#include "support/random.h"
#include "word/suffixes.h"

enum { ROOM = 1024 };

static void assert_no_fault(const char *fault, const trawl_word *words, size_t count)
{
    for (size_t word = 0; fault && word < count; word++) {
        for (size_t i = 0; i < words[word].length; i++)
            print_message("%x ", letter(words[word], i));
        print_message("(word %zu)\n", word);
    }
    if (fault)
        fail_msg("%s differs from its definition", fault);
}

static void check_one(trawl_word word)
{
    assert_no_fault(fault_in_word(word), &word, 1);
}

static void check_two(trawl_word u, trawl_word v)
{
    assert_no_fault(fault_in_pair(u, v), (trawl_word[]){u, v}, 2);
}

/* The same word in letters that differ only above their lowest byte, and that include 0. */
static trawl_word widened(trawl_word word, uint32_t *letters)
{
    for (size_t i = 0; i < word.length; i++)
        letters[i] = (letter(word, i) - 'a') << 8;
    return (trawl_word){letters, word.length, true};
}

static trawl_word random_word(uint64_t *seed, size_t length, size_t alphabet, uint32_t *letters)
{
    for (size_t i = 0; i < length; i++)
        letters[i] = (uint32_t)random_below(seed, alphabet);
    return (trawl_word){letters, length, true};
}

TEST(all_short_words_over_two_and_three_letters)
{
    uint8_t bytes[ROOM];
    uint32_t wide[ROOM];
    for (size_t alphabet = 2; alphabet <= 3; alphabet++) {
        for (size_t i = 0; i < count_words(alphabet, alphabet == 2 ? 13 : 9); i++) {
            trawl_word word = write_numbered(i, alphabet, bytes);
            check_one(word);
            check_one(widened(word, wide));
        }
    }
}

TEST(all_pairs_of_short_words)
{
    uint8_t u[ROOM], v[ROOM];
    for (size_t alphabet = 2; alphabet <= 3; alphabet++) {
        size_t count = count_words(alphabet, alphabet == 2 ? 7 : 4);
        for (size_t i = 0; i < count * count; i++)
            check_two(write_numbered(i / count, alphabet, u),
                      write_numbered(i % count, alphabet, v));
    }
}

TEST(all_triples_of_short_words)
{
    uint8_t letters[3][ROOM];
    for (size_t alphabet = 2; alphabet <= 3; alphabet++) {
        size_t count = count_words(alphabet, alphabet == 2 ? 4 : 3);
        for (size_t i = 0; i < count * count * count; i++) {
            trawl_word words[3];
            for (size_t word = 0, rest = i; word < 3; word++, rest /= count)
                words[word] = write_numbered(rest % count, alphabet, letters[word]);
            assert_no_fault(fault_in_lcs(words, 3), words, 3);
            assert_no_fault(fault_in_common_factor(words, 3), words, 3);
        }
    }
}

TEST(factors_of_the_famous_words_as_they_are_and_with_one_letter_changed)
{
    uint8_t u[ROOM], v[ROOM];
    uint32_t wide_u[ROOM], wide_v[ROOM];
    uint64_t seed = 2;
    for (size_t round = 0; round < 400; round++) {
        write_sample(round % SAMPLE_KINDS, u, ROOM);
        write_sample(round / SAMPLE_KINDS % SAMPLE_KINDS, v, ROOM);
        size_t start = round < 50 ? 0 : random_below(&seed, 400);
        trawl_word word = {u + start, 1 + random_below(&seed, 300), false};
        trawl_word other = {v, random_below(&seed, 600), false};
        if (round % 2)
            u[start + random_below(&seed, word.length)] = 'a' + random_below(&seed, 3);
        check_one(word);
        check_two(word, other);
        check_two(widened(other, wide_v), widened(word, wide_u));
    }
}

TEST(rotations_of_the_famous_words)
{
    enum { LENGTH = 89 };
    uint8_t twice[2 * LENGTH];
    for (sample_kind kind = 0; kind < SAMPLE_KINDS; kind++) {
        trawl_word word = write_sample(kind, twice, LENGTH);
        memcpy(twice + LENGTH, twice, LENGTH);
        for (size_t shift = 0; shift < LENGTH; shift++)
            check_two(word, (trawl_word){twice + shift, LENGTH, false});
    }
}

/* With a large alphabet matches are rare, and a carry runs through whole limbs and stripes. */
TEST(pairs_whose_lengths_straddle_limbs_and_stripes)
{
    static const size_t lengths[] = {1, 63, 64, 65, 255, 256, 257, 513, 900};
    static const size_t alphabets[] = {2, 4, 300, 20000};
    uint32_t u[ROOM], v[ROOM];
    uint64_t seed = 3;
    for (size_t a = 0; a < COUNT_OF(alphabets); a++)
        for (size_t i = 0; i < COUNT_OF(lengths); i++)
            for (size_t j = 0; j < COUNT_OF(lengths); j++)
                check_two(random_word(&seed, lengths[i], alphabets[a], u),
                          random_word(&seed, lengths[j], alphabets[a], v));
}

TEST(any_number_of_random_words)
{
    uint32_t letters[8][ROOM];
    uint64_t seed = 4;
    for (size_t round = 0; round < 1500; round++) {
        trawl_word words[8];
        size_t count = 1 + round % 8, alphabet = 2 + random_below(&seed, 4);
        for (size_t i = 0; i < count; i++)
            words[i] = random_word(&seed, random_below(&seed, i ? 30 : 12), alphabet, letters[i]);
        assert_no_fault(fault_in_lcs(words, count), words, count);
        assert_no_fault(fault_in_common_factor(words, count), words, count);
    }
}

static void check_suffix_order(trawl_word word)
{
    int32_t letters[ROOM], order[ROOM];
    for (size_t i = 0; i < word.length; i++)
        letters[i] = (int32_t)letter(word, i) - 'a' + 1;
    letters[word.length] = 0;
    assert_true(trawl_sort_suffixes(letters, word.length + 1, 5, NULL, order));
    for (size_t rank = 0; rank < word.length; rank++) {
        const int32_t *lesser = letters + order[rank], *greater = letters + order[rank + 1];
        while (*lesser == *greater && *lesser != 0)
            lesser++, greater++;
        assert_true(*lesser < *greater);
    }
}

/* A few suffixes out of order seldom change the common factor, so the order has its own test. */
TEST(suffixes_are_sorted)
{
    uint8_t letters[ROOM];
    for (size_t i = 0; i < count_words(3, 10); i++)
        check_suffix_order(write_numbered(i, 3, letters));
    for (size_t length = 0; length < ROOM; length++)
        check_suffix_order(write_sample(length % SAMPLE_KINDS, letters, length));
}

enum { MOST_VERTICES = 12, MOST_EDGES = MOST_VERTICES * (MOST_VERTICES - 1) / 2 };

static size_t smallest_cover(size_t vertices, const unsigned *edges, size_t count)
{
    size_t smallest = vertices;
    for (unsigned chosen = 0; chosen >> vertices == 0; chosen++) {
        size_t covered = 0;
        while (covered < count && (edges[covered] & chosen))
            covered++;
        if (covered == count && (size_t)__builtin_popcount(chosen) < smallest)
            smallest = __builtin_popcount(chosen);
    }
    return smallest;
}

static size_t write_vertices(uint8_t *letters, size_t vertices, size_t left_out)
{
    size_t length = 0;
    for (size_t vertex = 0; vertex < vertices; vertex++)
        if (vertex != left_out)
            letters[length++] = (uint8_t)vertex;
    return length;
}

/* An edge's word holds every ascending list of vertices but those with both its ends. */
TEST(lcs_of_many_words_solves_vertex_cover)
{
    uint64_t seed = 5;
    for (size_t round = 0; round < 400; round++) {
        size_t vertices = 1 + round % MOST_VERTICES, density = random_below(&seed, 11), count = 0;
        uint8_t letters[MOST_EDGES + 1][2 * MOST_VERTICES];
        trawl_word words[MOST_EDGES + 1] = {
            {letters[0], write_vertices(letters[0], vertices, vertices), false}};
        unsigned edges[MOST_EDGES];
        for (size_t j = 0; j < vertices; j++) {
            for (size_t i = 0; i < j; i++) {
                if (random_below(&seed, 10) >= density)
                    continue;
                edges[count++] = 1U << i | 1U << j;
                size_t length = write_vertices(letters[count], vertices, i);
                length += write_vertices(letters[count] + length, vertices, j);
                words[count] = (trawl_word){letters[count], length, false};
            }
        }
        int32_t positions[MOST_VERTICES];
        size_t length;
        assert_int_equal(trawl_word_lcs(words, count + 1, NULL, positions, &length), TRAWL_OK);
        assert_int_equal(length, vertices - smallest_cover(vertices, edges, count));
        assert_true(is_common_subsequence(words, count + 1, positions, length));
    }
}

TEST(no_letter_is_special_and_widths_may_differ)
{
    uint8_t bytes[512];
    uint32_t wide[512];
    for (size_t i = 0; i < 512; i++)
        wide[(i + 100) % 512] = bytes[i] = (uint8_t)(i < 256 ? i : 511 - i);
    trawl_word word = {bytes, 512, false};
    check_one(word);
    check_two(word, (trawl_word){wide, 512, true});
    check_two((trawl_word){NULL, 0, false}, (trawl_word){NULL, 0, true});
    check_one((trawl_word){NULL, 0, false});
    check_one((trawl_word){(uint32_t[]){UINT32_MAX, 0, UINT32_MAX, 0, 0}, 5, true});
}

TEST(the_border_table_of_a_run_and_another_letter_takes_the_most_comparisons)
{
    uint8_t letters[ROOM];
    int32_t table[ROOM + 1];
    for (size_t length = 2; length <= ROOM; length++) {
        trawl_word word = write_sample(SAMPLE_RUN, letters, length);
        letters[length - 1] = 'b';
        uint64_t comparisons;
        assert_int_equal(trawl_word_border_table(word, table, &comparisons), TRAWL_OK);
        assert_int_equal(comparisons, 2 * length - 3);
    }
}

TEST(utf8_is_decoded_or_refused_at_its_place)
{
    uint32_t letters[16];
    size_t length;
    const char text[] = "a\0\xc3\xa9\xe2\x82\xac\xf4\x8f\xbf\xbf";
    assert_int_equal(trawl_word_decode(text, sizeof text - 1, letters, &length), TRAWL_OK);
    assert_int_equal(length, 5);
    const uint32_t wanted[] = {'a', 0, 0xe9, 0x20ac, 0x10ffff};
    assert_memory_equal(letters, wanted, sizeof wanted);
    const char *bad[] = {"\xc3\xa9\x80", "ab\xc3", "ab\xc0\x80", "ab\xed\xa0\x80",
                         "ab\xf4\x90\x80\x80"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(trawl_word_decode(bad[i], strlen(bad[i]), letters, &length),
                         TRAWL_INVALID_LETTER);
        assert_int_equal(length, 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_short_words_over_two_and_three_letters),
        cmocka_unit_test(all_pairs_of_short_words),
        cmocka_unit_test(all_triples_of_short_words),
        cmocka_unit_test(factors_of_the_famous_words_as_they_are_and_with_one_letter_changed),
        cmocka_unit_test(rotations_of_the_famous_words),
        cmocka_unit_test(pairs_whose_lengths_straddle_limbs_and_stripes),
        cmocka_unit_test(any_number_of_random_words),
        cmocka_unit_test(suffixes_are_sorted),
        cmocka_unit_test(lcs_of_many_words_solves_vertex_cover),
        cmocka_unit_test(no_letter_is_special_and_widths_may_differ),
        cmocka_unit_test(the_border_table_of_a_run_and_another_letter_takes_the_most_comparisons),
        cmocka_unit_test(utf8_is_decoded_or_refused_at_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
