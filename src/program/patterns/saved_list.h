/* What `trawl compile` attaches to a saved dictionary: the patterns' texts, labels and lists, the
 * allowlist, and how the lists were read. docs/format.md has the layout of both its versions. */
#ifndef PATTERNS_SAVED_LIST_H
#define PATTERNS_SAVED_LIST_H

#include <trawl/base.h>

#include "input/list/list.h"
#include "output/buffer.h"

enum { SETTING_COLUMN, SETTING_LABEL_COLUMN, SETTING_ENCODING, SETTING_COUNT };

/* How the lists were read. */
typedef struct {
    bool trim, comments, indicators;
    bool shows_labels;                     /* there was a --label-column */
    trawl_pattern settings[SETTING_COUNT]; /* an option's values, with a line feed between them */
} list_recipe;

/* A checked attachment, used where it lies. */
typedef struct {
    uint32_t version;
    const unsigned char *origin_ends, *starts, *strings;
    size_t count, origin_count, exception_count;
    bool has_labels, has_empty;
    list_recipe recipe;
} saved_list;

/* Gives TRAWL_TOO_LARGE if the strings come to 4 GiB, or TRAWL_NO_MEMORY. */
trawl_status saved_list_format(const list_entries *entries, const list_entries *exceptions,
                               const list_recipe *recipe, buffer *out);

/* Checks the bytes, in linear time, for a dictionary of `count` patterns. Gives TRAWL_DAMAGED or
 * TRAWL_NEWER_FORMAT. */
trawl_status saved_list_open(saved_list *saved, const void *bytes, size_t length, size_t count);

trawl_pattern saved_list_text(const saved_list *saved, size_t pattern);
trawl_pattern saved_list_label(const saved_list *saved, size_t pattern); /* perhaps empty */
trawl_pattern saved_list_exception(const saved_list *saved, size_t exception);

/* Only if `origin_count` is above 0. */
trawl_pattern saved_list_origin(const saved_list *saved, size_t pattern);

#endif
