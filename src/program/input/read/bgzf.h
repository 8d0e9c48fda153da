/* BGZF is gzip whose members hold at most 64 KiB and state their length, so that each is a piece.
 * It is defined in section 4.1 of the SAM specification. */
#ifndef INPUT_READ_BGZF_H
#define INPUT_READ_BGZF_H

#include "input/read/codec.h"

/* The `measure` of both gzip codecs. The empty member that marks the end is no piece, so that the
 * reader meets it itself. */
codec_piece bgzf_measure(const void *state, const uint8_t *bytes, size_t length);

#endif
