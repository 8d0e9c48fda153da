#include "input/read/stage.h"

#include <string.h>

static ssize_t produce(stage *self, uint8_t *out, size_t capacity)
{
    if (self->ended)
        return self->failed ? READER_FAILED : READER_END;
    ssize_t count = self->produce(self, out, capacity);
    self->failed = count == READER_FAILED;
    self->ended = self->failed || count == READER_END;
    return count;
}

ssize_t stage_look_ahead(stage *self)
{
    ssize_t count = produce(self, self->head + self->head_end, STAGE_HEAD_SIZE - self->head_end);
    if (count > 0)
        self->head_end += (size_t)count;
    return count;
}

ssize_t stage_read(stage *self, uint8_t *out, size_t capacity)
{
    if (self->head_at == self->head_end) {
        if (capacity >= STAGE_HEAD_SIZE)
            return produce(self, out, capacity);
        self->head_at = self->head_end = 0;
        ssize_t count = stage_look_ahead(self);
        if (count <= 0)
            return count;
    }
    size_t held = self->head_end - self->head_at;
    size_t count = held < capacity ? held : capacity;
    memcpy(out, self->head + self->head_at, count);
    self->head_at += count;
    return (ssize_t)count;
}

ssize_t stage_refill(stage *self, stage_input *input)
{
    input->end -= input->at;
    memmove(input->bytes, input->bytes + input->at, input->end);
    input->at = 0;
    ssize_t count =
        stage_read(self->below, input->bytes + input->end, input->capacity - input->end);
    if (count > 0)
        input->end += (size_t)count;
    return count;
}

ssize_t stage_fail_memory(stage *self)
{
    input_fail_memory(&self->context->failure, self->context->name);
    return READER_FAILED;
}
