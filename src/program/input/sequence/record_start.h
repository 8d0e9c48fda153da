/* Where a plain file of sequences can be cut between records, without reading all of it. */
#ifndef INPUT_SEQUENCE_RECORD_START_H
#define INPUT_SEQUENCE_RECORD_START_H

#include "input/read/reader.h"

/* Moves `*offset`, which is above 0, on to the first record that starts there or later, but no
 * further than `limit`. It fails only if reading does: broken text is left for the parser of its
 * part to refuse. */
bool sequence_find_record(const reader_source *file, uint64_t limit, uint64_t *offset,
                          input_error *error);

#endif
