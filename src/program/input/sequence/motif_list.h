/* The motifs of a command, gathered from its arguments and files in the order given. */
#ifndef INPUT_SEQUENCE_MOTIF_LIST_H
#define INPUT_SEQUENCE_MOTIF_LIST_H

#include <trawl/base.h>

#include "input/list/file.h"

enum { MAX_MOTIF_COLUMNS = 16 };

/* The strings must outlive the list. */
typedef struct {
    /* Of a table, each by its name or its number from 1. With none, they are guessed. */
    const char *columns[MAX_MOTIF_COLUMNS], *label_column;
    size_t column_count;
    bool protein;
    input_warn_fn *warn; /* may be NULL */
    void *context;
} motif_list_options;

/* Start from {.options = ...}. Every motif is plain letters, valid and within the library's limit
 * on length. Repeats are kept. After a failure a list can only be freed. */
typedef struct {
    motif_list_options options;
    trawl_pattern *motifs, *names; /* a motif without a name is its own */
    size_t count, capacity;
    size_t longest, total; /* letters */
    list_file *files;
    size_t file_count, file_capacity;
    struct text_block *made; /* letters and names that stand nowhere as they are */
    bool has_only_ns;        /* some motif has, and a warning has said so */
} motif_list;

/* Adds motifs that are parted by commas. The text must outlive the list. */
bool motif_list_add_argument(motif_list *list, const char *text, input_error *error);

/* Adds the motifs of a file: FASTA, one motif a line, or a table of names and motifs. Lines that
 * begin with '#' are skipped. The list takes over the file, even on failure. */
bool motif_list_add_file(motif_list *list, list_file *file, input_error *error);

void motif_list_free(motif_list *list);

/* The rest is for the readers of each form. */

/* What is written may have notation, and several lines. `place` may be NULL, and `line` 0. */
bool motif_list_add(motif_list *list, list_span name, list_span written, const char *place,
                    uint64_t line, input_error *error);

/* Makes `*name` into NAME:HEADING, or NAME:NUMBER if the heading is empty. */
bool motif_list_join_name(motif_list *list, list_span *name, list_span heading, size_t number);

void motif_list_warn(const motif_list *list, const input_error *warning);

/* How much of a text a message shows, for "%.*s". */
int shown_length(list_span text);

#endif
