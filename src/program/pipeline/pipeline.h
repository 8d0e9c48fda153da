/* The one way from a command's operands to its output: files and folders, chunks, workers, order.
 *
 * Each input is cut into chunks, which workers scan at the same time, within one input and across
 * several. What they write comes out in the order of the text, so the output is the same for any
 * number of threads, provided that the command's output does not depend on where the cuts fall.
 * Memory is bounded: output that is ahead of its turn is parked, up to a limit, and past that its
 * worker waits. The calling thread is the first worker, and others start only if there is work. */
#ifndef PIPELINE_PIPELINE_H
#define PIPELINE_PIPELINE_H

#include "input/read/plain.h"
#include "input/read/reader.h"
#include "pipeline/folders.h"
#include "pipeline/shard.h"

/* Which text to scan, and with how many threads. */
typedef struct {
    file_choice files;
    reader_options reading;
    shard_options shard;
    unsigned threads; /* 0 counts as 1 */
} pipeline_options;

/* One file, pipe or member of an archive, or the part of a file that falls in the shard. An archive
 * comes after its members, as an input that was not opened: there may be a failure to tell of. */
typedef struct {
    const char *name; /* "-" for standard input; ARCHIVE{MEMBER} for a member */
    bool in_folder;   /* it was found by searching a folder or an archive */
    bool standard_input;
    bool opened;                /* if not, it had no chunks */
    void *state;                /* the command's own: `state_size` bytes, which start as zeros */
    const reader_source *plain; /* a plain file, which chunks may read again; or else NULL */
} pipeline_input;

/* Some text of an input. The text is the worker's own until `scan` returns. */
typedef struct {
    pipeline_input *input;
    const uint8_t *text;
    size_t length;
    uint64_t offset; /* of text[0] in the whole input, as decoded */
    uint64_t line;   /* the number of the line that text[0] is in, from 1; with `number_lines` */
    bool long_line;  /* cut at lines: the text is only a part of a line; see chunk_continue */
    /* Cut at records: no chunk follows, and this one may be empty. With `cut_short` that is because
     * reading failed, which `finish` will be told, so a record that breaks off is not at fault. */
    bool last, cut_short;
} chunk;

/* What a command supplies. A function may be NULL unless it says that it is needed. */
typedef struct {
    void *context;
    size_t state_size;
    const char *standard_input_name; /* in the names of its members; NULL for "-" */

    /* Without `cut`, a chunk is whole lines, of which the input's last may lack its end, or else it
     * is one long line, in parts. No chunk is empty. Workers read a plain file side by side. */
    uint8_t line_end;
    bool number_lines; /* also with `cut`; it costs a vectorised pass over the text */
    size_t overlap;    /* see chunk_continue */

    /* Says how many of the bytes make the next chunk: any number, or 0 for "show me more". The rest
     * are shown again, at the front of the next call's text. An input's calls come in order, one at
     * a time, while its earlier chunks are being scanned, and hold up its reading, so be quick.
     * The text may be short if it is from a live pipe. It is not called for the last chunk, which
     * is all that is left. Asking for more than `longest_record` bytes fails the input. */
    size_t (*cut)(void *context, pipeline_input *input, const uint8_t *text, size_t length);
    size_t longest_record;

    /* Needed for shards with `cut`. Moves `*offset`, which is above 0 and below `limit`, on to the
     * first record that starts there or later; if none starts before `limit`, any offset from there
     * on will do. It reads `input->plain` itself. Neighbouring shards ask about the same offset,
     * and must be told of the same record. */
    bool (*find_record)(void *context, pipeline_input *input, uint64_t limit, uint64_t *offset,
                        input_error *error);
    bool whole_files; /* shards never cut a file */

    /* Both needed. Each thread makes its worker, or gives NULL for lack of memory. Workers are
     * closed on the calling thread when all have stopped, so closing can add up their results. */
    void *(*open_worker)(void *context);
    void (*close_worker)(void *context, void *worker);

    /* Is shown the text of an input that is not a plain file, in order, as it is read, and so
     * before any chunk that holds it is scanned. It holds up the reading. */
    void (*preview)(pipeline_input *input, const uint8_t *text, size_t length);

    /* Called on many threads at once. Without it, inputs are opened and finished but not read. */
    void (*scan)(void *worker, chunk *text);

    /* The next three are called one at a time, in the order of the output, on any thread. Each
     * returns false to end the run. `write` is needed, and takes what chunk_write was given. */
    bool (*write)(void *context, pipeline_input *input, const void *bytes, size_t length);
    /* The run is about to wait for a live pipe or a terminal, so let out what is buffered. */
    bool (*flush)(void *context);
    /* Needed. An input is done and its chunks' output is written; this may write more, directly.
     * `error` is its first failure, and `warning` is a doubt to pass on; either may be NULL. It is
     * also how files and folders that cannot be opened are told of. */
    bool (*finish)(void *context, pipeline_input *input, const input_error *error,
                   const char *warning);

    /* Frees what an input's state holds. Called for each input, even if the run ended before it. */
    void (*release)(void *context, pipeline_input *input);
    /* Is told of bytes taken from the sources, before decoding, on any thread. */
    void (*advance)(uint64_t bytes);
    /* If not 0, the descriptor that output goes to. An input that is the same file is refused. */
    int output_descriptor;
} pipeline_job;

/* Runs the job over all the inputs. It fails only if it cannot go on at all: for lack of memory, or
 * because the inputs cannot be sharded. A run that the job itself ended is no failure. */
bool pipeline_run(const pipeline_options *options, const pipeline_job *job, input_error *error);

/* The bytes that `advance` will be told of, or 0 if that cannot be known cheaply. */
uint64_t pipeline_size(const pipeline_options *options);

/* All that follows is for `scan` to call. */

/* Adds to the output, and may wait for the chunk's turn. Best given 16 to 128 KiB at a time.
 * Returns false if the output is no longer wanted, and then `scan` may as well return. */
bool chunk_write(chunk *text, const void *bytes, size_t length);

/* Moves on to the next part of a long line, which is never empty, or returns false at its end. The
 * `overlap` bytes of the line before the new part, or as many as there are, lie in memory before
 * it, and at the end those before `text + length`. Parts that `scan` does not ask for are skipped.
 * For any other chunk it returns false. */
bool chunk_continue(chunk *text);

/* The ordered step, for handing state from chunk to chunk. Waits until each earlier chunk of the
 * input has passed its turn, by the call below or by ending; then the input's state is this chunk's
 * alone until it does the same. Do the heavy work before or after. A chunk has one turn; taking it
 * while holding it does nothing. Returns false, with no turn, if the chunk is no longer wanted. */
bool chunk_take_turn(chunk *text);
void chunk_pass_turn(chunk *text);

/* A second ordered step, which lasts until `scan` returns: waits until each earlier chunk of the
 * input has ended. Returns false if the chunk is no longer wanted. */
bool chunk_take_last_turn(chunk *text);

/* End the input with this chunk, whose output is still written. That of later chunks is dropped,
 * and so are their failures. If standard input is a plain file, it is left at `resume`. */
void chunk_stop(chunk *text, uint64_t resume);
void chunk_fail(chunk *text, const input_error *error);

#endif
