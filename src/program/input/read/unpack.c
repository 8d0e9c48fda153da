#include "input/read/unpack.h"

#include <stdlib.h>
#include <string.h>

#include "input/read/ahead.h"
#include "input/read/format.h"

enum { LONGEST_STEP = 1 << 30 };

typedef struct {
    stage base;
    const input_format *format; /* of the present or the last stream */
    void *state;                /* its codec's */
    codec_status status;        /* CODEC_END between streams */
    packed_input packed;
    piece *giving; /* what a helper has made of the bytes just passed, or NULL */
    size_t given;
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
    const codec *reads = self->state ? self->format->reads : NULL;
    if (reads && reads->stop)
        reads->stop(self->state);
    free(self->state);
    self->state = NULL;
}

/* Gives 1 once a stream has begun, and otherwise what `produce` should. */
static ssize_t begin_stream(unpacker *self, const input_format *format)
{
    stage_context *context = self->base.context;
    if (!format->reads) {
        format_refuse_rest(self->format, format, context->name, &context->failure);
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

/* BGZF is written a whole member at a time, so only its last, empty one shows that it is whole. */
static ssize_t end_input(unpacker *self)
{
    if (self->format->family == FAMILY_BGZF)
        stage_warn(self->base.context,
                   "the BGZF stream has no mark at its end, and may have been cut");
    return READER_END;
}

/* Passes over padding to the next stream. Gives the same as begin_stream. */
static ssize_t seek_stream(unpacker *self)
{
    stage_input *input = &self->packed.input;
    for (bool whole = false;;) {
        while (input->at < input->end && input->bytes[input->at] == 0)
            input->at++;
        if (whole && input->at == input->end)
            return end_input(self);
        const input_format *format =
            format_detect(input->bytes + input->at, input->end - input->at, whole);
        if (format->kind != FORMAT_UNDECIDED)
            return begin_stream(self, format);
        ssize_t result = ahead_refill(&self->packed);
        if (result < 0)
            return result;
        whole = result == READER_END;
    }
}

/* Gives 1 if the codec moved or has new input, and otherwise what `produce` should. */
static ssize_t advance(unpacker *self, codec_buffers *buffers, bool may_read)
{
    stage_input *input = &self->packed.input;
    uint8_t *in = buffers->in = input->bytes + input->at, *out = buffers->out;
    buffers->in_end = ahead_shown_end(&self->packed);
    self->status = self->format->reads->step(self->state, buffers);
    input->at = (size_t)(buffers->in - input->bytes);
    if (self->status != CODEC_MORE || buffers->in != in || buffers->out != out)
        return 1;
    if (!may_read)
        return READER_NOT_YET;
    ssize_t result = ahead_refill(&self->packed);
    return result == READER_END ? fail(self, "ends early") : result;
}

/* Between streams or blocks: passes over the next piece if a helper has decompressed it, and
 * otherwise goes into it. Gives the same as begin_stream. */
static ssize_t cross_gap(unpacker *self)
{
    bool in_stream = self->status == CODEC_BETWEEN;
    if (!self->state)
        return seek_stream(self);
    const codec *reads = self->format->reads;
    if (reads->measure && in_stream == (reads->enter != NULL))
        self->giving = ahead_take(&self->packed, reads, self->state);
    self->given = 0;
    if (!in_stream)
        return self->giving ? 1 : seek_stream(self);
    self->status = self->giving ? reads->pass(self->state, &self->giving->size) : CODEC_MORE;
    return 1;
}

static void give_piece(unpacker *self, codec_buffers *buffers)
{
    size_t left = self->giving->size.plain - self->given;
    size_t room = (size_t)(buffers->out_end - buffers->out), count = left < room ? left : room;
    memcpy(buffers->out, self->giving->plain->bytes + self->given, count);
    buffers->out += count;
    self->given += count;
    if (count == left) {
        ahead_release(&self->packed, self->giving);
        self->giving = NULL;
    }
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
        if (self->giving)
            give_piece(self, &buffers);
        else if (self->status == CODEC_MORE)
            result = advance(self, &buffers, empty);
        else if (!empty)
            break;
        else if (self->status == CODEC_END || self->status == CODEC_BETWEEN)
            result = cross_gap(self);
        else
            result = report_status(self);
    }
    if (buffers.out == out)
        return result;
    ahead_find_pieces(&self->packed, self->format->reads, self->state);
    return buffers.out - out;
}

static void release(stage *base)
{
    unpacker *self = (unpacker *)base;
    if (self->giving)
        ahead_release(&self->packed, self->giving);
    ahead_close(&self->packed);
    drop_codec(self);
    free(self);
}

stage *unpack_open(stage *below)
{
    unpacker *self = malloc(sizeof *self);
    if (self)
        *self = (unpacker){.base = stage_above(below, produce, release), .status = CODEC_END};
    if (self && ahead_open(&self->packed, below))
        return &self->base;
    free(self);
    stage_fail_memory(below);
    return NULL;
}
