/* What the command line asks of trawl dna. */
#ifndef COMMANDS_DNA_SETTINGS_H
#define COMMANDS_DNA_SETTINGS_H

#include <trawl/dna.h>

#include "arguments/options.h"
#include "input/sequence/motif_list.h"
#include "output/layout.h"
#include "pipeline/pipeline.h"

typedef enum { FORM_TABLE, FORM_BED, FORM_GTF, FORM_COUNTS, FORM_RECORDS } output_form;

enum { MAX_FROM_END = 1000000 }; /* so many bases wait until a record's length is known */

/* From 1, both included. Below 0 they count back from the record's end, which is -1. */
typedef struct {
    int64_t first, last;
} record_region;

typedef struct {
    motif_list list;
    trawl_motif_options search;
    trawl_motifs *motifs;
    size_t pam_length;
    const char *changes; /* the column that counts a hit's, or NULL for none */
    bool circular, ungap, has_region;
    record_region region;

    output_form form;
    table_style style;
    bool inverted, only_number; /* of --records */
    const char *outputs[2];     /* NULL for standard output; the second is for the mates */

    pipeline_options reading;
    const char *mates; /* with --paired: the second file, while `reading` has the first */
} dna_settings;

extern const option_group motif_options, hit_options, form_options;

/* Fills in all but `motifs`, and reports any trouble. Free the list and the
 * file options even then. */
bool read_dna_settings(const arguments *given, dna_settings *settings);

#endif
