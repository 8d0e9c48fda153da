/* Which inputs are binary, for -I and --binary-files: those with a NUL near the start of their
 * text. A NUL further on, such as a crash leaves in a log, hides no line. */
#ifndef COMMANDS_GREP_BINARY_H
#define COMMANDS_GREP_BINARY_H

#include <stdatomic.h>

#include "pipeline/pipeline.h"

enum { BINARY_WINDOW = 96 << 10 }; /* what GNU grep reads before it prints a line */

typedef enum { NOT_JUDGED, JUDGED_TEXT, JUDGED_BINARY } binary_verdict;

/* One for each input. Start from {0}. */
typedef struct {
    _Atomic binary_verdict verdict;
    uint64_t previewed;
} binary_judge;

/* Takes the next text of an input that is not a plain file. A live pipe is not held up for a
 * verdict: it is text until the NUL comes. */
void judge_preview(binary_judge *judge, const uint8_t *text, size_t length);

/* Judges the chunk's input if it is a plain file, reading its start if need be. Returns false if
 * that failed, and then so has the chunk. */
bool judge_plain(binary_judge *judge, chunk *text);

#endif
