/* The members of an archive, one after another, through libarchive.
 *
 * libarchive stops at the first end that it meets, and says nothing of what follows. So here
 * another archive of the same format may follow, after any zeros, and all else is a failure. */
#ifndef INPUT_READ_ARCHIVE_H
#define INPUT_READ_ARCHIVE_H

#include "input/read/format.h"
#include "input/read/stage.h"

typedef struct archive_walk archive_walk;

typedef struct {
    const input_format *format; /* one that format_is_readable has passed */
    const reader_source *file;  /* a regular file that has the stage's bytes, or NULL */
    bool rewinds;               /* archive_rewind may be called */
} archive_options;

/* Reads nothing yet. On failure gives NULL. Failures of the archive go to the stage's context. */
archive_walk *archive_open(stage *below, archive_options options);
void archive_close(archive_walk *self); /* NULL is allowed */
void archive_rewind(archive_walk *self);

typedef enum {
    WALK_MEMBER, /* a file; folders, links and devices are passed over */
    WALK_ON,     /* nothing yet: call again */
    WALK_END,
    WALK_FOLLOWED, /* a failure: all the members are done, but other bytes follow */
    WALK_FAILED
} walk_step;

/* Goes a step towards the next member. Once the last has been read or drained, a step reads only
 * headers, or one block. It may wait. Do not call it again after the end or a failure. */
walk_step archive_step(archive_walk *self);

/* After WALK_FOLLOWED: what the other bytes are. */
const input_format *archive_rest(const archive_walk *self);

/* The rest are about the present member, and hold until the next step. */

const char *archive_member_path(const archive_walk *self);
bool archive_member_is_encrypted(const archive_walk *self);

/* Passes over one block of it, or all if the stage can skip. Returns false if no more is left. */
bool archive_drain(archive_walk *self);

/* As a stage's `produce`, for a stage with this context. */
ssize_t archive_read(archive_walk *self, stage_context *member, uint8_t *out, size_t capacity);

#endif
