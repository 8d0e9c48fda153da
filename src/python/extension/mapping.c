#include "mapping.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "system/calls.h"

static uint64_t last_bytes(const mapping *file)
{
    uint64_t word = 0;
    size_t size = (size_t)file->status.st_size, length = Py_MIN(size, sizeof word);
    memcpy(&word, (const char *)file->bytes + size - length, length);
    return word;
}

bool mapping_open(mapping *file, int descriptor)
{
    int own = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    void *bytes = own >= 0 && fstat(own, &file->status) == 0
                      ? system_map_whole(own, (size_t)file->status.st_size)
                      : MAP_FAILED;
    if (bytes == MAP_FAILED) {
        PyErr_SetFromErrno(PyExc_OSError);
        if (own >= 0)
            close(own);
        return false;
    }
    file->bytes = bytes;
    file->descriptor = own;
    file->checksum = last_bytes(file);
    return true;
}

void mapping_close(mapping *file)
{
    if (!file->bytes)
        return;
    munmap(file->bytes, (size_t)file->status.st_size);
    close(file->descriptor);
    file->bytes = NULL;
}

static bool is_unchanged(const mapping *file)
{
    struct stat now;
    if (fstat(file->descriptor, &now) != 0 || now.st_size != file->status.st_size)
        return false;
    struct timespec a = system_file_times(&file->status).written,
                    b = system_file_times(&now).written;
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec && last_bytes(file) == file->checksum;
}

bool mapping_is_intact(const mapping *file)
{
    if (!file->bytes || is_unchanged(file))
        return true;
    PyErr_SetString(PyExc_RuntimeError,
                    "the saved dictionary's file has been written to since it was loaded; load it "
                    "again, and replace such files by renaming, as save() does");
    return false;
}
