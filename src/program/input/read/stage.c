#include "input/read/stage.h"

#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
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

bool stage_source_is_ready(const stage_context *context, bool wait)
{
    struct pollfd request = {.fd = context->live, .events = POLLIN};
    int result = 1;
    while (context->live >= 0 && (result = poll(&request, 1, wait ? -1 : 0)) < 0 && errno == EINTR)
        continue;
    return result != 0;
}

void stage_warn(stage_context *context, const char *format, ...)
{
    char text[INPUT_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (context->warning.text[0])
        input_error_append(&context->warning, "; also, %s", text);
    else
        input_fail(&context->warning, context->name, 0, "%s", text);
}

ssize_t stage_fail_memory(stage *self)
{
    input_fail_memory(&self->context->failure, self->context->name);
    return READER_FAILED;
}
