/* The texts and labels of the patterns, as `trawl compile` attaches them to a saved dictionary.
 *
 * Numbers are unsigned and little-endian. With N patterns there are S strings: the N texts, and
 * then, if there are labels, the N labels.
 *
 *   offset      size        content
 *   0           4           "TEXT"
 *   4           4           version: 1
 *   8           4           flags: 1 there are labels; 2 there is also an empty pattern (--raw)
 *   12          4           N, which is the dictionary's count
 *   16          4 (S + 1)   where each string starts in the bytes below, and where the last ends
 *   20 + 4 S    the rest    the strings, end to end
 *
 * The first start is 0, none is less than the one before, and the end is the end of the attachment.
 * No text is empty, and no other flag is set. A reader refuses all else, and a later version. */
#ifndef CLI_CORE_ATTACHMENT_H
#define CLI_CORE_ATTACHMENT_H

#include <trawl/base.h>

#include "cli/core/buffer.h"
#include "input/list/list.h"

/* A checked attachment, used where it lies. */
typedef struct {
    const unsigned char *starts, *strings;
    size_t count;
    bool has_labels, has_empty;
} attachment;

/* Gives TRAWL_TOO_LARGE if the strings come to 4 GiB, or TRAWL_NO_MEMORY. */
trawl_status attachment_format(const list_entries *entries, buffer *out);

/* Checks the bytes for a dictionary of `count` patterns. Gives TRAWL_DAMAGED or
 * TRAWL_NEWER_FORMAT. */
trawl_status attachment_open(attachment *saved, const void *bytes, size_t length, size_t count);

trawl_pattern attachment_text(const attachment *saved, size_t pattern);
trawl_pattern attachment_label(const attachment *saved, size_t pattern);

#endif
