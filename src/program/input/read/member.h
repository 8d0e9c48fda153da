/* The stages that give what libarchive unpacks. */
#ifndef INPUT_READ_MEMBER_H
#define INPUT_READ_MEMBER_H

#include "input/read/archive.h"

/* Gives the present member of an archive, with a context of its own for its own failures. It has
 * nothing to release, and may outlive the walk if it is not read. */
typedef struct {
    stage base;
    archive_walk *walk;
} member_stage;

void member_stage_open(member_stage *self, archive_walk *walk, stage_context *context);

/* Decompresses a stream that has no codec, as an archive of one member. As unpack_open. */
stage *member_stream_open(stage *below, const input_format *format);

#endif
