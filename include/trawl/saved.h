/* Saving a dictionary, and opening it again without compiling. A dictionary saved by one release
 * opens in every later one, on any little-endian processor; on a big-endian one both calls give
 * TRAWL_UNSUPPORTED. */
#ifndef TRAWL_SAVED_H
#define TRAWL_SAVED_H

#include <trawl/dict.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The first bytes of every saved dictionary. */
#define TRAWL_SAVED_MAGIC "\x89TRAWL\x1a\n"
#define TRAWL_SAVED_MAGIC_LENGTH 8

/* Takes the next part of the saved form. Returns false if it could not be written. */
typedef bool trawl_write_fn(void *context, const void *bytes, size_t length);

/* Writes the dictionary and its matching options, with an attachment: any bytes of the caller's,
 * such as names for the patterns, under the same checksum. Allocates nothing.
 * Gives TRAWL_STOPPED if `write` returned false. */
TRAWL_API trawl_status trawl_dict_save(const trawl_dict *dict, const void *attachment,
                                       size_t attachment_length, trawl_write_fn *write,
                                       void *context);

/* Opens a saved dictionary in place. The bytes, typically a mapped file, must be aligned to 8 and
 * stay unchanged until the dictionary is freed. Their checksum and structure are checked, in
 * linear time: no bytes at all can cause a bad read, an endless loop or a match outside the text.
 *
 * The matching options (ignore_case, raw, line_end, boundary) are the saved ones; `options`, which
 * may be NULL, gives the rest. Only a filter that was saved can be forced. */
TRAWL_API trawl_status trawl_dict_load(const void *bytes, size_t length,
                                       const trawl_options *options, trawl_dict **out);

/* The attachment of a loaded dictionary, within the saved bytes and aligned to 8. Its length is 0
 * for a dictionary that was built. */
TRAWL_API const void *trawl_dict_attachment(const trawl_dict *dict, size_t *length);

#ifdef __cplusplus
}
#endif
#endif
