/* --paired: the second file is read in step with the first. Each chunk of the first, in its turn,
 * takes the mates of just those records that end in it, and then searches them beside the others.
 */
#ifndef COMMANDS_DNA_MATES_H
#define COMMANDS_DNA_MATES_H

#include "commands/dna/hits.h"

typedef struct mate_file mate_file;

/* Reports a failure, and gives NULL. */
mate_file *mate_file_open(const dna_settings *settings);

/* Reports the file's warnings. NULL is allowed. */
void mate_file_close(mate_file *file);

typedef struct {
    size_t begin, end; /* in the set's text */
    bool has_hit;
} mate_record;

/* The mates of one chunk. Start from {0}, and use it for chunk after chunk. */
typedef struct {
    byte_run text;
    mate_record *records; /* one for each part that ends its record, unless there was a failure */
    size_t count, capacity;
    sequence_batch *batches; /* a block of the text each */
    size_t batch_count, batch_capacity;
} mate_set;

/* Reads the mates of a batch, in the order of the batches. With `last`, no more may follow them. On
 * failure the set has those before the fault, and later sets are empty. */
bool mates_read(mate_file *file, const sequence_batch *batch, bool last, mate_set *set,
                input_error *error);

void mates_search(mate_set *set, hit_finder *finder);
void mate_set_free(mate_set *set);

#endif
