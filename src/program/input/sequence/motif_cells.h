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

/* Whether the latest row holds a motif, and so is no title. Short words of a title may be spelled
 * in codes too, so only those count that stand where a motif does. Below a header, any may. */
bool has_motif_cell(const list_table *row, bool protein, bool below_header);

/* What headings say. The first stands over bases that are never the motifs, the second over bases
 * that surround or repeat them, and the third over one of several that go together. */
bool heads_pams(list_span heading);
bool heads_context(list_span heading);
bool heads_one_of_a_set(list_span heading);

bool holds_word(list_span cell, const char *word);
bool has_lower_case(list_span cell);

/* Whether bases that are taken for a PAM are so like one that no warning need say so. */
bool is_usual_pam(list_span bases);

/* Whether bases so few, beside so many, are taken for the PAM of a guide. */
static inline bool is_as_short_as_a_pam(list_span bases, list_span beside)
{
    enum { LONGEST_PAM = 9, SHORTEST_GUIDE = 17 };
    return bases.length <= LONGEST_PAM && beside.length >= SHORTEST_GUIDE;
}

#endif
