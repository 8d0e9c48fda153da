/* What a cell of a list looks like: a motif, a heading, or neither. */
#ifndef INPUT_SEQUENCE_MOTIF_CELLS_H
#define INPUT_SEQUENCE_MOTIF_CELLS_H

#include "input/list/table.h"

/* A sure cell is meant as a motif, though it may have a slip: it is too long to be a pool's letter
 * or a gene that is spelled in codes. A possible one may be those, a word such as "strand", a PAM,
 * or a short motif. */
const list_kind *motif_cells(bool protein);

/* NA, nan, N/A, - and the like. */
bool is_missing_value(list_span cell);

/* At least two of three bytes are plain bases. */
bool is_mostly_bases(list_span cell);

/* Whether the latest row is a header. */
bool is_motif_header(const list_table *table, bool protein);

/* What headings say. The first stands over bases that are never the motifs, the second over bases
 * that surround or repeat them, and the third over one of several that go together. */
bool heads_pams(list_span heading);
bool heads_context(list_span heading);
bool heads_one_of_a_set(list_span heading);

bool holds_word(list_span cell, const char *word);

#endif
