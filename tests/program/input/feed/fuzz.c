#include "program/input/feed/fuzz.h"

#include <stdlib.h>
#include <string.h>

#include "program/input/list/load.h"

enum { LONGEST_INPUT = 4096, LONGEST_FRAME = 128 };

static void require(bool condition)
{
    if (!condition)
        abort();
}

static bool same(trawl_pattern a, trawl_pattern b)
{
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

/* The entries must not depend on whether labels are kept, or grep and find would disagree. */
void fuzz_feed(const char *before, const uint8_t *data, size_t size, const char *after)
{
    static char text[LONGEST_INPUT + LONGEST_FRAME];
    if (size == 0 || size > LONGEST_INPUT)
        return;
    char *end = stpcpy((char *)memcpy(stpcpy(text, before), data, size) + size, after);
    list_setup setup = {.indicators = true, .column = size % 8 == 0 ? "value" : NULL};
    loaded_list bare, labelled;
    load_list(text, (size_t)(end - text), setup, NULL, &bare);
    setup.labels = true;
    load_list(text, (size_t)(end - text), setup, NULL, &labelled);
    require(bare.loaded == labelled.loaded && bare.entries.count == labelled.entries.count);
    require(bare.loaded || bare.error.text[0] != '\0');
    for (size_t i = 0; i < bare.entries.count; i++) {
        trawl_pattern pattern = bare.entries.patterns[i];
        require(pattern.length > 0 && same(pattern, labelled.entries.patterns[i]));
        require(!memchr(pattern.bytes, '\n', pattern.length));
        require(!memchr(pattern.bytes, '\r', pattern.length));
    }
    list_free(bare.list);
    list_free(labelled.list);
}
