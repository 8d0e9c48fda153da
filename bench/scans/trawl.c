/* trawl as a contender: today's, which is linked in, or a release's shared library. */
#include <string.h>

#include "contender.h"

/* Of the fields that every release has. */
#define FIRST_OPTIONS_SIZE (offsetof(trawl_options, allocator) + sizeof(trawl_allocator *))

#define FUNCTION(library, name)                                                                    \
    ((library) ? (__typeof__(name) *)function_in(library, #name) : (name))

typedef struct {
    trawl_stream *stream;
    __typeof__(trawl_stream_scan) *scan;
} scanner;

static bool on_matches(void *context, const trawl_match *matches, size_t count)
{
    contender *self = context;
    self->matches += count;
    for (size_t i = 0; self->digesting && i < count; i++)
        add_to_digest(self, matches[i].end, matches[i].pattern);
    return true;
}

static void scan(contender *self, const char *text, size_t length)
{
    const scanner *own = self->state;
    if (own->scan(own->stream, text, length) != TRAWL_OK)
        give_up(self->name, "the scan failed");
}

static bool begins_with_word(const char *name, const char *word)
{
    return strcspn(name, "/") == strlen(word) && strncmp(name, word, strlen(word)) == 0;
}

static void choose_by_name(trawl_options *options, const char *name, bool released)
{
    while (!released && !begins_with_word(name, trawl_engine_name(options->engine)))
        if (!trawl_engine_name(++options->engine))
            give_up(name, "is no contender");
    const char *slash = strchr(name, '/');
    while (slash && strcmp(slash + 1, trawl_isa_name(options->isa)) != 0)
        if (!trawl_isa_name(++options->isa))
            give_up(name, "names no instruction set");
}

bool enter_trawl(contender *self, const workload *work)
{
    bool released = begins_with_word(self->name, "release");
    if (released && !work->release)
        give_up(self->name, "needs -R LIBRARY");
    const char *library = released ? work->release : NULL;
    trawl_options options = work->options;
    options.size = released ? FIRST_OPTIONS_SIZE : options.size;
    choose_by_name(&options, self->name, released);

    __typeof__(trawl_dict_build) *build = FUNCTION(library, trawl_dict_build);
    trawl_dict *dict;
    double start = now();
    trawl_status status = build(work->patterns, work->count, &options, &dict);
    self->build_seconds = now() - start;
    if (status == TRAWL_UNSUPPORTED)
        return false;
    scanner *own = self->state = allocate(1, sizeof *own);
    if (status == TRAWL_OK)
        status =
            FUNCTION(library, trawl_stream_open)(dict, work->mode, on_matches, self, &own->stream);
    if (status != TRAWL_OK)
        give_up(self->name, trawl_status_text(status));
    own->scan = FUNCTION(library, trawl_stream_scan);
    self->memory = FUNCTION(library, trawl_dict_memory)(dict);
    self->scan = scan;
    return true;
}
