/* The word functions against their stated times, as two Markdown tables.
 *
 * The first has distance, and the alignment, beside the plain table of two rows; the program fails
 * if their answers differ. The second has what ten times the length costs each near-linear
 * operation.
 *
 * Usage: distance [DIVISOR], which shortens all the words for a quick run. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <trawl/single.h>

#include "lib/word/samples.h"
#include "support/random.h"

enum { PAIR_LENGTH = 100000, LONG_LENGTH = 10000000, RUNS = 3 };

static void *allocate(size_t count, size_t size)
{
    void *block = calloc(count, size);
    if (!block) {
        perror("distance");
        exit(EXIT_FAILURE);
    }
    return block;
}

static void require(bool condition, const char *otherwise)
{
    if (!condition) {
        (void)fprintf(stderr, "distance: %s\n", otherwise);
        exit(EXIT_FAILURE);
    }
}

static void succeed(trawl_status status)
{
    require(status == TRAWL_OK, trawl_status_text(status));
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

/* A function that finds the distance between two wide words, with a slot for each letter of u. */
typedef size_t distance_fn(trawl_word u, trawl_word v, int32_t *slots);

/* The textbook recurrence, written with no branch to mispredict and one step between cells. */
static size_t by_two_rows(trawl_word u, trawl_word v, int32_t *slots)
{
    (void)slots;
    const uint32_t *down = u.letters, *across = v.letters;
    int32_t *rows = allocate(2 * (v.length + 1), sizeof *rows), left = 0;
    for (size_t i = 0; i < u.length; i++) {
        const int32_t *above = rows + i % 2 * (v.length + 1);
        int32_t *row = rows + (i + 1) % 2 * (v.length + 1);
        uint32_t letter = down[i];
        left = 0;
        for (size_t j = 0; j < v.length; j++) {
            int32_t diagonal = above[j] + (letter == across[j]);
            int32_t best = diagonal > above[j + 1] ? diagonal : above[j + 1];
            row[j + 1] = left = best > left ? best : left;
        }
    }
    free(rows);
    return u.length + v.length - 2 * (size_t)left;
}

static size_t by_distance(trawl_word u, trawl_word v, int32_t *slots)
{
    (void)slots;
    size_t distance = 0;
    succeed(trawl_word_distance(u, v, NULL, &distance));
    return distance;
}

static size_t by_lcs(trawl_word u, trawl_word v, int32_t *slots)
{
    size_t length = 0;
    succeed(trawl_word_lcs((trawl_word[]){u, v}, 2, NULL, slots, &length));
    return u.length + v.length - 2 * length;
}

static double time_distance(distance_fn *find, int runs, const trawl_word *pair, size_t *distance)
{
    int32_t *slots = allocate(pair[0].length, sizeof *slots);
    double best = 0;
    for (int run = 0; run < runs; run++) {
        double start = now();
        *distance = find(pair[0], pair[1], slots);
        double seconds = now() - start;
        best = run == 0 || seconds < best ? seconds : best;
    }
    free(slots);
    return best;
}

static uint32_t *random_letters(size_t length, size_t alphabet)
{
    uint32_t *letters = allocate(length, sizeof *letters);
    uint64_t seed = 1;
    for (size_t i = 0; i < length; i++)
        letters[i] = (uint32_t)random_below(&seed, alphabet);
    return letters;
}

static void compare_distances(size_t length, size_t alphabet)
{
    uint32_t *letters = random_letters(2 * length, alphabet);
    trawl_word pair[] = {{letters, length, true}, {letters + length, length, true}};
    size_t wanted = 0, distance = 0, aligned = 0;
    double plain = time_distance(by_two_rows, 1, pair, &wanted);
    double fast = time_distance(by_distance, RUNS, pair, &distance);
    double aligning = time_distance(by_lcs, RUNS, pair, &aligned);
    require(distance == wanted && aligned == wanted, "the answers differ");
    printf("| %zu | %zu | %zu | %.2f | %.3f | %.0f | %.3f | %.0f |\n", length, alphabet, wanted,
           plain, fast, plain / fast, aligning, plain / aligning);
    free(letters);
}

/* Working memory that has been touched already. What the system charges for fresh pages varies more
 * than the operations do, and would hide their growth. */
typedef struct {
    char *bytes;
    size_t size, used;
} arena;

static arena open_arena(size_t size)
{
    char *bytes = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    require(bytes != MAP_FAILED, "out of memory");
    (void)madvise(bytes, size, MADV_HUGEPAGE); /* as the library does for its own large blocks */
    return (arena){memset(bytes, 1, size), size, 0};
}

static void *take(void *context, size_t size)
{
    arena *memory = context;
    size_t start = memory->used;
    memory->used += (size / sizeof(max_align_t) + 1) * sizeof(max_align_t);
    return memory->used <= memory->size ? memory->bytes + start : NULL;
}

static void keep(void *context, void *block)
{
    (void)context, (void)block;
}

static const char *const operations[] = {"table --strict", "periods",       "conjugate",
                                         "prefixes",       "square",        "palindrome",
                                         "search (kmp)",   "search (duel)", "factor"};

static bool ignore_matches(void *context, const trawl_match *matches, size_t count)
{
    (void)context, (void)matches, (void)count;
    return true;
}

/* v is as long as u. */
static trawl_status operate(size_t operation, trawl_word u, trawl_word v, int32_t *slots,
                            const trawl_allocator *allocator)
{
    size_t size;
    trawl_factor factor;
    switch (operation) {
    case 0:
        return trawl_word_strict_table(u, slots);
    case 1:
        return trawl_word_periods(u, allocator, slots, &size);
    case 2:
        return trawl_word_conjugate(u, v, allocator, &size);
    case 3:
        return trawl_word_prefixes(u, slots);
    case 4:
        return trawl_word_square(u, allocator, &factor);
    case 5:
        return trawl_word_longest_palindrome(u, allocator, &factor);
    case 6:
    case 7:
        u.length /= 10;
        return trawl_word_search(u, v, operation == 6 ? TRAWL_METHOD_KMP : TRAWL_METHOD_DUEL,
                                 allocator, ignore_matches, NULL);
    default:
        return trawl_word_common_factor((trawl_word[]){u, v}, 2, allocator, &factor);
    }
}

/* The second word starts a third of the way into the first, so `sample` is longer than both. */
static double time_operation(size_t operation, trawl_word sample, size_t length, int32_t *slots,
                             arena *memory)
{
    size_t offset = length / 3 * (sample.wide ? sizeof(uint32_t) : 1);
    trawl_word u = {sample.letters, length, sample.wide};
    trawl_word v = {(const char *)sample.letters + offset, length, sample.wide};
    double best = 0;
    for (int run = 0; run < RUNS && best < 0.5; run++) {
        memory->used = 0;
        double start = now();
        succeed(operate(operation, u, v, slots, &(trawl_allocator){take, keep, memory}));
        double seconds = now() - start;
        best = run == 0 || seconds < best ? seconds : best;
    }
    return best;
}

static void show_growth(size_t length)
{
    enum { WORDS = SAMPLE_KINDS + 1, LARGE_ALPHABET = 1000000, BYTES_A_LETTER = 64 };
    trawl_word samples[WORDS];
    printf(
        "\nMilliseconds for %zu letters, and in brackets their ratio to those for a tenth as many."
        "\n\n| Operation |",
        length);
    for (sample_kind kind = 0; kind < SAMPLE_KINDS; kind++) {
        samples[kind] = write_sample(kind, allocate(2 * length, 1), 2 * length);
        printf(" %s |", sample_name(kind));
    }
    samples[SAMPLE_KINDS] =
        (trawl_word){random_letters(2 * length, LARGE_ALPHABET), 2 * length, true};
    printf(" random, %d letters |\n|---|--:|--:|--:|--:|--:|--:|\n", LARGE_ALPHABET);

    int32_t *slots = allocate(length + 1, sizeof *slots);
    arena memory = open_arena(BYTES_A_LETTER * (length + LARGE_ALPHABET));
    for (size_t operation = 0; operation < sizeof operations / sizeof *operations; operation++) {
        printf("| %s |", operations[operation]);
        for (size_t word = 0; word < WORDS; word++) {
            double tenth = time_operation(operation, samples[word], length / 10, slots, &memory);
            double whole = time_operation(operation, samples[word], length, slots, &memory);
            printf(" %.0f (%.1f) |", whole * 1e3, whole / tenth);
        }
        printf("\n");
    }
    munmap(memory.bytes, memory.size);
    free(slots);
    for (size_t word = 0; word < WORDS; word++)
        free((void *)samples[word].letters);
}

int main(int argc, char **argv)
{
    size_t divisor = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    require(argc <= 2 && divisor >= 1 && divisor <= PAIR_LENGTH, "usage: distance [DIVISOR]");
    printf("| Letters | Alphabet | Distance | Two rows, s | distance, s | Times as fast | lcs, s | "
           "Times as fast |\n|--:|--:|--:|--:|--:|--:|--:|--:|\n");
    compare_distances(PAIR_LENGTH / divisor, 4);
    compare_distances(PAIR_LENGTH / divisor, 20000);
    show_growth(LONG_LENGTH / divisor);
    return EXIT_SUCCESS;
}
