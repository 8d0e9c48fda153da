/* A run of trawl dna. Each chunk is parsed in its turn, and then searched beside the others. A
 * report is the last step: what is made of the hits. */
#ifndef COMMANDS_DNA_SEARCH_H
#define COMMANDS_DNA_SEARCH_H

#include "commands/dna/mates.h"
#include "commands/dna/sink.h"

/* A chunk with its records. */
typedef struct {
    chunk *text;
    sequence_batch batch;
    mate_set mates; /* with --paired; they have been searched */
    /* The report's own, for the whole input. It starts empty, and is this chunk's alone once
     * chunk_take_last_turn has returned. */
    byte_run *carried;
    bool *carried_hit;
} dna_chunk;

typedef enum { REPORT_GOES_ON, REPORT_UNWANTED, REPORT_NO_MEMORY, REPORT_TOO_LONG } report_status;

typedef struct {
    /* These two are called once. The report, which is NULL for lack of memory, is shared. */
    void *(*open)(const dna_settings *settings, result_sink *sinks);
    void (*close)(void *report, bool complete); /* writes any totals, if the run was `complete` */

    void *(*open_worker)(void *report);
    void (*close_worker)(void *report, void *worker); /* one at a time */

    /* Takes some of a part's hits, in order, at their places in the batch's bases. */
    report_status (*add_hits)(void *worker, dna_chunk *source, const record_part *part,
                              const trawl_hit *hits, size_t count);
    /* Called for every chunk, after its hits. */
    report_status (*end_chunk)(void *worker, dna_chunk *source);
} report_steps;

extern const report_steps row_report, count_report, record_report;

/* The most that --records holds. */
uint64_t longest_held_record(void);
bool refuse_long_record(input_error *error, const char *name);

void report_doubts(const sequence_parser *parser);

/* Returns the exit status. */
int dna_search(const dna_settings *settings);

#endif
