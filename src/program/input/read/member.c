#include "input/read/member.h"

#include <stdlib.h>

static ssize_t produce_member(stage *base, uint8_t *out, size_t capacity)
{
    return archive_read(((member_stage *)base)->walk, base->context, out, capacity);
}

void member_stage_open(member_stage *self, archive_walk *walk, stage_context *context)
{
    *self = (member_stage){{.produce = produce_member, .context = context}, walk};
}

typedef struct {
    stage base;
    archive_walk *walk;
    bool in_member;
} stream_stage;

static ssize_t produce_stream(stage *base, uint8_t *out, size_t capacity)
{
    stream_stage *self = (stream_stage *)base;
    for (;;) {
        ssize_t count = READER_END;
        if (self->in_member)
            count = archive_read(self->walk, base->context, out, capacity);
        if (count != READER_END)
            return count;
        if (!base->context->wait && !stage_source_is_ready(base->context, false))
            return READER_NOT_YET;
        walk_step step = archive_step(self->walk);
        self->in_member = step == WALK_MEMBER;
        if (step != WALK_MEMBER && step != WALK_ON)
            return step == WALK_END ? READER_END : READER_FAILED;
    }
}

static void release_stream(stage *base)
{
    archive_close(((stream_stage *)base)->walk);
    free(base);
}

stage *member_stream_open(stage *below, const input_format *format)
{
    stream_stage *self = malloc(sizeof *self);
    archive_walk *walk = self ? archive_open(below, (archive_options){.format = format}) : NULL;
    if (!walk) {
        free(self);
        stage_fail_memory(below);
        return NULL;
    }
    *self = (stream_stage){stage_above(below, produce_stream, release_stream), walk, false};
    return &self->base;
}
