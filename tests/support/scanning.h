/* Scans a problem with the library, and compares with the reference. The tests and the fuzz targets
 * share this, so a difference is printed and returned rather than asserted. */
#ifndef TESTS_SUPPORT_SCANNING_H
#define TESTS_SUPPORT_SCANNING_H

#include "support/reference.h"

enum { MODE_COUNT = TRAWL_EACH_LINE + 1 };

/* How to cut a text into feeds: the first is `first` bytes, and the others have random lengths up
 * to `longest`, which is at least 1. Each lies in its own block, which is spoilt afterwards. */
typedef struct {
    size_t first, longest;
    uint64_t seed;
} cuts;

#define UNCUT ((cuts){SIZE_MAX, 1, 0})

/* Feeds the whole text and finishes. Half of the seeds end with trawl_stream_scan. */
void feed_in_cuts(trawl_stream *stream, const uint8_t *text, size_t length, cuts how);

/* The brute force. For indicators, whose model knows only the entries that it made, it is the
 * plainest scan of the whole text, with which every other must agree. */
match_list expected_matches(const problem *task);

/* A stream for each mode and one that counts, to be used for text after text. */
typedef struct {
    trawl_stream *streams[MODE_COUNT + 1];
    match_list found;
    trawl_count *expected_counts, *counts;
} scanner;

void scanner_open(scanner *scan, const trawl_dict *dict);
void scanner_close(scanner *scan);

/* Whether every mode, and counting, agree with `all`, the problem's brute_force. */
bool scans_agree(scanner *scan, const problem *task, match_list all, cuts how);

/* The same for one text, from opening the streams to freeing them. */
bool dict_agrees(const trawl_dict *dict, const problem *task, match_list all, cuts how);

typedef struct {
    uint8_t *bytes; /* to be freed */
    size_t length;
} saved_form;

saved_form save_to_memory(const trawl_dict *dict, const char *attachment);
void repair_checksum(saved_form saved);

/* The saved form is of a dictionary whose tree has every pattern. */
void turn_into_version_1(saved_form *saved, trawl_boundary boundary);

/* Scans in every mode with a dictionary that may be nonsense, and says whether the matches were at
 * least within the text and of patterns that exist. */
bool scans_safely(const trawl_dict *dict, const uint8_t *text, size_t length, cuts how);

#endif
