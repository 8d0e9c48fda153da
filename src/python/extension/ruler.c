#include "ruler.h"

/* In blocks whose sum fits a byte, which compilers turn into vector code. */
static size_t count_continuations(const char *bytes, size_t length)
{
    enum { BLOCK = 240 };
    size_t total = 0;
    for (size_t size; length > 0; bytes += size, length -= size) {
        size = length < BLOCK ? length : BLOCK;
        uint8_t count = 0;
        for (size_t i = 0; i < size; i++)
            count += (int8_t)bytes[i] < (int8_t)0xc0;
        total += count;
    }
    return total;
}

uint64_t ruler_measure(ruler *self, uint64_t offset)
{
    uint64_t ahead = offset > self->start ? offset - self->start : 0;
    size_t from = self->cursor, to = ahead < self->window.length ? ahead : self->window.length;
    if (to > from)
        self->continuations += count_continuations(self->window.bytes + from, to - from);
    else if (to < from)
        self->continuations -= count_continuations(self->window.bytes + to, from - to);
    self->cursor = to;
    return offset - self->continuations;
}

/* Bytes are moved only when as many are dropped, so that small feeds stay cheap. */
static void drop_before(ruler *self, uint64_t settled)
{
    if (settled <= self->start || settled - self->start < self->window.length / 2)
        return;
    ruler_measure(self, settled);
    self->window.length -= self->cursor;
    if (self->window.length > 0)
        memmove(self->window.bytes, self->window.bytes + self->cursor, self->window.length);
    self->start = settled;
    self->cursor = 0;
}

bool ruler_extend(ruler *self, uint64_t settled, uint64_t offset, const char *bytes, size_t length)
{
    drop_before(self, settled);
    buffer_repeat(&self->window, ' ', offset - self->start - self->window.length);
    buffer_add(&self->window, bytes, length);
    return !self->window.failed;
}
