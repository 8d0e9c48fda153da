/* The Kth of N parts of the inputs. The files are laid end to end and the whole is cut into N equal
 * spans of bytes. A line or record belongs to the span that it starts in, and so does a file that
 * cannot be cut. Every shard must see the same files, with the same sizes. */
#ifndef PIPELINE_SHARD_H
#define PIPELINE_SHARD_H

#include "input/read/reader.h"
#include "pipeline/folders.h"

typedef struct {
    uint64_t number, count; /* from 1; a count of 0 or 1 is the whole of the inputs */
    /* To number its lines, a shard that starts inside a file reads the file up to there, unless it
     * is told how many lines come before. */
    bool knows_lines;
    uint64_t lines_before;
} shard_options;

/* The bytes [from, to) of a file. */
typedef struct {
    uint64_t from, to;
} file_part;

#define WHOLE_FILE ((file_part){0, UINT64_MAX})

/* A search that gives only the files which a shard has a part of. */
typedef struct {
    file_search files;
    bool whole;        /* there is one shard */
    bool one_file;     /* which every shard is then given, even if its part is empty */
    bool last;         /* the last shard also has the empty files at the very end */
    uint64_t from, to; /* the span */
    uint64_t position; /* of the next file */
} shard_search;

/* Adds up the sizes of the files. Fails if one is a pipe or device, or is standard input. */
bool shard_open(shard_search *shard, const file_choice *files, const shard_options *options,
                input_error *error);

/* As file_search_next. The file's first byte is the shard's if `part` is from 0 and not empty. A
 * part that runs to the end of its file is given as running to UINT64_MAX. */
bool shard_next(shard_search *shard, found_file *entry, file_part *part);

void shard_close(shard_search *shard);

/* Opens the file of an entry, or fails with the entry's own failure. Only a file that was found
 * in a folder is read leniently. */
reader *shard_open_file(const found_file *entry, const reader_options *reading, input_error *error);

/* Counts the lines that start in a part of a plain file, of which it reads no more than that. */
bool shard_count_lines(const reader_source *file, file_part part, uint8_t line_end, uint64_t *lines,
                       input_error *error);

/* What the next shard needs to know to number its lines: its `lines_before` is `lines`, plus this
 * shard's own `lines_before` if `carries`. */
typedef struct {
    uint64_t lines;
    bool carries; /* the shard both starts and ends inside one file */
} shard_tally;

/* Reads only the shard's part of the file that it ends inside, if there is one. */
bool shard_tally_lines(const file_choice *files, const reader_options *reading,
                       const shard_options *options, uint8_t line_end, shard_tally *tally,
                       input_error *error);

#endif
