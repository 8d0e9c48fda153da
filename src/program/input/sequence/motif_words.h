/* A line in which only blanks part a name from its motifs, though both may have blanks inside. */
#ifndef INPUT_SEQUENCE_MOTIF_WORDS_H
#define INPUT_SEQUENCE_MOTIF_WORDS_H

#include "input/sequence/motif_list.h"

typedef struct {
    list_span name; /* may be empty */
    list_span motifs[MAX_MOTIF_COLUMNS];
    size_t count;      /* at least 1 */
    bool sure;         /* they look like motifs; if not, there is one: the last word, or the only */
    const char *doubt; /* another way to read it, for a warning; or NULL */
} motif_line;

/* The line is trimmed, and not empty. False if it has too many motifs. */
bool part_motif_line(list_span line, bool protein, motif_line *parts);

#endif
