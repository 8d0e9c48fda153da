/* Vectorscan as a contender. It takes minutes to compile a large list, so such a database is kept
 * in a file, after the seconds that it took. */
#include <hs/hs.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

#include "contender.h"

static const double SECONDS_WORTH_KEEPING = 0.5;

typedef struct {
    hs_database_t *database;
    hs_scratch_t *scratch;
    __typeof__(hs_scan) *scan;
} scanner;

static int on_match(unsigned pattern, unsigned long long start, unsigned long long end,
                    unsigned flags, void *context)
{
    (void)start, (void)flags;
    contender *self = context;
    self->matches++;
    if (self->digesting)
        add_to_digest(self, end, pattern);
    return 0;
}

static void scan(contender *self, const char *text, size_t length)
{
    const scanner *own = self->state;
    if (own->scan(own->database, text, (unsigned)length, 0, own->scratch, on_match, self) !=
        HS_SUCCESS)
        give_up(self->name, "the scan failed");
}

static hs_database_t *compile(contender *self, const workload *work,
                              const hs_platform_info_t *platform)
{
    const char **literals = allocate(work->count, sizeof(const char *));
    size_t *lengths = allocate(work->count, sizeof *lengths);
    unsigned *flags = allocate(2 * work->count, sizeof *flags), *numbers = flags + work->count;
    for (unsigned i = 0; i < work->count; i++) {
        literals[i] = work->patterns[i].bytes;
        lengths[i] = work->patterns[i].length;
        flags[i] = work->options.ignore_case ? HS_FLAG_CASELESS : 0;
        numbers[i] = i;
    }
    hs_database_t *database;
    hs_compile_error_t *error;
    double start = now();
    if (hs_compile_lit_multi(literals, flags, numbers, lengths, (unsigned)work->count,
                             HS_MODE_BLOCK, platform, &database, &error) != HS_SUCCESS)
        give_up(self->name, error->message);
    self->build_seconds = now() - start;
    free(literals);
    free(lengths);
    free(flags);
    return database;
}

/* The name stands for all that the database depends on. */
static void name_file(char path[PATH_MAX], const workload *work, const hs_platform_info_t *platform)
{
    uint64_t key = XXH3_64bits_withSeed(hs_version(), strlen(hs_version()), platform->cpu_features);
    key += 2 * platform->tune + work->options.ignore_case;
    for (size_t i = 0; i < work->count; i++)
        key = XXH3_64bits_withSeed(work->patterns[i].bytes, work->patterns[i].length, key);
    snprintf(path, PATH_MAX, "%s/vectorscan-%016llx", work->kept, (unsigned long long)key);
}

/* NULL if there is no file, or it is not whole. */
static hs_database_t *open_kept(contender *self, const char *path)
{
    if (access(path, R_OK) != 0)
        return NULL;
    size_t length, head = sizeof self->build_seconds;
    char *bytes = read_file(path, SIZE_MAX, &length);
    hs_database_t *database = NULL;
    if (length > head && hs_deserialize_database(bytes + head, length - head, &database) == 0)
        memcpy(&self->build_seconds, bytes, head);
    free(bytes);
    return database;
}

static void keep(const contender *self, const hs_database_t *database, const char *path)
{
    char *bytes;
    size_t length;
    FILE *file = fopen(path, "wb");
    if (!file || hs_serialize_database(database, &bytes, &length) != HS_SUCCESS ||
        fwrite(&self->build_seconds, sizeof self->build_seconds, 1, file) != 1 ||
        fwrite(bytes, 1, length, file) != length || fclose(file) != 0)
        give_up(path, "cannot be written");
    free(bytes);
}

bool enter_vectorscan(contender *self, const workload *work)
{
    if (work->mode != TRAWL_ALL || work->options.boundary != TRAWL_BOUNDARY_NONE)
        give_up(self->name, "gives all matches, with no boundary");
    hs_platform_info_t platform;
    if (hs_populate_platform(&platform) != HS_SUCCESS)
        give_up(self->name, "does not know this processor");
    bool held_to_avx2 = strcmp(self->name, "vectorscan/avx2") == 0;
    if (held_to_avx2 && !(platform.cpu_features &= HS_CPU_FEATURES_AVX2))
        return false;
    scanner *own = self->state = allocate(1, sizeof *own);
    /* A build for several instruction sets exports each one's functions under a prefix. */
    own->scan = held_to_avx2 ? (__typeof__(hs_scan) *)function_in(NULL, "avx2_hs_scan") : hs_scan;

    char path[PATH_MAX];
    if (work->kept) {
        name_file(path, work, &platform);
        own->database = open_kept(self, path);
    }
    if (!own->database) {
        own->database = compile(self, work, &platform);
        if (work->kept && self->build_seconds > SECONDS_WORTH_KEEPING)
            keep(self, own->database, path);
    }
    if (hs_database_size(own->database, &self->memory) != HS_SUCCESS ||
        hs_alloc_scratch(own->database, &own->scratch) != HS_SUCCESS)
        give_up(self->name, "no scratch space");
    self->scan = scan;
    return true;
}
