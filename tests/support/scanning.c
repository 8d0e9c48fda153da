#include "support/scanning.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <trawl/saved.h>
#include <xxhash.h>

#include "support/random.h"

static void require(bool condition)
{
    if (!condition)
        abort();
}

void feed_in_cuts(trawl_stream *stream, const uint8_t *text, size_t length, cuts how)
{
    bool ends_with_scan = how.seed % 2 == 0;
    for (size_t at = 0, size = how.first;; size = random_below(&how.seed, how.longest + 1)) {
        size = size < length - at ? size : length - at;
        uint8_t *piece = size > 0 ? malloc(size) : NULL;
        require(piece || size == 0);
        if (size > 0)
            memcpy(piece, text + at, size);
        at += size;
        bool scanning = at == length && ends_with_scan;
        require((scanning ? trawl_stream_scan : trawl_stream_feed)(stream, piece, size) ==
                TRAWL_OK);
        if (size > 0)
            explicit_bzero(piece, size);
        free(piece);
        if (at == length)
            break;
    }
    if (!ends_with_scan)
        require(trawl_stream_finish(stream) == TRAWL_OK);
}

match_list expected_matches(const problem *task)
{
    if (task->options.boundary != TRAWL_BOUNDARY_INDICATOR)
        return brute_force(task);
    trawl_options options = task->options;
    options.engine = TRAWL_ENGINE_FALLBACK;
    options.isa = TRAWL_ISA_PORTABLE;
    options.memory_budget = 0;
    match_list all = {0};
    trawl_dict *dict;
    trawl_stream *stream;
    require(trawl_dict_build(task->patterns, task->count, &options, &dict) == TRAWL_OK);
    require(trawl_stream_open(dict, TRAWL_ALL, collect_matches, &all, &stream) == TRAWL_OK);
    require(trawl_stream_scan(stream, task->text, task->length) == TRAWL_OK);
    trawl_stream_free(stream);
    trawl_dict_free(dict);
    return all;
}

void scanner_open(scanner *scan, const trawl_dict *dict)
{
    size_t count = trawl_dict_outline(dict)->patterns;
    *scan = (scanner){.expected_counts = calloc(count + 1, sizeof(trawl_count)),
                      .counts = calloc(count + 1, sizeof(trawl_count))};
    require(scan->expected_counts && scan->counts);
    for (int mode = 0; mode < MODE_COUNT; mode++)
        require(trawl_stream_open(dict, (trawl_mode)mode, collect_matches, &scan->found,
                                  &scan->streams[mode]) == TRAWL_OK);
    require(trawl_stream_open_counting(dict, &scan->streams[MODE_COUNT]) == TRAWL_OK);
}

void scanner_close(scanner *scan)
{
    for (int i = 0; i <= MODE_COUNT; i++)
        trawl_stream_free(scan->streams[i]);
    free(scan->found.matches);
    free(scan->expected_counts);
    free(scan->counts);
}

static bool same_matches(const problem *task, match_list expected, match_list found, int mode)
{
    enum { SHOWN = 20 };
    for (size_t i = 0; i < expected.count || i < found.count; i++) {
        trawl_match none = {0}, wanted = i < expected.count ? expected.matches[i] : none;
        trawl_match got = i < found.count ? found.matches[i] : none;
        if (wanted.start == got.start && wanted.end == got.end && wanted.pattern == got.pattern &&
            i < expected.count)
            continue;
        size_t place =
            (size_t)(i < expected.count && (i >= found.count || wanted.end < got.end) ? wanted
                                                                                      : got)
                .start;
        size_t from = place > SHOWN ? place - SHOWN : 0;
        fprintf(stderr, "from %zu: %.*s\n", from,
                (int)(task->length - from < 5 * SHOWN ? task->length - from : 5 * SHOWN),
                task->text + from);
        fprintf(stderr, "mode %d, match %zu: wanted %u at [%zu, %zu), got %u at [%zu, %zu)\n", mode,
                i, wanted.pattern, (size_t)wanted.start, (size_t)wanted.end, got.pattern,
                (size_t)got.start, (size_t)got.end);
        return false;
    }
    return true;
}

bool scans_agree(scanner *scan, const problem *task, match_list all, cuts how)
{
    bool agree = true;
    for (int mode = 0; agree && mode < MODE_COUNT; mode++) {
        match_list expected = select_matches(task, all, (trawl_mode)mode);
        scan->found.count = 0;
        feed_in_cuts(scan->streams[mode], task->text, task->length, how);
        agree = same_matches(task, expected, scan->found, mode);
        free(expected.matches);
    }
    size_t size = task->count * sizeof(trawl_count);
    count_matches(task, all, scan->expected_counts);
    feed_in_cuts(scan->streams[MODE_COUNT], task->text, task->length, how);
    memset(scan->counts, 0, size);
    require(trawl_stream_add_counts(scan->streams[MODE_COUNT], scan->counts) == TRAWL_OK);
    return agree && memcmp(scan->counts, scan->expected_counts, size) == 0;
}

bool dict_agrees(const trawl_dict *dict, const problem *task, match_list all, cuts how)
{
    scanner scan;
    scanner_open(&scan, dict);
    bool agree = scans_agree(&scan, task, all, how);
    scanner_close(&scan);
    return agree;
}

static bool append(void *context, const void *bytes, size_t length)
{
    saved_form *saved = context;
    uint8_t *moved = realloc(saved->bytes, saved->length + length);
    if (!moved)
        return false;
    memcpy(moved + saved->length, bytes, length);
    *saved = (saved_form){moved, saved->length + length};
    return true;
}

saved_form save_to_memory(const trawl_dict *dict, const char *attachment)
{
    saved_form saved = {0};
    require(trawl_dict_save(dict, attachment, strlen(attachment), append, &saved) == TRAWL_OK);
    return saved;
}

void repair_checksum(saved_form saved)
{
    if (saved.length < sizeof(uint64_t))
        return;
    uint64_t checksum = XXH3_64bits(saved.bytes, saved.length - sizeof checksum);
    memcpy(saved.bytes + saved.length - sizeof checksum, &checksum, sizeof checksum);
}

void turn_into_version_1(saved_form *saved, trawl_boundary boundary)
{
    enum { VERSION_AT = 8, BOUNDARY_AT = 15, OLD_HEADER = 200, HEADER = 288 };
    saved->bytes[VERSION_AT] = 1;
    saved->bytes[BOUNDARY_AT] = (uint8_t)boundary;
    memmove(saved->bytes + OLD_HEADER, saved->bytes + HEADER, saved->length - HEADER);
    saved->length -= HEADER - OLD_HEADER;
    repair_checksum(*saved);
}

bool scans_safely(const trawl_dict *dict, const uint8_t *text, size_t length, cuts how)
{
    scanner scan;
    scanner_open(&scan, dict);
    for (int i = 0; i <= MODE_COUNT; i++)
        feed_in_cuts(scan.streams[i], text, length, how);
    bool safe = trawl_stream_add_counts(scan.streams[MODE_COUNT], scan.counts) == TRAWL_OK;
    for (size_t i = 0; i < scan.found.count; i++) {
        trawl_match match = scan.found.matches[i];
        safe &= match.start < match.end && match.end <= length &&
                match.pattern < trawl_dict_outline(dict)->patterns;
    }
    scanner_close(&scan);
    return safe;
}
