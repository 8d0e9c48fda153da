/* Any bytes, as a file. Help with its pieces must change nothing in its texts and messages. */
#define XXH_INLINE_ALL
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

#include "fuzz/target.h"
#include "input/read/reader.h"

enum { MOST_TEXT = 1 << 20, MEMBER_COST = 1 << 12 };

typedef struct {
    XXH64_state_t seen;
    size_t length;
} summary;

static void note(summary *all, const void *bytes, size_t length)
{
    size_t room = all->length < MOST_TEXT ? MOST_TEXT - all->length : 0;
    XXH64_update(&all->seen, bytes, length < room ? length : room);
    all->length += length;
}

static void read_text(reader *input, summary *all)
{
    input_error error;
    uint8_t text[4096];
    ssize_t count = 1;
    while (all->length < MOST_TEXT && (count = reader_read(input, text, sizeof text, &error)) > 0) {
        note(all, text, (size_t)count);
        reader_help(input);
    }
    if (count == READER_FAILED)
        note(all, error.text, strlen(error.text));
}

static void read_all(reader *input, summary *all)
{
    if (!reader_archive_format(input)) {
        read_text(input, all);
        return;
    }
    input_error error;
    const char *path;
    while (all->length < MOST_TEXT && reader_next_member(input, &path, &error) && path) {
        note(all, path, strlen(path));
        all->length += MEMBER_COST;
        reader *member = reader_open_member(input, "member", NULL, &error);
        if (member)
            read_all(member, all);
        reader_close(member);
    }
}

static uint64_t summarize(FILE *file, reader_options options)
{
    summary all = {0};
    input_error error;
    XXH64_reset(&all.seen, 0);
    lseek(fileno(file), 0, SEEK_SET);
    reader *input = reader_open_descriptor(fileno(file), "input.zip", &options, &error);
    if (!input)
        abort();
    read_all(input, &all);
    reader_close(input);
    return XXH64_digest(&all.seen);
}

/* libarchive asks for as much memory as a damaged header says, and then does not touch it. So such
 * a request may fail, and only memory that is used counts against the fuzzer's limit. */
const char *sanitizer_options(void) __asm__("__asan_default_options");
const char *sanitizer_options(void)
{
    return "allocator_may_return_null=1:max_allocation_size_mb=500";
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    setenv("TRAWL_CHUNK_SIZE", "64", true); /* so that small streams are not joined */
    FILE *file = tmpfile();
    if (!file || fwrite(data, 1, size, file) != size || fflush(file) != 0)
        abort();
    reader_options options = {.in_lines = true, .opens_archives = true, .tar_is_archive = size % 2};
    uint64_t alone = summarize(file, options);
    options.threads = 3;
    if (summarize(file, options) != alone)
        abort();
    fclose(file);
    return 0;
}
