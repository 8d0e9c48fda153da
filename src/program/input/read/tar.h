/* A tar archive is searched as the bytes that it is, which finds all that its plain members hold.
 * A member that is compressed or in UTF-16 would be missed, so the bytes are watched for those. */
#ifndef INPUT_READ_TAR_H
#define INPUT_READ_TAR_H

#include "input/read/format.h"

enum { TAR_BLOCK = 512, TAR_NAME_LENGTH = 100 };

/* Starts as zeros. */
typedef struct {
    bool started, off;   /* the first block was a header, or was not */
    bool in_member;      /* the block being gathered is the first of a member's content */
    uint64_t left, skip; /* bytes of content after that block; bytes to pass over now */
    size_t filled;
    uint8_t block[TAR_BLOCK];
    char member[TAR_NAME_LENGTH + 1];
    uint64_t hidden; /* members whose text is not in the bytes; `first` describes one */
    const input_format *first_format;
    char first[TAR_NAME_LENGTH + 1];
} tar_watch;

bool tar_is_header(const uint8_t *block, size_t length);

/* Takes the next bytes of any input. It costs nothing once they prove not to be tar. */
void tar_observe(tar_watch *watch, const uint8_t *bytes, size_t length);

/* Fails if any member was hidden. */
bool tar_check(const tar_watch *watch, const char *name, input_error *error);

#endif
