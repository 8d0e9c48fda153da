#include "input/read/unpack.h"

#include <stdlib.h>

#include "input/read/format.h"

enum {
    INPUT_SIZE = 1 << 16, /* what a pipe holds; a larger buffer saves no time */
    LONGEST_STEP = 1 << 30
};

typedef struct {
    stage base;
    const input_format *format; /* of the present or the last stream */
    void *state;                /* its codec's */
    codec_status status;        /* CODEC_END between streams */
    stage_input input;
    uint8_t buffer[];
} unpacker;

static ssize_t fail(unpacker *self, const char *cause)
{
    stage_context *context = self->base.context;
    input_fail(&context->failure, context->name, 0, "the %s stream %s", self->format->name, cause);
    return READER_FAILED;
}

static ssize_t report_status(unpacker *self)
{
    switch (self->status) {
    case CODEC_NO_MEMORY:
        return stage_fail_memory(&self->base);
    case CODEC_BAD_CHECKSUM:
        return fail(self, "is damaged (its checksum is wrong)");
    case CODEC_UNSUPPORTED:
        return fail(self, "needs a dictionary or a method that this build lacks");
    case CODEC_OVER_LIMIT:
        fail(self, "needs more memory than the limit");
        input_error_append(&self->base.context->failure,
                           " of %d MiB; unpack it first, as with '%s'", READER_MAX_WINDOW >> 20,
                           self->format->unpacker);
        return READER_FAILED;
    default:
        return fail(self, "is damaged");
    }
}

static void drop_codec(unpacker *self)
{
    if (self->state && self->format->reads->stop)
        self->format->reads->stop(self->state);
    free(self->state);
    self->state = NULL;
}

/* Gives 1 once a stream has begun, and otherwise what `produce` should. */
static ssize_t begin_stream(unpacker *self, const input_format *format)
{
    stage_context *context = self->base.context;
    if (format->kind != FORMAT_PACKED)
        return fail(self, "is followed by bytes that are no part of it");
    if (!format->reads) {
        format_refuse(format, context->name, &context->failure);
        return READER_FAILED;
    }
    if (self->state && format->reads != self->format->reads)
        drop_codec(self);
    self->format = format;
    if (!self->state)
        self->state = calloc(1, format->reads->size);
    self->status = self->state ? format->reads->start(self->state) : CODEC_NO_MEMORY;
    return 1;
}

/* Passes over padding to the next stream. Gives the same as begin_stream. */
static ssize_t seek_stream(unpacker *self)
{
    stage_input *input = &self->input;
    for (bool whole = false;;) {
        while (input->at < input->end && input->bytes[input->at] == 0)
            input->at++;
        if (whole && input->at == input->end)
            return READER_END;
        const input_format *format =
            format_detect(input->bytes + input->at, input->end - input->at, whole);
        if (format->kind != FORMAT_UNDECIDED)
            return begin_stream(self, format);
        ssize_t result = stage_refill(&self->base, input);
        if (result < 0)
            return result;
        whole = result == READER_END;
    }
}

/* Gives 1 if the codec moved or has new input, and otherwise what `produce` should. */
static ssize_t advance(unpacker *self, codec_buffers *buffers, bool may_read)
{
    stage_input *input = &self->input;
    uint8_t *in = buffers->in = input->bytes + input->at, *out = buffers->out;
    buffers->in_end = input->bytes + input->end;
    self->status = self->format->reads->step(self->state, buffers);
    input->at = (size_t)(buffers->in - input->bytes);
    if (self->status != CODEC_MORE || buffers->in != in || buffers->out != out)
        return 1;
    if (!may_read)
        return READER_NOT_YET;
    ssize_t result = stage_refill(&self->base, input);
    return result == READER_END ? fail(self, "ends early") : result;
}

/* Once there is output, nothing is done that could wait or fail; that is left to the next call. */
static ssize_t produce(stage *base, uint8_t *out, size_t capacity)
{
    unpacker *self = (unpacker *)base;
    codec_buffers buffers = {.out = out,
                             .out_end = out + (capacity < LONGEST_STEP ? capacity : LONGEST_STEP)};
    ssize_t result = 1;
    while (result > 0 && buffers.out < buffers.out_end) {
        bool empty = buffers.out == out;
        if (self->status == CODEC_MORE)
            result = advance(self, &buffers, empty);
        else if (!empty)
            break;
        else
            result = self->status == CODEC_END ? seek_stream(self) : report_status(self);
    }
    return buffers.out > out ? buffers.out - out : result;
}

static void release(stage *base)
{
    drop_codec((unpacker *)base);
    free(base);
}

stage *unpack_open(stage *below)
{
    unpacker *self = malloc(sizeof *self + INPUT_SIZE);
    if (!self) {
        stage_fail_memory(below);
        return NULL;
    }
    *self = (unpacker){.base = stage_above(below, produce, release),
                       .status = CODEC_END,
                       .input = {.bytes = self->buffer, .capacity = INPUT_SIZE}};
    return &self->base;
}
