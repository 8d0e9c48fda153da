/* What the headers of formats must hold besides a magic, for those whose magic is short, could be
 * text, or is not at the start. */
#ifndef INPUT_READ_HEADERS_H
#define INPUT_READ_HEADERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LONGEST_HEADER = 512 }; /* a tar's; no test looks further */

typedef enum { HEADER_WRONG, HEADER_CUT, HEADER_RIGHT } header_verdict;

/* Each is given bytes that begin with the format's magic. */
typedef header_verdict header_test(const uint8_t *head, size_t length);
header_test gzip_header_test, compress_header_test, lzma_header_test, zip_header_test,
    text_cpio_header_test, binary_cpio_header_test;

/* Any kind of tar, even the old one with no magic. `whole` says that no more bytes will come. */
bool is_tar_header(const uint8_t *head, size_t length, bool whole);

/* A zip ends with a record that says where its directory is, and then a comment. */
enum { ZIP_END_LENGTH = 22, ZIP_LONGEST_END = ZIP_END_LENGTH + UINT16_MAX };

typedef enum {
    ZIP_NO_END,
    ZIP_WHOLE,
    ZIP_SHIFTED, /* other bytes come before the archive that the record describes */
    ZIP_SPLIT    /* the archive begins in another file */
} zip_end;

/* `tail` is the last bytes of a file, and is at `offset` in it. */
zip_end zip_find_end(const uint8_t *tail, size_t length, uint64_t offset);

/* The length of an end record, with its comment. */
size_t zip_end_length(const uint8_t record[ZIP_END_LENGTH]);

#endif
