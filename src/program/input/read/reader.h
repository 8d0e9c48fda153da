/* The bytes of a file, a pipe or an archive's member, decompressed and decoded.
 *
 * Formats are known by their first bytes, one inside another too. One that cannot be read is never
 * bytes in silence. UTF-16 and UTF-32 with a mark become UTF-8 without one. A UTF-8 mark is passed
 * on. One thread reads at a time; others may help it. */
#ifndef INPUT_READ_READER_H
#define INPUT_READ_READER_H

#include <sys/types.h>

#include "input/read/error.h"

enum {
    READER_MAX_NESTING = 4,      /* compressed streams, one inside another; and archives likewise */
    READER_MAX_WINDOW = 1 << 28, /* bytes of history that a zstd or xz stream may ask for */
    READER_ROOM_AHEAD = 1 << 26, /* for each thread, bytes of pieces that wait for their turn */
    READER_COPIED_CHUNKS = 4096, /* 1 GiB: an archive that needs seeking, and is not a file */
    /* What a read gives in place of a count. */
    READER_END = 0,
    READER_FAILED = -1,
    READER_NOT_YET = -2
};

typedef struct reader reader;

/* NULL stands for all zeros. */
typedef struct {
    const char *encoding; /* any name that iconv knows, or NULL; a mark in the text overrules it */
    bool raw;             /* the bytes as they are: nothing is detected or decoded */
    /* What cannot be unpacked, whole or in part, gets a warning in place of an error,
     * and is given as its bytes. A damaged one is an error still. */
    bool lenient;
    unsigned threads; /* that will read or call reader_help; above 1, pieces are found for them */
    bool in_lines; /* the caller cuts the text at line feeds, so CRs in their place get a warning */
    bool tar_is_archive; /* if not, a tar is one text */
    bool opens_archives; /* the caller asks reader_archive_format; if not, an archive fails */
    const char *archive_advice; /* ends that failure's "this is a zip archive, "; or NULL */
    bool rewinds;               /* the caller may go through an archive's members again */
} reader_options;

/* Opens a path, or standard input for "-". Gives NULL on failure, which a directory is (EISDIR).
 * A plain file costs one small allocation and three system calls; nothing is read from a pipe yet.
 * `path`, which names the input in messages, and the encoding's name must outlive the reader. */
reader *reader_open(const char *path, const reader_options *options, input_error *error);

/* The same for an open descriptor, from its present position. The caller closes it afterwards. */
reader *reader_open_descriptor(int descriptor, const char *name, const reader_options *options,
                               input_error *error);

/* NULL is allowed. */
void reader_close(reader *input);

/* Gives from 1 to `capacity` bytes, READER_END or READER_FAILED. It waits only while it has nothing
 * to give, so a short count does not mean the end. A cut or damaged input gives every byte that
 * could be recovered, and then fails. After the end or a failure, each call gives the same. */
ssize_t reader_read(reader *input, void *buffer, size_t capacity, input_error *error);

/* The same, but gives READER_NOT_YET where it would wait for a pipe, socket or terminal. */
ssize_t reader_try_read(reader *input, void *buffer, size_t capacity, input_error *error);

/* The name of the format, if the input is an archive, which is not read but has members. Otherwise
 * NULL, also on a failure, which the first read then gives. It may wait for the first bytes. */
const char *reader_archive_format(reader *input);

/* Moves on to the next member that is a file, and may wait. `*path` is NULL after the last, and is
 * valid until the next call. After the last or a failure, only rewinding goes on. */
bool reader_next_member(reader *archive, const char **path, input_error *error);
void reader_rewind_members(reader *archive);

/* Opens that member, as reader_open does a file; NULL options are the archive's. Once the archive
 * has moved on or is closed, the member may only be asked for its warning, helped, and closed. */
reader *reader_open_member(reader *archive, const char *name, const reader_options *options,
                           input_error *error);

/* BGZF, xz of several blocks and zstd of several frames come in pieces, which other threads can
 * decompress while one reads. Any thread may call these until the reader is closed. reader_help
 * does one piece, if any is left. Help changes nothing that a read gives. */
bool reader_wants_help(const reader *input);
void reader_help(reader *input);

/* What is being read. All of it is known on opening, and none of it changes. */
typedef struct {
    const char *name;
    int descriptor; /* -1 for a member */
    bool regular;   /* a regular file, whose `start` and `size` are known, or a member of one: reads
                       never wait */
    /* A regular file whose bytes are the text, so that it can be read with pread or mmap instead.
     * Files that have content but claim no size, as in /proc, are not plain. */
    bool plain;
    uint64_t start; /* where the input begins: 0, unless an open descriptor stood further on */
    uint64_t size;  /* the bytes from there to the end, when it was opened */
    dev_t device;
    ino_t inode;
} reader_source;

const reader_source *reader_describe(const reader *input);

/* The bytes taken from the source so far, before any decoding. Any thread may ask. */
uint64_t reader_consumed(const reader *input);

/* A doubt to pass on to the user, such as text that looks like UTF-16 but has no mark, or NULL.
 * Ask when done with the input, even a plain file that was read by other means. */
const char *reader_warning(const reader *input);

/* Whether iconv knows the name, so that a command can refuse it once and not for every file. */
bool reader_check_encoding(const char *encoding, input_error *error);

#endif
