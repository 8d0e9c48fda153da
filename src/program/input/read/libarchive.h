/* The part of libarchive 3 that is used, loaded on demand. It is declared here so that a build
 * needs nothing of it; a test holds these declarations against the library's own. */
#ifndef INPUT_READ_LIBARCHIVE_H
#define INPUT_READ_LIBARCHIVE_H

#include <sys/types.h>

#include "input/read/format.h"
#include "input/read/on_demand.h"

struct archive;
struct archive_entry;

enum { LIBARCHIVE_EOF = 1, LIBARCHIVE_OK = 0, LIBARCHIVE_WARN = -20, LIBARCHIVE_FATAL = -30 };
enum { LIBARCHIVE_FILE = 0100000, LIBARCHIVE_FOLDER = 0040000, LIBARCHIVE_LINK = 0120000 };

typedef ssize_t libarchive_read_fn(struct archive *, void *, const void **);
typedef int64_t libarchive_skip_fn(struct archive *, void *, int64_t);
typedef int64_t libarchive_seek_fn(struct archive *, void *, int64_t, int);

#define LIBARCHIVE_FUNCTIONS(X)                                                                    \
    X(struct archive *, archive_read_new, (void))                                                  \
    X(int, archive_read_support_format_raw, (struct archive *))                                    \
    X(int, archive_read_support_format_empty, (struct archive *))                                  \
    X(int, archive_read_set_callback_data, (struct archive *, void *))                             \
    X(int, archive_read_set_read_callback, (struct archive *, libarchive_read_fn *))               \
    X(int, archive_read_set_skip_callback, (struct archive *, libarchive_skip_fn *))               \
    X(int, archive_read_set_seek_callback, (struct archive *, libarchive_seek_fn *))               \
    X(int, archive_read_open1, (struct archive *))                                                 \
    X(int, archive_read_next_header, (struct archive *, struct archive_entry **))                  \
    X(int, archive_read_data_block, (struct archive *, const void **, size_t *, int64_t *))        \
    X(int64_t, archive_read_header_position, (struct archive *))                                   \
    X(int, archive_read_data_skip, (struct archive *))                                             \
    X(int, archive_read_free, (struct archive *))                                                  \
    X(int, archive_filter_count, (struct archive *))                                               \
    X(int64_t, archive_filter_bytes, (struct archive *, int))                                      \
    X(int, archive_errno, (struct archive *))                                                      \
    X(const char *, archive_error_string, (struct archive *))                                      \
    X(const char *, archive_entry_pathname, (struct archive_entry *))                              \
    X(const char *, archive_entry_hardlink, (struct archive_entry *))                              \
    X(mode_t, archive_entry_filetype, (struct archive_entry *))                                    \
    X(int64_t, archive_entry_size, (struct archive_entry *))                                       \
    X(int, archive_entry_is_encrypted, (struct archive_entry *))

typedef struct {
    LIBARCHIVE_FUNCTIONS(ON_DEMAND_MEMBER)
} libarchive_functions;

/* Filled in once libarchive_missing has given NULL. */
extern libarchive_functions libarchive;

/* Loads the library if need be. Gives NULL if it can read the format, and otherwise the reason. */
const char *libarchive_missing(const input_format *format);

/* An unopened handle that reads this format and no other; NULL for lack of memory. */
struct archive *libarchive_new(const input_format *format);

/* As archive_read_next_header. The path is in UTF-8 if the archive says what it is in, and is NULL
 * if it cannot be had. */
int libarchive_next_header(struct archive *handle, struct archive_entry **entry, const char **path);

#endif
