/* What the cells of a table look like, and so which column has the motifs. */
#ifndef INPUT_SEQUENCE_MOTIF_COLUMNS_H
#define INPUT_SEQUENCE_MOTIF_COLUMNS_H

#include "input/list/table.h"

extern const list_kind motif_cells;

list_span last_word(list_span cell);

/* From the most doubtful to the surest. The first also holds with a slip, or with "5'-" in front.
 * The second holds for many words, such as "strand". The third wants mostly plain bases as well. */
bool could_be_motif(list_span cell);
bool is_valid_motif(list_span cell);
bool looks_like_motif(list_span cell);

/* The column that the latest row gives to the motifs, or LIST_NO_COLUMN if it is no header. */
size_t guess_from_header(const list_table *table);

/* Without a header: the second column, unless another one is likelier. */
size_t guess_from_motifs(const list_table *table);

#endif
