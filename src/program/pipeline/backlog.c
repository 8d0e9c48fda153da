#include "pipeline/backlog.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static uint64_t limit(void)
{
    return (uint64_t)BACKLOG_LIMIT_CHUNKS * pipeline_chunk_size();
}

static const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

static int open_temporary(void)
{
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/trawl-XXXXXX", temporary_folder()) >= (int)sizeof path) {
        errno = ENAMETOOLONG;
        return -1;
    }
    int file = mkstemp(path);
    if (file >= 0)
        unlink(path);
    return file;
}

typedef enum { FETCH, STORE } direction;

/* Moves bytes to or from the ring that is in use. On failure errno has the cause. */
static bool transfer(const backlog *held, direction way, uint64_t offset, uint8_t *bytes,
                     size_t length)
{
    uint64_t size = held->spilled ? limit() : held->size;
    while (length > 0) {
        uint64_t at = (offset - held->origin) % size;
        ssize_t moved = (ssize_t)(length < size - at ? length : size - at);
        if (!held->spilled && way == STORE)
            memcpy(held->bytes + at, bytes, (size_t)moved);
        else if (!held->spilled)
            memcpy(bytes, held->bytes + at, (size_t)moved);
        else if (way == STORE)
            moved = pwrite(held->file, bytes, (size_t)moved, (off_t)at);
        else
            moved = pread(held->file, bytes, (size_t)moved, (off_t)at);

        if (moved == 0)
            errno = EIO;
        if (moved <= 0 && errno != EINTR)
            return false;
        if (moved > 0) {
            offset += (uint64_t)moved;
            bytes += moved;
            length -= (size_t)moved;
        }
    }
    return true;
}

static uint64_t first_kept(const backlog *held)
{
    return held->lost > held->begin ? held->lost : held->begin;
}

static bool spill(backlog *held)
{
    backlog memory = *held;
    held->file = open_temporary();
    if (held->file < 0)
        return false;
    held->spilled = true;
    held->origin = first_kept(held);
    size_t length = (size_t)(held->end - held->origin);
    size_t at = (size_t)((held->origin - memory.origin) % held->size);
    size_t before_wrap = length < held->size - at ? length : held->size - at;
    return transfer(held, STORE, held->origin, held->bytes + at, before_wrap) &&
           transfer(held, STORE, held->origin + before_wrap, held->bytes, length - before_wrap);
}

static void close_file(backlog *held)
{
    if (held->spilled)
        close(held->file);
    held->spilled = false;
}

static bool keep(backlog *held, const uint8_t *text, size_t length)
{
    errno = 0;
    if (held->end + length - held->latest > limit())
        return false;
    if (!held->bytes) {
        held->size = BACKLOG_MEMORY_CHUNKS * pipeline_chunk_size();
        held->bytes = malloc(held->size);
        if (!held->bytes)
            return false;
    }
    if (first_kept(held) == held->end) {
        close_file(held);
        held->origin = held->end;
    }
    if (!held->spilled && held->end + length - first_kept(held) > held->size && !spill(held))
        return false;
    if (held->end + length - first_kept(held) > limit()) {
        held->lost = held->end + length - limit();
        held->cause = 0;
    }
    return transfer(held, STORE, held->end, (uint8_t *)text, length);
}

void backlog_add(backlog *held, const pipeline_input *input, uint64_t offset, const uint8_t *text,
                 size_t length, bool continues)
{
    if (held->begin == held->end) {
        held->begin = held->end = offset;
        held->lost = 0;
    }
    if (!continues)
        held->latest = offset;

    /* A line that has lost its start is of no use. */
    if (held->lost > held->latest) {
        held->lost = held->end + length;
    } else if (!input->plain && !keep(held, text, length)) {
        held->cause = errno;
        held->lost = held->end + length;
        close_file(held);
    }
    held->end += length;
}

void backlog_drop(backlog *held, uint64_t offset)
{
    if (offset > held->begin)
        held->begin = offset < held->end ? offset : held->end;
}

bool backlog_read(const backlog *held, const pipeline_input *input, uint64_t offset, uint8_t *bytes,
                  size_t length, input_error *error)
{
    if (input->plain) {
        size_t got = length;
        return plain_read(input->plain, offset, bytes, &got, error) &&
               (got == length || input_fail_system(error, input->name, EIO));
    }
    if (offset >= held->lost && transfer(held, FETCH, offset, bytes, length))
        return true;

    int cause = offset < held->lost ? held->cause : errno;
    if (cause == ENOMEM)
        return input_fail_memory(error, input->name);
    if (cause)
        input_fail(error, input->name, 0, "a long line could not be held in %s: %s; set TMPDIR",
                   temporary_folder(), strerror(cause));
    else
        input_fail(error, input->name, 0,
                   "a line must be printed, but is past the limit of %" PRIu64
                   " bytes that are held from a pipe or archive; scan a plain file",
                   limit());
    input_error_append(error, ", or use -o, -c or trawl find");
    return false;
}

void backlog_free(backlog *held)
{
    close_file(held);
    free(held->bytes);
    *held = (backlog){0};
}
