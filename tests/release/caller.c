/* A user's program, written against release 1.0, which prints all that the library tells it.
 *
 *     caller build LIST TEXT OPTION...    caller save LIST FILE OPTION...
 *     caller open FILE TEXT OPTION...     caller names|motifs|single|words
 *
 * An option is an engine, a boundary, ignore_case, raw or null. A failed call is status 2. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <trawl/trawl.h>
#include <unistd.h>

enum { MOST_BYTES = 1 << 22, MOST_PATTERNS = 1024, SLOTS = 32 };

#define MUST(call) must(call, #call)

static void must(trawl_status status, const char *call)
{
    if (status == TRAWL_OK)
        return;
    fprintf(stderr, "%s: %s\n", call, trawl_status_text(status));
    exit(2);
}

/* A copy that ends where readable memory does, so that a library that reads the fields that came
 * after this program was compiled is caught. */
static void *at_the_edge(const void *structure, size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED || mprotect(pages + page, page, PROT_NONE) != 0)
        MUST(TRAWL_NO_MEMORY);
    return memcpy(pages + page - size, structure, size);
}

static FILE *open_file(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (!file) {
        perror(path);
        exit(2);
    }
    return file;
}

static size_t read_file(const char *path, char bytes[MOST_BYTES])
{
    FILE *file = open_file(path, "rb");
    size_t length = fread(bytes, 1, MOST_BYTES - 1, file);
    fclose(file);
    return length;
}

static const trawl_options *options_of(char **words)
{
    static const char *const boundaries[] = {"none", "word", "line", "indicator"};
    trawl_options options = TRAWL_OPTIONS_INIT;
    for (; *words; words++) {
        options.ignore_case |= strcmp(*words, "ignore_case") == 0;
        options.raw |= strcmp(*words, "raw") == 0;
        options.line_end = strcmp(*words, "null") == 0 ? 0 : options.line_end;
        for (trawl_boundary each = 0; each <= TRAWL_BOUNDARY_INDICATOR; each++)
            options.boundary = strcmp(*words, boundaries[each]) == 0 ? each : options.boundary;
        for (trawl_engine each = 0; each <= TRAWL_ENGINE_SAMPLE; each++)
            options.engine = strcmp(*words, trawl_engine_name(each)) == 0 ? each : options.engine;
    }
    return at_the_edge(&options, sizeof options);
}

static trawl_dict *dict_of(const char *path, bool saved, const trawl_options *options)
{
    static _Alignas(8) char bytes[MOST_BYTES];
    static trawl_pattern patterns[MOST_PATTERNS];
    size_t length = read_file(path, bytes), count = 0;
    trawl_dict *dict;
    if (saved) {
        MUST(trawl_dict_load(bytes, length, options, &dict));
        return dict;
    }
    for (char *line = strtok(bytes, "\n"); line && count < MOST_PATTERNS; line = strtok(NULL, "\n"))
        patterns[count++] = (trawl_pattern){line, strlen(line)};
    MUST(trawl_dict_build(patterns, count, options, &dict));
    return dict;
}

static bool write_to(void *file, const void *bytes, size_t length)
{
    return fwrite(bytes, 1, length, file) == length;
}

static bool print_matches(void *context, const trawl_match *matches, size_t count)
{
    for (const trawl_match *match = matches; match < matches + count; match++)
        printf("%s: %" PRIu64 " %" PRIu64 " %u\n", (const char *)context, match->start, match->end,
               match->pattern);
    return true;
}

/* All but the plan, which a later release may make otherwise. */
static void print_dict(const trawl_dict *dict)
{
    const trawl_dict_info *info = trawl_dict_describe(dict);
    printf("%zu patterns of %zu to %zu, %zu states, options %d %d %d %d %d\n", info->patterns,
           info->shortest, info->longest, info->states, info->boundary, info->ignore_case,
           info->raw, info->folds_unicode, info->line_end);
    uint64_t digest = 0;
    for (uint32_t state = 0; state < info->states; state++) {
        digest = (digest * 31 + trawl_dict_fallback(dict, state)) * 31;
        digest += trawl_dict_output(dict, state);
        digest = digest * 31 + trawl_dict_child(dict, state, 'e');
    }
    for (uint32_t pattern = 0; pattern < info->patterns; pattern++)
        digest = digest * 31 + trawl_dict_next_output(dict, pattern);
    size_t length;
    const void *attachment = trawl_dict_attachment(dict, &length);
    printf("automaton %" PRIx64 ", attachment of %zu\n", digest, length);
    if (length > 0)
        fwrite(attachment, 1, length, stdout);
}

static void print_scans(const trawl_dict *dict, const char *path)
{
    static char text[MOST_BYTES], *modes[] = {"all", "longest", "first", "each end", "each line"};
    static trawl_count counts[MOST_PATTERNS];
    size_t length = read_file(path, text);
    trawl_stream *stream;
    for (trawl_mode mode = TRAWL_ALL; mode <= TRAWL_EACH_LINE; mode++) {
        MUST(trawl_stream_open(dict, mode, print_matches, modes[mode], &stream));
        MUST(trawl_stream_feed(stream, text, length / 2));
        MUST(trawl_stream_feed(stream, text + length / 2, length - length / 2));
        MUST(trawl_stream_finish(stream));
        trawl_stream_free(stream);
    }
    MUST(trawl_stream_open_counting(dict, &stream));
    MUST(trawl_stream_scan(stream, text, length));
    MUST(trawl_stream_add_counts(stream, counts));
    trawl_stream_free(stream);
    for (size_t i = 0; i < MOST_PATTERNS; i++)
        if (counts[i].matches > 0)
            printf("count of %zu: %" PRIu64 " %" PRIu64 "\n", i, counts[i].matches,
                   counts[i].lines);
}

static void print_names(void)
{
    for (trawl_engine engine = 0; engine <= TRAWL_ENGINE_SAMPLE; engine++)
        puts(trawl_engine_name(engine));
    for (trawl_isa isa = 0; isa <= TRAWL_ISA_NEON; isa++)
        printf("%s %d\n", trawl_isa_name(isa), trawl_isa_usable(isa));
    for (trawl_method method = 0; method <= TRAWL_METHOD_DUEL; method++)
        puts(trawl_method_name(method));
}

static bool print_hits(void *context, const trawl_hit *hits, size_t count)
{
    (void)context;
    for (const trawl_hit *hit = hits; hit < hits + count; hit++)
        printf("%" PRIu64 " %" PRIu64 " %u %u %d\n", hit->start, hit->end, hit->motif,
               hit->mismatches, hit->minus);
    return true;
}

static void print_motifs(void)
{
    static const trawl_pattern list[] = {{"GAATTC", 6}, {"GGTCTCN", 7}, {"RCCGGY", 6}};
    static const char bases[] = "TTCAGAGACCaccggtNGAATACGGTCTCAGAA";
    for (unsigned choice = 0; choice < 8; choice++) {
        trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
        options.substitutions = choice & 1;
        options.plus_only = choice & 2;
        trawl_motifs *motifs;
        trawl_motif_stream *stream;
        MUST(trawl_motifs_build(list, 3, at_the_edge(&options, sizeof options), &motifs));
        MUST(trawl_motif_stream_open(motifs, choice & 4 ? TRAWL_CIRCULAR : TRAWL_LINEAR, print_hits,
                                     NULL, &stream));
        MUST(trawl_motif_stream_feed(stream, bases, strlen(bases)));
        MUST(trawl_motif_stream_finish(stream));
        trawl_motif_stream_free(stream);
        trawl_motifs_free(motifs);
    }
}

static void print_single(void)
{
    static const char text[] = "abaababaabaab";
    for (trawl_method method = TRAWL_METHOD_MP; method <= TRAWL_METHOD_AUTOMATON; method++) {
        trawl_single *single;
        trawl_cursor cursor = {0};
        MUST(trawl_single_build((trawl_pattern){"abaab", 5}, method, NULL, &single));
        MUST(trawl_single_feed(single, &cursor, text, strlen(text), print_matches, "fed"));
        printf("cursor %" PRIu64 " %zu\n", cursor.offset, cursor.state);
        trawl_single_free(single);
    }
}

static void print_words(void)
{
    static const uint32_t wide[] = {'b', 'a', 0x44f, 'a', 'b', 'a'};
    const trawl_word words[] = {{"abaababa", 8, false}, {wide, 6, true}};
    int32_t borders[SLOTS];
    size_t count, distance;
    trawl_factor factor;
    MUST(trawl_word_borders(words[0], NULL, borders, &count));
    MUST(trawl_word_distance(words[0], words[1], NULL, &distance));
    MUST(trawl_word_common_factor(words, 2, NULL, &factor));
    printf("%zu %d %zu %zu %zu\n", count, borders[0], distance, factor.start, factor.length);
}

int main(int count, char **words)
{
    static const struct {
        const char *name;
        void (*print)(void);
    } parts[] = {{"names", print_names},
                 {"motifs", print_motifs},
                 {"single", print_single},
                 {"words", print_words}};
    for (size_t i = 0; count == 2 && i < sizeof parts / sizeof *parts; i++)
        if (strcmp(words[1], parts[i].name) == 0) {
            parts[i].print();
            return 0;
        }
    if (count < 4)
        return 2;
    trawl_dict *dict = dict_of(words[2], strcmp(words[1], "open") == 0, options_of(words + 4));
    if (strcmp(words[1], "save") == 0) {
        FILE *file = open_file(words[3], "wb");
        MUST(trawl_dict_save(dict, "any\0labels", 10, write_to, file));
        MUST(fclose(file) == 0 ? TRAWL_OK : TRAWL_STOPPED);
    } else {
        print_dict(dict);
        print_scans(dict, words[3]);
    }
    trawl_dict_free(dict);
    return 0;
}
