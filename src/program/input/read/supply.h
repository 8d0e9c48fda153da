/* The bytes of an archive, as libarchive asks for them: in sequence from a stage, or at any offset
 * from a file or from a copy in memory. Failures go to the stage's context. */
#ifndef INPUT_READ_SUPPLY_H
#define INPUT_READ_SUPPLY_H

#include "input/read/libarchive.h"
#include "input/read/stage.h"

enum {
    SUPPLY_BLOCK = 1 << 17, /* holds the longest end of a zip */
    SUPPLY_KEPT = 1 << 12   /* of the block before: more than libarchive looks past an end */
};

/* Start from zeros, with `below` set. */
typedef struct {
    stage *below;
    bool seeks;
    const reader_source *file; /* if it seeks: the file, or else NULL */
    uint8_t *copy;
    uint64_t size;
    uint64_t position; /* of the next byte to give, from where the handle was opened */
    bool ended;        /* libarchive has been told of the end */
    bool failed;
    size_t at, end; /* in sequence: the bytes that are still to give */
    uint8_t bytes[SUPPLY_KEPT + SUPPLY_BLOCK];
} archive_supply;

void supply_close(archive_supply *self);

/* From now on it seeks. `file` has the stage's bytes, or is NULL, and then they are copied. */
bool supply_allow_seeking(archive_supply *self, const reader_source *file);

/* Looks at the end of what may be a zip. It must be able to seek. */
bool supply_find_zip_end(archive_supply *self, zip_end *found);

/* Opens a handle on the bytes: from the first if it seeks, and otherwise from the next. */
int supply_open(archive_supply *self, struct archive *handle);

/* The rest are for reading in sequence. */

/* Takes back what a handle that has come to its end was given and did not use. */
void supply_take_back(archive_supply *self, struct archive *handle);

/* Reads more after the bytes still to give, which must be fewer than SUPPLY_KEPT. It may wait.
 * Returns false at the end, or on failure. */
bool supply_read_more(archive_supply *self);

#endif
