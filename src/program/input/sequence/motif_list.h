/* The motifs of a command, gathered from its arguments and files in the order given. */
#ifndef INPUT_SEQUENCE_MOTIF_LIST_H
#define INPUT_SEQUENCE_MOTIF_LIST_H

#include <trawl/base.h>

#include "input/list/file.h"

/* The strings must outlive the list. */
typedef struct {
    const char *column, *label_column; /* of a table: a name, a number from 1, or NULL to guess */
    input_warn_fn *warn;               /* may be NULL */
    void *context;
} motif_list_options;

/* Start from {.options = ...}. Every motif is valid and within the library's limit on length.
 * Repeats are kept. After a failure a list can only be freed. */
typedef struct {
    motif_list_options options;
    trawl_pattern *motifs, *names; /* a motif without a name is its own */
    size_t count, capacity;
    size_t longest;
    list_file *files;
    size_t file_count, file_capacity;
} motif_list;

/* Adds motifs that are parted by commas. The text must outlive the list. */
bool motif_list_add_argument(motif_list *list, const char *text, input_error *error);

/* Adds the motifs of a file: FASTA, one motif a line, or a table of names and motifs. Lines that
 * begin with '#' are skipped. The list takes over the file, even on failure. */
bool motif_list_add_file(motif_list *list, list_file *file, input_error *error);

void motif_list_free(motif_list *list);

/* For the readers of each form. `place` may be NULL, and `line` 0. */
bool motif_list_add(motif_list *list, list_span name, list_span motif, const char *place,
                    uint64_t line, input_error *error);

#endif
