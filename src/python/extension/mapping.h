/* A saved dictionary's file, mapped. If it is overwritten in place, a scan would see the new bytes,
 * and could crash or answer wrongly. So it is checked before each stretch of work. */
#ifndef PYTHON_MAPPING_H
#define PYTHON_MAPPING_H

#include "module.h"

#include <sys/stat.h>

/* All zeros is no mapping, which never changes. */
typedef struct {
    void *bytes;
    int descriptor;
    struct stat status;
    uint64_t checksum; /* the last bytes, which tell of a copy that put the time of writing back */
} mapping;

/* Maps all of a regular file that is not empty. The caller keeps its own descriptor. */
bool mapping_open(mapping *file, int descriptor);
void mapping_close(mapping *file);

/* Raises RuntimeError if the file has been written to. One that is renamed over has not. */
bool mapping_is_intact(const mapping *file);

#endif
