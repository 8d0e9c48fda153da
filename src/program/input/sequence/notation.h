/* Motifs as catalogues and order forms write them, made into plain letters. */
#ifndef INPUT_SEQUENCE_NOTATION_H
#define INPUT_SEQUENCE_NOTATION_H

#include "input/list/lines.h"

typedef struct {
    const char *fault; /* the first byte that could not be read, or NULL */
    size_t length;     /* of the letters before it; repeats stop counting far past any limit */
    size_t plain;      /* how many of them are written as A, C, G, T, U or N */
    bool as_written;   /* the text is those letters, and nothing else */
} motif_spelling;

/* Reads blanks, 5'-...-3', order marks such as /5Phos/, * and rA, a probe's labels, inosine, cut
 * marks, [AT], N{5} and N(5), and a barcode's -1. In protein it reads only blanks and repeats. If
 * `letters` is not NULL, it has room for the length that a call without it gave. */
motif_spelling spell_motif(list_span text, bool protein, char *letters);

#endif
