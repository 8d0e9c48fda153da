/* What `trawl compile` attaches to a saved dictionary: the patterns' texts and labels, and how
 * their list was read.
 *
 * Numbers are unsigned and little-endian. With N patterns there are S strings: the values of
 * --column, --label-column and --list-encoding, each empty if it was not given; the N texts; and,
 * if there are labels, the N labels.
 *
 *   offset      size        content
 *   0           4           "TEXT"
 *   4           4           version: 1
 *   8           4           flags: 1 there are labels; 2 there is also an empty pattern (--raw);
 *                           4 --trim; 8 --comments; 16 --ioc
 *   12          4           N, which is the dictionary's count
 *   16          4 (S + 1)   where each string starts in the bytes below, and where the last ends
 *   20 + 4 S    the rest    the strings, end to end, with no terminators
 *
 * The first start is 0, none is less than the one before, and the end is the end of the attachment.
 * No text is empty, and no other flag is set. A reader refuses all else, and a later version. */
#ifndef PATTERNS_SAVED_LIST_H
#define PATTERNS_SAVED_LIST_H

#include <trawl/base.h>

#include "input/list/list.h"
#include "output/buffer.h"

enum { SETTING_COLUMN, SETTING_LABEL_COLUMN, SETTING_ENCODING, SETTING_COUNT };

/* How a list was read. */
typedef struct {
    bool trim, comments, indicators;
    trawl_pattern settings[SETTING_COUNT];
} list_recipe;

/* A checked attachment, used where it lies. */
typedef struct {
    const unsigned char *starts, *strings;
    size_t count;
    bool has_labels, has_empty;
    list_recipe recipe;
} saved_list;

/* Gives TRAWL_TOO_LARGE if the strings come to 4 GiB, or TRAWL_NO_MEMORY. */
trawl_status saved_list_format(const list_entries *entries, const list_recipe *recipe, buffer *out);

/* Checks the bytes, in linear time, for a dictionary of `count` patterns. Gives TRAWL_DAMAGED or
 * TRAWL_NEWER_FORMAT. */
trawl_status saved_list_open(saved_list *saved, const void *bytes, size_t length, size_t count);

trawl_pattern saved_list_text(const saved_list *saved, size_t pattern);
trawl_pattern saved_list_label(const saved_list *saved, size_t pattern);

#endif
