/* The inside of a run, which five files share:
 *
 *   workers.c  starts threads, and hands each its next piece of work
 *   inputs.c   opens and closes the inputs
 *   members.c  makes inputs of an archive's members
 *   cut.c      reads a chunk and scans it
 *   order.c    keeps turns and output in the order of the text
 *
 * One lock guards all that workers share. It is never held while reading, scanning or writing.
 * A worker always takes from the earliest input that has work to give, and only ever waits for
 * what is earlier in the order than itself, so the earliest work can always go on. One that
 * finds nothing to read or scan helps a reader to decompress. */
#ifndef PIPELINE_RUN_H
#define PIPELINE_RUN_H

#include <pthread.h>
#include <stdatomic.h>

#include "pipeline/pipeline.h"

enum {
    DECODED_CHUNKS = 4, /* decoding moves from core to core with each chunk, so its are larger */
    PARKED_CHUNKS = 8,  /* output that may wait for its turn, in chunk sizes for each thread */
    MOST_INPUTS = 1024  /* that may be done and waiting for their turn */
};

typedef struct source source;

/* A place in the order of the output. */
typedef struct place {
    struct place *previous, *next;
    enum { PLACE_WORKING, PLACE_PARKED, PLACE_END } kind;
    source *input;
    uint64_t chunk; /* its number within the input */
    size_t length;  /* of a parked place's bytes, which follow it in memory */
} place;

typedef enum { INPUT_FINE, INPUT_REFUSED, INPUT_CUT_SHORT } input_outcome;

/* An input, from when the search finds it until its end is delivered. */
struct source {
    pipeline_input shown;
    place end; /* after the places of all its chunks */
    source *next_open;
    reader *file;
    source *outermost; /* the file or pipe that it is, or is a member of */
    source *archive;   /* that it is a member of, until that may move on */
    bool has_members;  /* it is an archive, and `chunks` counts its members */
    bool ranged;       /* workers each read a range of it at once, rather than one after another */
    bool silent;       /* it turned out to be another shard's */
    bool busy;         /* a worker is opening it, or reading it in sequence */
    bool exhausted;    /* it has no more chunks to give, and has left the list of open inputs */
    bool closed;
    unsigned users; /* workers that are opening it, on a chunk of it, or helping its reader */

    /* These are the busy worker's, if it is not ranged. */
    uint64_t position, limit; /* the text that is still to be given */
    uint64_t read;            /* how far into the file, before decoding */
    uint8_t *rest;            /* read, but after the last cut */
    size_t rest_length, rest_capacity;

    size_t chunk_size;
    uint64_t chunks;     /* given so far */
    uint64_t last_chunk; /* that is wanted; UINT64_MAX until one stops or fails the input */
    bool counts_lines;
    uint64_t lines; /* that start before the next chunk to be counted */
    uint64_t resume;
    input_outcome outcome;
    char *warning;
    input_error error;
};

/* How far a chunk has come. Each step waits until the input's earlier chunks have made it. */
typedef enum { STAGE_READING, STAGE_COUNTED, STAGE_PASSED, STAGE_ENDED } chunk_stage;

typedef struct pipeline pipeline;

typedef struct worker {
    chunk shown; /* first, so that the worker can be found from it */
    pipeline *run;
    struct worker *next;
    pthread_t thread;
    void *own; /* the command's worker */
    uint8_t *buffer;
    size_t capacity;

    place place; /* its `input` is NULL between chunks */
    chunk_stage stage;
    uint64_t from; /* the range that it was given; of an input in sequence, only `size` counts */
    size_t size;
    bool reading;   /* it is the worker that its input is busy with */
    bool ended;     /* the input has ended with this chunk, or before it */
    bool line_open; /* a long line has parts to come */
    size_t kept;    /* bytes of the long line that lie before the part */
    uint64_t scanned, written;
} worker;

struct pipeline {
    const pipeline_options *options;
    const pipeline_job *job;
    size_t chunk_size, most_parked;
    bool has_output_file;
    dev_t output_device;
    ino_t output_inode;

    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_uint changes;
    unsigned sleepers;

    shard_search files;
    bool walking, walked;
    source *open; /* the inputs that are not exhausted, in order */
    size_t inputs;

    place order; /* the head of a ring */
    size_t parked;
    bool delivering;
    bool stopped, out_of_memory;

    worker *workers;
    unsigned threads, most_threads, idle;
    uint64_t work; /* seen so far, in bytes */
};

/* order.c. Call these with the lock; all but the first three may let it go for a while. */
void announce_change(pipeline *run);
void insert_place(place *added, place *before);
void remove_place(place *removed);
void await_change(pipeline *run);
void deliver_ready(pipeline *run);

/* Waits until all before the place is written, and flushes, so that the caller may then wait for a
 * pipe for any time. Returns false if the place is no longer wanted. */
bool await_quiet(pipeline *run, const place *waiting);

/* order.c. Call these without the lock. */
void wake_idle_workers(pipeline *run);
bool chunk_wanted(worker *self);
void cut_input_short(worker *self, const input_error *error);

/* Adds the chunk's lines to the input's, in order, and returns the number of its first. A chunk
 * that is no longer wanted has no true number, and is `ended` instead. */
uint64_t number_chunk(worker *self, uint64_t lines);

/* inputs.c, without the lock. A new input is busy, with one user, until end_opening. */
source *make_input(const pipeline *run, const found_file *entry);
bool prepare_input(const pipeline *run, source *input, file_part part);
void note_progress(const pipeline *run, source *input);

/* inputs.c, with the lock. The first three let it go for a while. */
void open_next_input(pipeline *run);
void end_opening(pipeline *run, source *input);
void leave_input(pipeline *run, source *input);
void add_input(pipeline *run, source *input, source *before); /* NULL puts it last */
void exhaust_input(pipeline *run, source *input);
void free_input(pipeline *run, source *input);
size_t usual_chunk_size(const pipeline *run, const source *input);

/* members.c, with the lock. The first lets it go for a while. The second is for when an input will
 * be read no more. */
void open_next_member(pipeline *run, source *archive);
void release_archive(pipeline *run, source *member);

/* cut.c, without the lock. */
bool make_buffer(worker *self);
void scan_next_chunk(worker *self);

#endif
