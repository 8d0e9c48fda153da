#include "input/read/plain.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* The text stays in a core's second-level cache from the read to the end of the scan. Half this
     * pays more in system calls, and four times this overflows the cache. */
    USUAL_CHUNK_SIZE = 256 * 1024,
    LEAST_CHUNK_SIZE = 4
};

size_t pipeline_chunk_size(void)
{
    const char *forced = getenv("TRAWL_CHUNK_SIZE");
    unsigned long size = forced ? strtoul(forced, NULL, 10) : 0;
    return size >= LEAST_CHUNK_SIZE && size <= USUAL_CHUNK_SIZE ? size : USUAL_CHUNK_SIZE;
}

/* A file in /sys also ends before its size, but goes on claiming that size. */
static bool has_shrunk(const reader_source *file)
{
    struct stat now;
    return fstat(file->descriptor, &now) != 0 || (uint64_t)now.st_size != file->start + file->size;
}

bool plain_read(const reader_source *file, uint64_t offset, uint8_t *bytes, size_t *length,
                input_error *error)
{
    uint64_t left = offset < file->size ? file->size - offset : 0;
    size_t wanted = *length < left ? *length : (size_t)left;
    for (*length = 0; *length < wanted;) {
        ssize_t got = pread(file->descriptor, bytes + *length, wanted - *length,
                            (off_t)(file->start + offset + *length));
        if (got > 0)
            *length += (size_t)got;
        else if (got == 0)
            return !has_shrunk(file) ||
                   input_fail(error, file->name, 0, "the file shrank while it was being read");
        else if (errno != EINTR)
            return input_fail_system(error, file->name, errno);
    }
    return true;
}
