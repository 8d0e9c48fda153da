/* The loader, with the checksum repaired. Whatever loads is scanned.
 *
 * Random bytes would never get past the header, so the input is a byte that picks a real saved
 * dictionary, changes to make to it (a place of two bytes, and a value), a '#', and the text. */
#include <stdlib.h>
#include <string.h>
#include <trawl/saved.h>

#include "fuzz/target.h"
#include "support/scanning.h"

static saved_form save_example(uint8_t choice)
{
    static const trawl_pattern patterns[] = {{"timeout", 7}, {"time", 4},     {"out", 3}, {"t", 1},
                                             {"échec", 6},   {"10.0.0.1", 8}, {"a", 1},   {"aa", 2},
                                             {"*.a.bc", 6},  {"aaa", 3},      {"a", 1},   {"a", 1},
                                             {"a", 1},       {"a", 1},        {"a", 1},   {"a", 1}};
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.ignore_case = choice & 16;
    options.boundary = (trawl_boundary)(choice >> 5 & 3);
    options.engine = choice < 128 ? TRAWL_ENGINE_AUTO
                     : choice % 2 ? TRAWL_ENGINE_INDEX
                                  : TRAWL_ENGINE_SAMPLE;
    trawl_boundary boundary = options.boundary;
    bool old = choice < 128 && choice % 3 == 0;
    options.boundary = old ? TRAWL_BOUNDARY_NONE : boundary;
    trawl_dict *dict;
    if (trawl_dict_build(patterns, choice % 16, &options, &dict) != TRAWL_OK)
        abort();
    saved_form saved = save_to_memory(dict, "names");
    if (old)
        turn_into_version_1(&saved, boundary);
    trawl_dict_free(dict);
    return saved;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;
    static saved_form examples[256];
    if (!examples[data[0]].bytes)
        examples[data[0]] = save_example(data[0]);
    saved_form saved = {malloc(examples[data[0]].length), examples[data[0]].length};
    if (!saved.bytes)
        abort();
    memcpy(saved.bytes, examples[data[0]].bytes, saved.length);
    size_t at = 1;
    for (; at + 3 <= size && data[at] != '#'; at += 3)
        saved.bytes[(data[at] << 8 | data[at + 1]) % saved.length] = data[at + 2];
    repair_checksum(saved);

    trawl_options options = TRAWL_OPTIONS_INIT;
    options.engine = (trawl_engine)(size % (TRAWL_ENGINE_INDEX + 1));
    trawl_dict *dict;
    if (trawl_dict_load(saved.bytes, saved.length, &options, &dict) == TRAWL_OK &&
        !scans_safely(dict, data + at, size - at, (cuts){data[1], 700, size}))
        abort();
    trawl_dict_free(dict);
    free(saved.bytes);
    return 0;
}
