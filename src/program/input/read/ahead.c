#include "input/read/ahead.h"

#include <stdlib.h>
#include <string.h>

#include "input/read/array.h"
#include "input/read/plain.h"

enum { READ_SIZE = 1 << 16 }; /* what a pipe holds; a larger read saves no time */

bool ahead_open(packed_input *self, stage *below)
{
    *self = (packed_input){.below = below,
                           .input = {.bytes = malloc(2 * READ_SIZE), .capacity = 2 * READ_SIZE}};
    return self->input.bytes != NULL;
}

void ahead_close(packed_input *self)
{
    pieces_close(self->pieces);
    free(self->input.bytes);
}

static void drop_used_bytes(packed_input *self)
{
    stage_input *input = &self->input;
    self->offset += input->at;
    input->end -= input->at;
    memmove(input->bytes, input->bytes + input->at, input->end);
    input->at = 0;
}

static ssize_t read_more(packed_input *self)
{
    stage_input *input = &self->input;
    ssize_t count = stage_read(self->below, input->bytes + input->end, READ_SIZE);
    if (count > 0)
        input->end += (size_t)count;
    return count;
}

/* How much text a library makes of damaged input depends on how much it is shown at once. So it is
 * shown what one thread's reads of a file would give it, however much more has been read. */
uint8_t *ahead_shown_end(const packed_input *self)
{
    const stage_input *input = &self->input;
    size_t left = READ_SIZE - (self->offset + input->at - STAGE_HEAD_SIZE) % READ_SIZE;
    return input->bytes + (left < input->end - input->at ? input->at + left : input->end);
}

ssize_t ahead_refill(packed_input *self)
{
    drop_used_bytes(self);
    return read_more(self);
}

/* The buffer is kept at twice what is unused, so that moving that takes linear time. */
static bool make_room_to_read(packed_input *self)
{
    stage_input *input = &self->input;
    if (input->capacity - input->end >= READ_SIZE)
        return true;
    drop_used_bytes(self);
    size_t capacity = 2 * input->end + READ_SIZE;
    if (capacity <= input->capacity)
        return true;
    uint8_t *grown = realloc(input->bytes, capacity);
    prefer_huge_pages(grown, capacity);
    if (grown)
        *input = (stage_input){grown, 0, input->end, capacity};
    return grown != NULL;
}

static bool read_without_waiting(packed_input *self)
{
    stage_context *context = self->below->context;
    bool wait = context->wait;
    context->wait = false;
    bool more = make_room_to_read(self) && read_more(self) > 0;
    context->wait = wait;
    return more;
}

static uint64_t room_for_pieces(const packed_input *self)
{
    return (uint64_t)self->below->context->threads * READER_ROOM_AHEAD;
}

/* Two pieces must fit, or no thread could work beside another. */
static bool is_too_large(const packed_input *self, const codec_piece *size)
{
    return size->plain > READER_MAX_WINDOW || size->packed > READER_MAX_WINDOW ||
           piece_cost(size) > room_for_pieces(self) / 2;
}

/* The piece that starts `skipped` bytes past the frontier. If there is none, `*for_now` says
 * whether that is only because its bytes have not come. */
static codec_piece measure_piece(packed_input *self, const void *state, uint64_t skipped,
                                 bool *for_now)
{
    for (;;) {
        size_t at = (size_t)(self->frontier + skipped - self->offset), held = self->input.end - at;
        codec_piece size = self->sought->measure(state, self->input.bytes + at, held);
        *for_now = size.packed > held && !is_too_large(self, &size);
        if (!*for_now)
            return is_too_large(self, &size) ? (codec_piece){0} : size;
        if (!read_without_waiting(self))
            return (codec_piece){0};
    }
}

/* Streams are small in BGZF, so they are joined until they are worth handing to another thread. */
static codec_piece measure_run(packed_input *self, const void *state)
{
    size_t enough = 2 * pipeline_chunk_size();
    codec_piece run = {0};
    for (bool for_now; run.plain < enough && run.packed < enough;) {
        codec_piece next = measure_piece(self, state, run.packed, &for_now);
        if (next.packed == 0) {
            if (run.packed == 0 && (!for_now || self->below->ended))
                self->sought = NULL;
            break;
        }
        if (self->sought->enter)
            return next;
        run.packed += next.packed;
        run.plain += next.plain;
    }
    return run;
}

/* A reader has one queue, which the first of its stages to find a piece gets. */
static bool has_queue(packed_input *self)
{
    stage_context *context = self->below->context;
    if (!context->pieces)
        context->pieces = self->pieces = pieces_open();
    return self->pieces != NULL;
}

void ahead_find_pieces(packed_input *self, const codec *reads, const void *state)
{
    uint64_t position = self->offset + self->input.at, cost = 0;
    if (self->sought != reads || self->frontier < position)
        self->sought = NULL;
    while (self->sought && (!self->pieces || pieces_are_wanted(self->pieces, &cost))) {
        codec_piece size = measure_run(self, state);
        if (size.packed == 0 || cost + piece_cost(&size) > room_for_pieces(self))
            return;
        if (!has_queue(self))
            self->sought = NULL;
        else if (self->frontier > position) /* the decompressor is about to do the first itself */
            pieces_add(self->pieces, self->frontier, reads, &size,
                       self->input.bytes + (self->frontier - self->offset));
        self->frontier += size.packed;
    }
}

piece *ahead_take(packed_input *self, const codec *reads, const void *state)
{
    if (self->below->context->threads <= 1)
        return NULL;
    uint64_t position = self->offset + self->input.at;
    piece *taken = self->pieces ? pieces_take(self->pieces, position) : NULL;
    if (taken) {
        self->input.at += taken->size.packed;
    } else if (self->frontier <= position) {
        self->frontier = position;
        self->sought = reads;
    }
    ahead_find_pieces(self, reads, state);
    return taken;
}

void ahead_release(packed_input *self, piece *taken)
{
    pieces_release(self->pieces, taken);
}
