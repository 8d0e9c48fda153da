/* Motif lists that are not FASTA: one motif a line, or names and motifs in columns. */
#ifndef INPUT_SEQUENCE_MOTIF_ROWS_H
#define INPUT_SEQUENCE_MOTIF_ROWS_H

#include "input/sequence/motif_list.h"

bool motif_rows_read(motif_list *list, const list_file *file, input_error *error);

#endif
