/* Measures the library beside Vectorscan, in one process, on one list and one text.
 *
 *     bench-library [-i] [-p PIECE] [-m MIB] [-s SECONDS] LIST TEXT CONTENDER...
 *
 * A contender is "vectorscan", an engine, or ENGINE/ISA. Each reports every overlapping match to a
 * function that counts it. With -p, each PIECE bytes are a text and a call of their own. The
 * contenders take turns, and each one's best time stands. Prints a line of JSON for each, and
 * fails if their matches differ. */
#include <hs/hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <trawl/trawl.h>
#include <unistd.h>

enum { MOST_CONTENDERS = 16, FEWEST_ROUNDS = 3 };

typedef struct {
    trawl_pattern *patterns;
    size_t count, list_bytes;
    char *text;
    size_t length, piece;
    bool ignore_case;
} workload;

typedef struct {
    const char *name;
    trawl_dict *dict;
    trawl_stream *stream;
    hs_database_t *database;
    hs_scratch_t *scratch;
    double build_seconds, scan_seconds, spent;
    size_t memory;
    bool digesting; /* only in a round of its own, which is not timed */
    uint64_t matches, digest;
} contender;

static _Noreturn void give_up(const char *what, const char *why)
{
    fprintf(stderr, "bench-library: %s: %s\n", what, why);
    exit(2);
}

static void *allocate(size_t count, size_t size)
{
    void *block = count < SIZE_MAX ? calloc(count + 1, size) : NULL;
    if (!block)
        give_up("calloc", "out of memory");
    return block;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static char *read_file(const char *path, size_t most, size_t *length)
{
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END) != 0)
        give_up(path, "cannot be read");
    *length = (size_t)ftell(file) < most ? (size_t)ftell(file) : most;
    char *bytes = allocate(*length, 1);
    rewind(file);
    if (fread(bytes, 1, *length, file) != *length)
        give_up(path, "cannot be read");
    fclose(file);
    return bytes;
}

static void read_list(workload *work, const char *path)
{
    size_t length, lines = 1;
    char *bytes = read_file(path, SIZE_MAX, &length);
    for (size_t at = 0; at < length; at++)
        lines += bytes[at] == '\n';
    work->patterns = allocate(lines, sizeof *work->patterns);
    for (char *line = strtok(bytes, "\n"); line; line = strtok(NULL, "\n")) {
        work->patterns[work->count++] = (trawl_pattern){line, strlen(line)};
        work->list_bytes += strlen(line);
    }
    if (work->count == 0)
        give_up(path, "has no patterns");
}

/* A sum, since Vectorscan gives the matches of one end in any order. */
static uint64_t digest_of(uint64_t end, uint32_t pattern)
{
    uint64_t mixed = (end << 24 ^ pattern) * 0x9e3779b97f4a7c15U;
    return (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9U;
}

static bool on_matches(void *context, const trawl_match *matches, size_t count)
{
    contender *self = context;
    self->matches += count;
    for (size_t i = 0; self->digesting && i < count; i++)
        self->digest += digest_of(matches[i].end, matches[i].pattern);
    return true;
}

static int on_peer_match(unsigned pattern, unsigned long long start, unsigned long long end,
                         unsigned flags, void *context)
{
    (void)start, (void)flags;
    contender *self = context;
    self->matches++;
    if (self->digesting)
        self->digest += digest_of(end, pattern);
    return 0;
}

static void build_peer(contender *self, const workload *work)
{
    const char **literals = allocate(work->count, sizeof(const char *));
    size_t *lengths = allocate(work->count, sizeof *lengths);
    unsigned *flags = allocate(2 * work->count, sizeof *flags), *numbers = flags + work->count;
    for (unsigned i = 0; i < work->count; i++) {
        literals[i] = work->patterns[i].bytes;
        lengths[i] = work->patterns[i].length;
        flags[i] = work->ignore_case ? HS_FLAG_CASELESS : 0;
        numbers[i] = i;
    }
    hs_compile_error_t *error;
    double start = now();
    if (hs_compile_lit_multi(literals, flags, numbers, lengths, (unsigned)work->count,
                             HS_MODE_BLOCK, NULL, &self->database, &error) != HS_SUCCESS)
        give_up(self->name, error->message);
    self->build_seconds = now() - start;
    if (hs_database_size(self->database, &self->memory) != HS_SUCCESS ||
        hs_alloc_scratch(self->database, &self->scratch) != HS_SUCCESS)
        give_up(self->name, "no scratch space");
    free(literals);
    free(lengths);
    free(flags);
}

static trawl_options options_named(const char *name)
{
    trawl_options options = TRAWL_OPTIONS_INIT;
    for (options.engine = 0; trawl_engine_name(options.engine); options.engine++)
        for (options.isa = 0; trawl_isa_name(options.isa); options.isa++) {
            char full[64];
            snprintf(full, sizeof full, "%s/%s", trawl_engine_name(options.engine),
                     trawl_isa_name(options.isa));
            if (strcmp(name, full) == 0 || strcmp(name, trawl_engine_name(options.engine)) == 0)
                return options;
        }
    give_up(name, "is no contender");
}

/* Returns false for an engine that cannot take this list, or that this processor lacks. */
static bool build_ours(contender *self, const workload *work)
{
    trawl_options options = options_named(self->name);
    options.ignore_case = work->ignore_case;
    options.raw = true; /* Vectorscan folds ASCII only */
    double start = now();
    trawl_status status = trawl_dict_build(work->patterns, work->count, &options, &self->dict);
    self->build_seconds = now() - start;
    if (status == TRAWL_OK)
        status = trawl_stream_open(self->dict, TRAWL_ALL, on_matches, self, &self->stream);
    if (status != TRAWL_OK && status != TRAWL_UNSUPPORTED)
        give_up(self->name, trawl_status_text(status));
    self->memory = trawl_dict_memory(self->dict);
    return status == TRAWL_OK;
}

static double scan(contender *self, const workload *work)
{
    self->matches = 0;
    double start = now();
    for (size_t at = 0; at < work->length; at += work->piece) {
        size_t length = work->length - at < work->piece ? work->length - at : work->piece;
        if (self->stream ? trawl_stream_scan(self->stream, work->text + at, length) != TRAWL_OK
                         : hs_scan(self->database, work->text + at, (unsigned)length, 0,
                                   self->scratch, on_peer_match, self) != HS_SUCCESS)
            give_up(self->name, "the scan failed");
    }
    return now() - start;
}

/* Each contender takes turns until it has had its seconds. */
static void race(contender *all, size_t count, const workload *work, double seconds)
{
    for (contender *self = all; self < all + count; self++) {
        self->digesting = true;
        scan(self, work);
        self->digesting = false;
        if (self->matches != all->matches || self->digest != all->digest)
            give_up(self->name, "its matches differ from those of the first contender");
    }
    for (size_t round = 0, running = count; running > 0; round++) {
        running = 0;
        for (contender *self = all; self < all + count; self++) {
            if (self->spent >= (round < FEWEST_ROUNDS ? 8 * seconds : seconds))
                continue;
            double taken = scan(self, work);
            self->spent += taken;
            if (round == 0 || taken < self->scan_seconds)
                self->scan_seconds = taken;
            running++;
        }
    }
}

int main(int argc, char **argv)
{
    static workload work = {.piece = SIZE_MAX / 2};
    size_t mib = 64;
    double seconds = 0.5;
    for (int option; (option = getopt(argc, argv, "ip:m:s:")) != -1;) {
        work.ignore_case |= option == 'i';
        work.piece = option == 'p' ? strtoul(optarg, NULL, 10) : work.piece;
        mib = option == 'm' ? strtoul(optarg, NULL, 10) : mib;
        seconds = option == 's' ? strtod(optarg, NULL) : seconds;
        if (option == '?')
            return 2;
    }
    if (argc - optind < 3 || argc - optind > 2 + MOST_CONTENDERS || work.piece == 0 || mib >= 4096)
        give_up("usage", "[-i] [-p PIECE] [-m MIB] [-s SECONDS] LIST TEXT CONTENDER...");
    read_list(&work, argv[optind]);
    work.text = read_file(argv[optind + 1], mib << 20, &work.length);

    static contender all[MOST_CONTENDERS];
    size_t count = 0;
    for (int i = optind + 2; i < argc; i++) {
        all[count] = (contender){.name = argv[i]};
        if (strcmp(argv[i], "vectorscan") == 0)
            build_peer(&all[count++], &work);
        else
            count += build_ours(&all[count], &work);
    }
    race(all, count, &work, seconds);
    for (const contender *self = all; self < all + count; self++)
        printf("{\"name\": \"%s\", \"mb_per_s\": %.1f, \"build_s\": %.4f, \"memory\": %zu, "
               "\"list_bytes\": %zu, \"matches\": %llu}\n",
               self->name, (double)work.length / 1e6 / self->scan_seconds, self->build_seconds,
               self->memory, work.list_bytes, (unsigned long long)self->matches);
    return 0;
}
